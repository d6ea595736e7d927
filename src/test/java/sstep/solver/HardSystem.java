package sstep.solver;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sstep.control.Listener;
import sstep.kernel.WholeMatrix;
import sstep.krylov.cg.Safeguards;
import sstep.matrix.SymmetricMatrix;
import sstep.solver.SolveOptions.Preconditioner;
import sstep.solver.SolveOptions.Variant;
import sstep.solver.engine.Answer;
import sstep.solver.engine.Engine;
import sstep.solver.engine.OwnedVectors;
import sstep.support.Notices;
import sstep.testing.DenseMatrices;

/** A small system that is hard in one way, with a method and a goal, all drawn from a seed. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record HardSystem(SparseMatrix a, double[] b, double @Nullable [] guess, SolveOptions options) {
  enum Kind {
    /** A condition number up to 10¹⁰. */
    SPECTRUM,
    /** The same, with a tolerance near the rounding of x. */
    TIGHT,
    /** The same, with unknowns in units that span six decades. */
    UNITS,
    /** The same, from a guess up to 10³⁰ times too large. */
    WILD_GUESS,
    /** Penalties and fixed rows. */
    BOUNDARY,
    /** Fourth differences. */
    BEAM
  }

  static HardSystem of(Kind kind, int seed) {
    Random random = new Random(7919L * seed + 13);
    SolveOptions.Builder options =
        SolveOptions.builder()
            .variant(pick(random, Variant.MIXED, Variant.MIXED, Variant.UNIFORM, Variant.PIPELINED))
            .preconditioner(pick(random, Preconditioner.JACOBI, Preconditioner.NONE))
            .s(pick(random, 2, 2, 4, 8, 16))
            .tolerance(
                kind == Kind.TIGHT || kind == Kind.UNITS
                    ? StrictMath.pow(10, -9 - random.nextInt(8))
                    : 1e-8);
    if (kind == Kind.BOUNDARY) {
      BoundaryProblem problem =
          new BoundaryProblem(random, pick(random, BoundaryProblem.Imposed.values()), 9);
      return new HardSystem(problem.matrix(), problem.b, null, options.build());
    }
    SymmetricMatrix a =
        kind == Kind.BEAM
            ? beam(40 + random.nextInt(80))
            : Systems.randomSpd(
                random, 1 + random.nextInt(40), pick(random, Systems.Shape.values()), 1);
    if (kind == Kind.UNITS) {
      int[] units = random.ints(a.n(), 0, 20).toArray();
      a = a.map((i, j, value) -> Math.scalb(value, units[i] + units[j]));
    }
    double[] b = random.doubles(a.n(), -1, 1).toArray();
    if (kind == Kind.UNITS) {
      double[] diagonal = a.diagonal();
      Arrays.setAll(b, i -> b[i] * diagonal[i]);
    }
    double size = StrictMath.pow(10, random.nextInt(30));
    double[] guess = kind == Kind.WILD_GUESS ? random.doubles(a.n(), -size, size).toArray() : null;
    return new HardSystem(Systems.api(a), b, guess, options.build());
  }

  @SafeVarargs
  private static <T> T pick(Random random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static SymmetricMatrix beam(int n) {
    double[][] rows = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = Math.max(0, i - 2); j <= i; j++) {
        rows[i][j] = i != j ? (i - j == 1 ? -4 : 1) : i == 0 || i == n - 1 ? 5 : 6;
      }
    }
    return DenseMatrices.sparse(rows);
  }

  Answer solve(Safeguards safeguards) {
    IntToDoubleFunction initial = guess == null ? null : row -> guess[row];
    try (Engine engine =
        Engine.prepare(
            new WholeMatrix(a.entries()),
            options.settings(a.n(), true),
            safeguards,
            Notices.IGNORED)) {
      return engine.solve(
          OwnedVectors.of(b, a.n(), "b"), initial, new double[a.n()], Listener.NONE);
    }
  }
}
