package sstep.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import sstep.io.collection.MatrixLocator;
import sstep.io.collection.MatrixSpec;
import sstep.io.collection.MatrixUnavailableException;
import sstep.support.InputException;

@Command(
    name = "fetch",
    description =
        "Download matrices into the cache, unless they are on disk, and print their paths.",
    footer = {
      "",
      "Examples:",
      "  sstep matrix fetch nos4 lund_b                   the matrices of the paper's figures",
      "  SSTEP_CACHE=/scratch/sstep sstep matrix fetch Boeing/bcsstk38"
    })
final class MatrixFetchCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "MATRIX",
      arity = "1..*",
      description = "A catalogued name (nos4) or a SuiteSparse id (HB/nos5).")
  List<String> matrices = List.of();

  @Mixin Console console;

  @Override
  public Integer call() {
    MatrixLocator locator = console.locator();
    int exit = Exit.DONE;
    for (String matrix : matrices) {
      try {
        locator
            .fetch(MatrixSpec.parse(matrix, Path.of("")))
            .ifPresent(file -> console.print(file.toString()));
      } catch (InputException | MatrixUnavailableException e) {
        exit = Math.max(exit, console.fail(e));
      }
    }
    return exit;
  }
}
