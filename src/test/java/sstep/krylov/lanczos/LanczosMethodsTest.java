package sstep.krylov.lanczos;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.basis.Interval;
import sstep.basis.StandardBasis;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Ending;
import sstep.krylov.Outcome;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Precision;
import sstep.testing.DenseMatrices;

/** Both Lanczos methods; s = 0 stands for the classical one. */
class LanczosMethodsTest {
  /** From e₁, Lanczos gives a tridiagonal matrix back, and v_i = e_i. Nothing rounds here. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 4})
  void aTridiagonalMatrixIsItsOwnProjection(int s) {
    int n = 14;
    SymmetricMatrix a =
        DenseMatrices.secondDifference(n, 2)
            .map((i, j, v) -> i == j ? i % 3 + 1 : 1 + Math.min(i, j) % 2);
    Space space = new ReferenceSpace(a, Precision.MIXED, Scaling.NONE);
    Vec v = space.vector();
    double[] entries = new double[n];
    Ending ending =
        run(
            space,
            s,
            2 * n,
            step -> {
              int i = step.iteration();
              assertThat(step.alpha()).isEqualTo((i - 1) % 3 + 1);
              assertThat(step.beta()).isEqualTo(i < n ? 1 + (i - 1) % 2 : 0);
              if (i < n) {
                step.next().into(v);
                space.read(v, entries);
                assertThat(entries[i]).isOne();
              }
              return true;
            });
    assertThat(ending.iterations()).isEqualTo(n);
    assertThat(ending.outcome()).isEqualTo(Outcome.INVARIANT_SUBSPACE);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4})
  void aRunEndsAtItsLimitOrWhenItsObserverSays(int s) {
    SymmetricMatrix a = DenseMatrices.secondDifference(30, 2);
    Space space = new ReferenceSpace(a, Precision.MIXED, Scaling.NONE);
    assertThat(run(space, s, 12, step -> true)).isEqualTo(new Ending(Outcome.COMPLETED, 12));
    assertThat(space.reductions()).isEqualTo(s == 0 ? 24 : 3);
    assertThat(run(space, s, 12, step -> step.iteration() < 6))
        .isEqualTo(new Ending(Outcome.STOPPED, 6));
  }

  private static Ending run(Space space, int s, int steps, LanczosObserver observer) {
    Vec start = space.vector(row -> row == 0 ? 1 : 0);
    return s == 0
        ? Lanczos.run(space, start, steps, observer)
        : SStepLanczos.run(
            space, start, steps, s, StandardBasis.SCALED_CHEBYSHEV, new Interval(-2, 6), observer);
  }
}
