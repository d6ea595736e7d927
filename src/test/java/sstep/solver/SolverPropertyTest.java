package sstep.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import sstep.matrix.SymmetricMatrix;
import sstep.solver.SolveOptions.Preconditioner;
import sstep.solver.SolveOptions.Variant;
import sstep.testing.DenseMatrices;

class SolverPropertyTest {
  @Property(seed = "1", tries = 400, shrinking = ShrinkingMode.OFF)
  void convergesWhereClassicalCgDoesAndNeverClaimsFalsely(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 60) int n,
      @ForAll Systems.Shape shape,
      @ForAll @IntRange(min = -1, max = 1) int hundreds,
      @ForAll Preconditioner preconditioner) {
    Random random = new Random(seed);
    SymmetricMatrix a = Systems.randomSpd(random, n, shape, Math.pow(1e100, hundreds));
    double size = Math.pow(1e100, random.nextInt(3) - 1);
    double[] b = random.doubles(n, -size, size).toArray();
    SolveOptions.Builder options = SolveOptions.builder().preconditioner(preconditioner);
    SolveResult mixed = Solver.solve(Systems.api(a), b, options.build());
    SolveResult classical =
        Solver.solve(Systems.api(a), b, options.variant(Variant.CLASSICAL).build());
    for (SolveResult result : new SolveResult[] {mixed, classical}) {
      double residual = DenseMatrices.exactResidual(a, result.x(), b);
      boolean solved = residual <= 1e-8 && result.rowScaledResidual() <= 1e-8;
      if (solved || residual > 1e-8 || result.rowScaledResidual() > 1e-5) {
        assertThat(result.converged()).as("%s, but exactly %s", result, residual).isEqualTo(solved);
      }
      assertThat(Math.abs(result.trueResidual() - residual))
          .isLessThanOrEqualTo(1e-6 * residual + 1e-20);
    }
    assertThat(mixed.converged() || !classical.converged())
        .as("%s; classical: %s", mixed, classical)
        .isTrue();
  }
}
