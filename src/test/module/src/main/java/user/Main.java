package user;

import java.nio.file.Path;
import java.util.Arrays;
import sstep.solver.EigenOptions;
import sstep.solver.EigenResult;
import sstep.solver.Eigensolver;
import sstep.solver.SolveOptions;
import sstep.solver.SolveResult;
import sstep.solver.Solver;
import sstep.solver.SparseMatrix;

/** Each file holds the matrix tridiag(-1, 2, -1). Every library that sstep requires is used. */
public final class Main {
  private Main() {}

  public static void main(String[] files) {
    for (String file : files) {
      SparseMatrix a = SparseMatrix.read(Path.of(file));
      double[] ones = new double[a.n()];
      Arrays.fill(ones, 1);
      for (SolveOptions.Preconditioner p : SolveOptions.Preconditioner.values()) {
        SolveResult x = Solver.solve(a, ones, SolveOptions.builder().preconditioner(p).build());
        requireNear(x.x()[0], a.n() / 2.0, file + " with " + p);
      }
      EigenResult modes = Eigensolver.solve(a, EigenOptions.builder().k(1).build());
      requireNear(modes.values()[0], 2 + 2 * Math.cos(Math.PI / (a.n() + 1)), file);
    }
    System.out.println("sstep works on the module path, with " + files.length + " files");
  }

  private static void requireNear(double found, double expected, String what) {
    if (!(Math.abs(found - expected) <= 1e-6 * expected)) {
      throw new AssertionError(what + ": " + found + ", not " + expected);
    }
  }
}
