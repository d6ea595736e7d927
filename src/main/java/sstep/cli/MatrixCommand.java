package sstep.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "matrix",
    description = "Describe, download or export a matrix.",
    subcommands = {MatrixInfoCommand.class, MatrixFetchCommand.class, MatrixExportCommand.class},
    footer = {
      "",
      "Examples:",
      "  sstep matrix info nos4",
      "  sstep matrix fetch HB/bcsstk16",
      "  sstep matrix export poisson2d:grid=100 A.mtx"
    })
final class MatrixCommand implements Callable<Integer> {
  static final String MATRIX =
      "A file (Matrix Market, .mat, .npz, PETSc, hypre, CSV and more; FILE:NAME picks one of"
          + " several), a generator"
          + " (strakos, poisson2d:grid=100), a catalogued name (nos4) or a SuiteSparse id (HB/nos5).";

  @Spec CommandSpec command;

  @Override
  public Integer call() {
    command.commandLine().usage(command.commandLine().getErr());
    return Exit.BAD_INPUT;
  }
}
