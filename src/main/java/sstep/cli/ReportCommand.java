package sstep.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sstep.experiment.overview.Overview;

@Command(
    name = "report",
    description = {
      "Write one self-contained index.html for the experiments in a folder.",
      "It has each one's figures, verdicts, summary and settings, and the command that repeats it."
    },
    footer = {
      "",
      "Examples:",
      "  sstep report results",
      "  sstep report results/fig5.1            a page for this experiment alone"
    })
final class ReportCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "DIR",
      arity = "0..1",
      description = "A folder of result folders, or one of them. Default: results.")
  Path directory = Path.of("results");

  @Option(names = "--edited", description = "Accept tables that you have shortened yourself.")
  boolean edited;

  @Mixin Console console;

  @Override
  public Integer call() {
    Overview overview = Overview.write(directory, edited);
    overview.problems().forEach(console::error);
    console.print(overview.page().toString());
    return overview.problems().isEmpty() ? Exit.DONE : Exit.BAD_INPUT;
  }
}
