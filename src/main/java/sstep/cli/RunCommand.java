package sstep.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Descriptors;
import sstep.experiment.descriptor.FigureSpec;
import sstep.experiment.descriptor.Overrides;
import sstep.experiment.figure.Figures;
import sstep.experiment.figure.Source;
import sstep.experiment.run.Results;
import sstep.experiment.store.ExperimentRequest;
import sstep.experiment.store.Requests;
import sstep.experiment.store.ResultWriter;
import sstep.experiment.store.Selection;
import sstep.report.Table;
import sstep.support.InputException;
import sstep.support.Notices;

@Command(
    name = "run",
    description = {
      "Run experiments, and write their tables and figures.",
      "Each descriptor key is also an option, which overrides the file or stands in for it. Lists"
          + " take commas, but --matrix is repeated."
    },
    footer = {
      "",
      "Examples:",
      "  sstep run fig5.1                  a figure of the paper, into results/fig5.1/",
      "  sstep run paper                   all seven; 'studies' names the studies",
      "  sstep run fig7.2 --s 8            a variation, into results/fig7.2_s-8/",
      "  sstep run mine.yaml --resume      only the runs that results/mine/ lacks",
      "  sstep run mine.yaml --format pdf --width 12cm",
      "  sstep run --method cg --matrix nos4 --matrix A.mtx --s 4,10 --name mine",
      "  sstep run --method lanczos --matrix strakos --s 2..12 --precision fp32/fp32,fp32/fp64"
    })
final class RunCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "EXPERIMENT",
      completionCandidates = BundledIds.class,
      description =
          "A YAML or JSON descriptor, a folder of them, a bundled id, or a result folder.")
  List<String> experiments = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Each experiment writes to DIR/<name>/. Default: results.")
  Path out = Path.of("results");

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "FILE",
      description =
          "Keep only these tables and figures, such as '*.csv' or summary.csv,figure.png.")
  List<String> only = new ArrayList<>();

  @Option(
      names = "--resume",
      description =
          "Compute only the runs that the result folder lacks: after a stop, or with a longer list.")
  boolean resume;

  @Mixin ExperimentFigureOptions figures;
  @Mixin Console console;
  @Spec CommandSpec command;

  @Override
  public Integer call() {
    FigureSpec options = figures.spec();
    Selection selection = only.isEmpty() ? Selection.ALL : new Selection(only);
    List<ExperimentRequest> requests = requests(KeyOptions.given(command));
    List<Supplier<Batch.Report>> work = new ArrayList<>();
    for (ExperimentRequest request : requests) {
      ResultWriter writer =
          new ResultWriter(request.descriptor(), out, selection, resume, console.notices());
      String gap = work.size() + 1 < requests.size() ? System.lineSeparator() : "";
      work.add(() -> run(request, writer, options, gap));
    }
    return Collections.max(Batch.run(work, console));
  }

  private List<ExperimentRequest> requests(Overrides overrides) {
    if (!experiments.isEmpty()) {
      return Requests.withDistinctNames(
          new Requests(overrides, console.notices()).find(experiments));
    }
    if (overrides.isEmpty()) {
      throw new InputException(
          "name an experiment, as in 'sstep run fig5.1', or give --method and --matrix;"
              + " 'sstep run --help' has examples");
    }
    return List.of(
        new ExperimentRequest(Descriptors.fromOptions(overrides), "run", Optional.empty()));
  }

  private Batch.Report run(
      ExperimentRequest request, ResultWriter writer, FigureSpec options, String gap) {
    Descriptor descriptor = request.descriptor();
    List<String> noticed = new CopyOnWriteArrayList<>();
    Notices notices =
        message -> {
          noticed.add(message);
          console.notices().notice(message);
        };
    Results results =
        request.run(console.locator(notices), notices, console.progress(), writer.runs());
    if (resume) {
      console
          .notices()
          .notice(
              "%s: %s of %s runs were reused"
                  .formatted(descriptor.name(), writer.runs().reused(), descriptor.runs()));
    }
    List<Failure> failures = Batch.failures(results);
    Table summary = results.tables().get("summary");
    if (summary == null) {
      return new Batch.Report("", failures);
    }
    StringJoiner text = new StringJoiner(System.lineSeparator(), "", gap);
    text.add(descriptor.title()).add(new RunTable(summary).text());
    FigureSpec spec = options.over(descriptor.figure());
    Source source = Source.of(descriptor, results.tables());
    try {
      ResultWriter.Saved saved =
          writer.save(
              results,
              sink ->
                  Figures.draw(
                      Figures.sheets(source, spec, console.notices()), Figures.output(spec), sink),
              noticed,
              console.notices());
      saved.failures().forEach(thrown -> failures.add(Failure.of(thrown)));
      text.add(paths(saved));
    } catch (InputException e) {
      failures.add(Failure.of(e));
    }
    return new Batch.Report(text.toString(), failures);
  }

  /**
   * Each page of the main figure and of the user's own, in each format, or the folder if none was
   * drawn.
   */
  private static String paths(ResultWriter.Saved saved) {
    List<String> paths =
        saved.files().stream()
            .filter(name -> name.matches("(figure|custom|heatmap|profile)(-\\d+)?\\.\\w+"))
            .sorted(
                Comparator.comparing((String name) -> !name.startsWith("figure"))
                    .thenComparingInt(String::length))
            .map(name -> saved.folder().resolve(name).toString())
            .toList();
    return paths.isEmpty() ? saved.folder().toString() : String.join(System.lineSeparator(), paths);
  }
}
