package sstep.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sstep.experiment.check.Reference;
import sstep.experiment.descriptor.Bundled;
import sstep.experiment.descriptor.Overrides;
import sstep.experiment.run.Results;
import sstep.experiment.store.ExperimentRequest;
import sstep.experiment.store.Requests;
import sstep.experiment.store.ResultFolder;
import sstep.support.Notices;

@Command(
    name = "check",
    description = {
      "Run experiments again, and compare every number with the saved ones.",
      "It writes nothing, and names the first row and column that differ in each table."
    },
    footer = {
      "",
      "Examples:",
      "  sstep check                            the bundled experiments against results/reference/",
      "  sstep check fig7.2",
      "  sstep check results/mine               replay that folder's manifest, and compare with it",
      "  sstep check mine.yaml --reference old  compare with old/mine/"
    })
final class CheckCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "EXPERIMENT",
      completionCandidates = BundledIds.class,
      description =
          "A descriptor, a folder of them, a bundled id, or a result folder. Default: the paper's"
              + " figures, and the studies if the reference has any.")
  List<String> experiments = new ArrayList<>();

  @Option(
      names = "--reference",
      paramLabel = "DIR",
      description =
          "Compare with DIR/<name>/. Default: results/reference, here or beside the program.")
  @Nullable Path reference;

  @Mixin Console console;

  @Override
  public Integer call() {
    List<ExperimentRequest> requests =
        new Requests(Overrides.NONE, console.notices())
            .find(experiments.isEmpty() ? everything() : experiments);
    List<Supplier<Batch.Report>> work = new ArrayList<>();
    requests.forEach(request -> work.add(() -> check(request)));
    List<Integer> exits = Batch.run(work, console);
    if (exits.size() > 1) {
      int equal = Collections.frequency(exits, Exit.DONE);
      console.print(equal + " of " + exits.size() + " experiments equal their reference");
    }
    return Collections.max(exits);
  }

  private List<String> everything() {
    boolean studies =
        Bundled.find(Bundled.STUDIES).stream().anyMatch(study -> Files.exists(folder(study.id())));
    return studies ? Bundled.GROUPS : List.of(Bundled.PAPER);
  }

  private Path folder(String name) {
    return reference != null ? reference.resolve(name) : Reference.usualFolder(name);
  }

  private Batch.Report check(ExperimentRequest request) {
    String name = request.descriptor().name();
    Path folder =
        request
            .replayed()
            .filter(own -> reference == null)
            .map(ResultFolder::path)
            .orElseGet(() -> folder(name));
    Reference saved = new Reference(folder);
    Notices notices = console.notices();
    Results results = request.run(console.locator(), notices, console.progress());
    List<Failure> failures = Batch.failures(results);
    if (!failures.isEmpty()) {
      return new Batch.Report(name + ": not checked, since it could not be run in full", failures);
    }
    Reference.Verdict verdict = saved.compare(request.descriptor(), results);
    if (verdict.differences().isEmpty()) {
      String newer =
          verdict.newer().isEmpty()
              ? ""
              : "; the saved tables do not have " + String.join(", ", verdict.newer());
      return new Batch.Report(
          "%s: equal (%s cells of %s)%s"
              .formatted(name, verdict.cells(), String.join(", ", verdict.tables()), newer),
          List.of());
    }
    StringJoiner text = new StringJoiner(System.lineSeparator() + "  ").add(name + ": DIFFERS");
    verdict.differences().forEach(text::add);
    verdict.causes().forEach(cause -> text.add("possible cause: " + cause));
    return new Batch.Report(text.toString(), List.of(), Exit.NEGATIVE);
  }
}
