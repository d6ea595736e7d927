package sstep.krylov.cg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.basis.StandardBasis;
import sstep.control.CgDriver;
import sstep.control.Event;
import sstep.control.Goal;
import sstep.control.Listener;
import sstep.control.Rhs;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Outcome;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Precision;
import sstep.preconditioner.Preconditioners;
import sstep.support.Notices;
import sstep.testing.DenseMatrices;

class OneSequenceTest {
  private static final SymmetricMatrix GRID = Poisson.square(20, 5).load();

  /** A space and its workspace, with so many sweeps of damped Jacobi for M⁻¹, or none. */
  private static final class Bench {
    final Space space;
    final CgWorkspace work;
    int applications;

    Bench(SymmetricMatrix a, int sweeps) {
      space = new ReferenceSpace(a, Precision.MIXED, Scaling.JACOBI);
      work = new CgWorkspace(space);
      Space own = new ReferenceSpace(a, Precision.MIXED, Scaling.JACOBI);
      Vec rest = own.vector();
      work.precondition(
          sweeps == 0
              ? Optional.empty()
              : Optional.of(
                  (r, z) -> {
                    applications++;
                    own.clear(z);
                    for (int sweep = 0; sweep < sweeps; sweep++) {
                      own.copy(r, rest);
                      own.subtractProduct(z, rest);
                      own.update(0.8, rest, 1, z);
                    }
                  }));
      applications = 0;
    }

    List<CgObserver.Step> steps(CgMethod method, int count) {
      List<CgObserver.Step> steps = new ArrayList<>();
      work.startFromZero(space.vector(row -> 1 + row % 7));
      method.runUnchecked(work, count, steps::add);
      return steps;
    }

    CgDriver.Result solve(CgMethod method, double tolerance) {
      Goal goal = new Goal(tolerance, 0, OptionalInt.empty());
      CgDriver.Result result =
          new CgDriver(work)
              .solve(
                  method,
                  goal,
                  Rhs.ONES,
                  null,
                  new Listener() {
                    @Override
                    public void event(Event event) {
                      assertThat(event).isNotInstanceOf(Event.HandedOver.class);
                    }

                    @Override
                    public boolean step(int iteration, double residual) {
                      return true;
                    }
                  });
      assertThat(result.ending().outcome()).isEqualTo(Outcome.CONVERGED);
      return result;
    }
  }

  private static CgMethod method(Scheme scheme, int s, boolean safeguards) {
    return new CgMethod.SStep(
        new BlockSettings(
            s, StandardBasis.SCALED_CHEBYSHEV, Optional.empty(), safeguards, safeguards, scheme));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "3, 0", "8, 0", "1, 2", "3, 2", "8, 2"})
  void takesTheStepsOfClassicalCgAtOneProductEach(int s, int sweeps) {
    List<CgObserver.Step> classical =
        new Bench(GRID, sweeps).steps(CgMethod.Stepwise.CLASSICAL, 24);
    Bench bench = new Bench(GRID, sweeps);
    long products = bench.space.matvecs();
    long reductions = bench.space.reductions();
    List<CgObserver.Step> steps = bench.steps(method(Scheme.ONE_SEQUENCE, s, false), 24);
    assertThat(bench.space.matvecs() - products).isEqualTo(24);
    assertThat(bench.space.reductions() - reductions).isEqualTo(24 / s);
    assertThat(bench.applications).isEqualTo(sweeps == 0 ? 0 : 25);
    for (int i = 0; i < 24; i++) {
      assertThat(steps.get(i).alpha()).isCloseTo(classical.get(i).alpha(), withinPercentage(1e-4));
      assertThat(steps.get(i).beta()).isCloseTo(classical.get(i).beta(), withinPercentage(1e-4));
    }
  }

  /** The window's errors grow fastest on fourth differences. */
  @ParameterizedTest
  @CsvSource({"AUTO, 3, ONE_SEQUENCE", "ONE_SEQUENCE, 8, ONE_SEQUENCE", "AUTO, 16, TWO_SEQUENCE"})
  void aBeamIsNotMuchDelayed(Scheme scheme, int s, Scheme expected) {
    int classical =
        new Bench(beam(), 0).solve(CgMethod.Stepwise.CLASSICAL, 1e-8).ending().iterations();
    CgDriver.Result result = new Bench(beam(), 0).solve(method(scheme, s, true), 1e-8);
    assertThat((double) result.ending().iterations()).isLessThan(1.6 * classical);
    assertThat(result.scheme()).contains(expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 8, 16})
  void replacementKeepsTheAccuracyWithoutARestart(int s) {
    SymmetricMatrix a = Poisson.square(40, 5).load();
    int classical = new Bench(a, 0).solve(CgMethod.Stepwise.CLASSICAL, 1e-12).ending().iterations();
    assertThat(new Bench(a, 0).solve(method(Scheme.AUTO, s, true), 1e-12).ending().iterations())
        .isLessThanOrEqualTo(classical + 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 20, 30, 40, 60})
  void aShortSolveWastesAtMostTwoApplicationsOfThePreconditioner(int sweeps) {
    Bench classical = new Bench(GRID, sweeps);
    classical.solve(CgMethod.Stepwise.CLASSICAL, 1e-8);
    Bench bench = new Bench(GRID, sweeps);
    bench.solve(method(Scheme.AUTO, BlockSettings.LEAST_USEFUL_S, true), 1e-8);
    assertThat(bench.applications).isLessThanOrEqualTo(classical.applications + 2);
  }

  /** It would take twice the iterations if Z's columns were M⁻¹ times Y's. */
  @Test
  void theErrorOfARecoveredZDoesNotGrow() {
    Bench bench = new Bench(beam(), 0);
    bench.work.precondition(
        Preconditioners.parse("polynomial:4").prepare(bench.space, Notices.IGNORED));
    int classical = bench.solve(CgMethod.Stepwise.CLASSICAL, 1e-8).ending().iterations();
    assertThat((double) bench.solve(method(Scheme.AUTO, 2, true), 1e-8).ending().iterations())
        .isLessThan(1.6 * classical);
  }

  @Test
  void autoWithAFixedSIsThePapersScheme() {
    Bench bench = new Bench(GRID, 0);
    bench.steps(method(Scheme.AUTO, 4, false), 24);
    assertThat(bench.space.matvecs()).isEqualTo(6 * 7);
  }

  /** The square of the second difference. */
  private static SymmetricMatrix beam() {
    int n = 100;
    double[][] rows = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = Math.max(0, i - 2); j < Math.min(n, i + 3); j++) {
        rows[i][j] = i != j ? (Math.abs(i - j) == 1 ? -4 : 1) : i == 0 || i == n - 1 ? 5 : 6;
      }
    }
    return DenseMatrices.sparse(rows);
  }
}
