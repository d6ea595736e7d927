package sstep.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sstep.experiment.store.Pack;
import sstep.experiment.store.ResultFolder;

@Command(
    name = "pack",
    description = {
      "Copy a result folder with all its inputs, and no path of this machine.",
      "Anyone can then check, plot or report the copy, without a download."
    },
    footer = {"", "Example:", "  sstep pack results/mine --out supplement"})
final class PackCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "A result folder.")
  Path directory = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The copy: a new or empty folder.")
  Path out = Path.of("");

  @Mixin Console console;

  @Override
  public Integer call() {
    Pack.write(ResultFolder.open(directory), out, console.locator(), console.notices());
    console.print(out.toString());
    return Exit.DONE;
  }
}
