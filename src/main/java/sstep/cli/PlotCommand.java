package sstep.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sstep.experiment.figure.Figures;
import sstep.experiment.store.ResultFolder;
import sstep.report.Table;
import sstep.report.render.Output;
import sstep.support.InputException;

@Command(
    name = "plot",
    description = "Draw an experiment's figures again from its saved tables, computing nothing.",
    footer = {
      "",
      "Examples:",
      "  sstep plot results/fig5.1 --format pdf --width 12cm",
      "  sstep plot results/fig7.2 --format png,svg,pdf"
    })
final class PlotCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "The result folder of one experiment.")
  Path directory = Path.of("");

  @Option(names = "--edited", description = "Accept tables that you have shortened yourself.")
  boolean edited;

  @Mixin FigureOptions figures;
  @Mixin Console console;

  @Override
  public Integer call() {
    Output output = figures.output();
    ResultFolder folder = ResultFolder.open(directory);
    if (!edited) {
      folder.requireWhole();
    }
    Map<String, Table> tables = folder.tables();
    if (tables.values().stream().allMatch(table -> table.size() == 0)) {
      throw new InputException(folder.path() + " holds no runs to draw; run the experiment again");
    }
    List<String> names =
        folder.saveFigures(
            sink -> Figures.draw(folder.descriptor(), tables, output, console.notices(), sink));
    names.forEach(name -> console.print(folder.path().resolve(name).toString()));
    return Exit.DONE;
  }
}
