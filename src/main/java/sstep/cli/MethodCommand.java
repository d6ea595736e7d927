package sstep.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "method",
    description = "Copy out a bundled method file, or check the mathematics of one.",
    subcommands = {MethodCopyCommand.class, MethodCheckCommand.class},
    footer = {
      "",
      "Examples:",
      "  sstep method copy predict-recompute mine.m",
      "  sstep method check mine.m",
      "  sstep run --method cg --matrix nos4 --methods mine.m"
    })
final class MethodCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Override
  public Integer call() {
    command.commandLine().usage(command.commandLine().getErr());
    return Exit.BAD_INPUT;
  }
}
