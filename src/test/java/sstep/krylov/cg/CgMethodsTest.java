package sstep.krylov.cg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sstep.basis.StandardBasis;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Ending;
import sstep.krylov.Outcome;
import sstep.krylov.Pause;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Precision;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.preconditioner.UsersPreconditioner;
import sstep.support.Notices;
import sstep.testing.DenseMatrices;

/**
 * Every CG method on tridiag(−1, 2, −1) with b = e₁. There step k has α = k/(k+1), β = α², ‖r‖ =
 * 1/(k+1), and x_i = (k+1−i)/(k+1) for i up to k.
 */
class CgMethodsTest {
  private static final int N = 40;
  private static final SymmetricMatrix A = DenseMatrices.secondDifference(N, 2);

  static Stream<CgMethod> methods() {
    Stream<CgMethod> blocked =
        Stream.of(1, 3, 5).flatMap(s -> Stream.of(sStep(s, false), sStep(s, true)));
    return Stream.concat(Stream.of(CgMethod.Stepwise.values()), blocked);
  }

  private static CgMethod sStep(int s, boolean safeguards) {
    return new CgMethod.SStep(
        new BlockSettings(
            s, StandardBasis.SCALED_CHEBYSHEV, Optional.empty(), safeguards, safeguards));
  }

  /** With M⁻¹ = cI the iterates are the same, and α is divided by c. */
  @ParameterizedTest
  @MethodSource("methods")
  void eachStepIsThatOfTheClosedForm(CgMethod method) {
    for (double c : new double[] {1, 3}) {
      Preconditioner m =
          c == 1
              ? Preconditioners.NONE
              : new UsersPreconditioner((r, z) -> Arrays.setAll(z, i -> c * r[i]));
      CgWorkspace work = start(A, m);
      Vec seen = work.space().vector();
      Ending ending =
          method.runUnchecked(
              work,
              17,
              step -> {
                double k = step.iteration();
                assertThat(c * step.alpha()).isCloseTo(k / (k + 1), within(1e-10));
                assertThat(step.beta()).isCloseTo(k * k / (k + 1) / (k + 1), within(1e-10));
                assertThat(step.square() / c).isCloseTo(1 / (k + 1) / (k + 1), within(1e-10));
                step.x().into(seen);
                assertIterate(work.space(), seen, k);
                return true;
              });
      assertThat(ending)
          .extracting(Ending::outcome, Ending::iterations, Ending::nonpositiveSteps)
          .containsExactly(Outcome.ITERATION_LIMIT, 17, 0);
      assertIterate(work.space(), work.x(), 17);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void anObserversStopIsNoConvergence(CgMethod method) {
    CgWorkspace work = start(A, Preconditioners.NONE);
    assertThat(method.runUnchecked(work, 30, step -> step.iteration() < 7))
        .extracting(Ending::outcome, Ending::iterations, Ending::nonpositiveSteps)
        .containsExactly(Outcome.STOPPED, 7, 0);
    assertIterate(work.space(), work.x(), 7);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aNegativeCurvatureIsBlamedOnTheMatrix(CgMethod method) {
    CgWorkspace work = start(A.map(value -> -value), Preconditioners.NONE);
    assertThat(method.runUnchecked(work, 30, step -> true))
        .isEqualTo(new Ending(Outcome.NOT_POSITIVE_DEFINITE, 0, 0, 0, Pause.NO_CURVATURE));
  }

  @Test
  void aBlockTakesOneReductionAndAClassicalStepTwo() {
    CgWorkspace blocked = start(A, Preconditioners.NONE);
    sStep(5, false).runUnchecked(blocked, 20, step -> true);
    assertThat(blocked.space().reductions()).isEqualTo(4);
    CgWorkspace classical = start(A, Preconditioners.NONE);
    CgMethod.Stepwise.CLASSICAL.runUnchecked(classical, 20, step -> true);
    assertThat(classical.space().reductions()).isEqualTo(41);
  }

  private static CgWorkspace start(SymmetricMatrix a, Preconditioner m) {
    Space space = new ReferenceSpace(a, Precision.MIXED, m.scaling());
    CgWorkspace work = CgWorkspace.of(space, m, Notices.IGNORED);
    work.startFromZero(space.vector(row -> row == 0 ? 1 : 0));
    return work;
  }

  private static void assertIterate(Space space, Vec x, double k) {
    double[] found = new double[N];
    space.read(x, found);
    double[] exact = IntStream.range(0, N).mapToDouble(i -> Math.max(0, k - i) / (k + 1)).toArray();
    assertThat(found).containsExactly(exact, within(1e-10));
  }
}
