package sstep.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import sstep.preconditioner.Preconditioners;
import sstep.solver.engine.CgVariant;
import sstep.solver.engine.SmallSolve;

/**
 * Runs the usual commands on a small problem. The launcher records the classes that they load, and
 * keeps them in an archive from which the JVM starts faster.
 */
public final class Training {
  private Training() {}

  /** The one argument is a folder for scratch files. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    SmallSolve.rehearseCommonLoops();
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    for (List<String> command : commands(Path.of(args[0]))) {
      Main.run(command.toArray(String[]::new), nowhere, nowhere);
    }
  }

  static List<List<String>> commands(Path folder) {
    String grid = "poisson3d:grid=21"; // Enough for two threads and several levels.
    String file = folder.resolve("A.mtx").toString();
    List<List<String>> commands = new ArrayList<>();
    commands.add(List.of("matrix", "export", "poisson2d:grid=20", file));
    commands.add(List.of("solve", file, "--solution", folder.resolve("x.mtx").toString()));
    // Long enough for the SIMD loops.
    commands.add(List.of("solve", "poisson2d:grid=320", "--iterations", "30", "--json"));
    for (CgVariant variant : CgVariant.ALL) {
      commands.add(List.of("solve", file, "--variant", variant.label()));
    }
    for (String preconditioner : Preconditioners.labels()) {
      commands.add(List.of("solve", grid, "--preconditioner", preconditioner));
    }
    commands.add(List.of("solve", "plate:grid=50")); // auto changes to a factor.
    commands.add(List.of("eigs", file, "--k", "2"));
    return commands;
  }
}
