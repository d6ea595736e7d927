package sstep.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sstep.experiment.descriptor.FigureSpec;
import sstep.experiment.figure.Figures;
import sstep.experiment.figure.Sheet;
import sstep.experiment.figure.Source;
import sstep.experiment.store.Drawing;
import sstep.experiment.store.ResultFolder;
import sstep.experiment.store.StalePages;
import sstep.support.AtomicFiles;
import sstep.support.InputException;

@Command(
    name = "plot",
    description =
        "Draw figures from the saved tables of one or more experiments, computing nothing.",
    footer = {
      "",
      "Examples:",
      "  sstep plot results/fig5.1 --format pdf --width 12cm",
      "  sstep plot results/fig7.2 --format png,svg,pdf",
      "  sstep plot results/fig7.2 --compare s --no-title --font serif --width 8.5cm",
      "  sstep plot results/slopes --x gamma_bar --y max_normality",
      "  sstep plot results/mine --label mixed=Ours --color mixed=green --grid-columns 3",
      "  sstep plot results/mine --heatmap s,digits --y max_normality",
      "  sstep plot results/mine --profile iterations_to_8_digits",
      "  sstep plot results/fig5.1 results/fig5.2 --out both"
    })
final class PlotCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "Result folders. Several are drawn in the same panels.")
  List<Path> directories = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the figures. Default: the result folder, if there is one only.")
  @Nullable Path out;

  @Option(names = "--edited", description = "Accept tables that you have shortened yourself.")
  boolean edited;

  @Mixin ExperimentFigureOptions figures;
  @Mixin Console console;

  @Override
  public Integer call() {
    FigureSpec options = figures.spec();
    List<ResultFolder> folders = Sources.open(directories, edited);
    ResultFolder first = folders.get(0);
    boolean inPlace =
        folders.size() == 1
            && (out == null || Sources.real(out).equals(Sources.real(first.path())));
    if (!inPlace && (out == null || ResultFolder.isOne(out))) {
      throw new InputException(
          out == null
              ? "several folders need --out, a folder for their figures"
              : out + " holds an experiment's results, whose figures stay; choose another --out");
    }
    FigureSpec spec = options.over(first.descriptor().figure());
    Source source = Sources.joined(folders, options.choosesAxes(), ResultFolder::tables);
    List<String> notices = new ArrayList<>();
    List<Sheet> sheets =
        options.choosesAxes()
            ? Figures.custom(source, spec, notices::add)
            : Figures.sheets(source, spec, notices::add);
    if (sheets.isEmpty()) {
      throw new InputException(notices.stream().findFirst().orElse("there is nothing to draw"));
    }
    notices.forEach(console.notices()::notice);
    Drawing drawing = sink -> Figures.draw(sheets, Figures.output(spec), sink);
    Path target = inPlace || out == null ? first.path() : out;
    List<String> names = inPlace ? first.saveFigures(drawing) : save(drawing, target);
    names.forEach(name -> console.print(target.resolve(name).toString()));
    if (!inPlace) {
      tellOfStalePages(target, names);
    }
    return Exit.DONE;
  }

  /** No manifest says that sstep wrote them, so they stay. */
  private void tellOfStalePages(Path folder, List<String> drawn) {
    List<String> there = new ArrayList<>();
    for (String part : List.of("", "panels/")) {
      Stream.ofNullable(folder.resolve(part).toFile().list())
          .flatMap(Stream::of)
          .forEach(name -> there.add(part + name));
    }
    List<String> stale = StalePages.among(there, drawn);
    if (!stale.isEmpty()) {
      console
          .notices()
          .notice(
              "%s also holds %s page(s) or panel(s) that this plot did not draw, such as %s"
                  .formatted(folder, stale.size(), stale.get(0)));
    }
  }

  private static List<String> save(Drawing drawing, Path folder) {
    List<String> names = new ArrayList<>();
    try (AtomicFiles files = AtomicFiles.batch()) {
      drawing.draw(
          (name, bytes) -> {
            files.add(folder.resolve(name), file -> file.write(bytes));
            names.add(name);
          });
      files.commit();
    }
    return names;
  }
}
