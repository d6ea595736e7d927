package sstep.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sstep.solver.Systems.api;
import static sstep.solver.Systems.ones;
import static sstep.testing.DenseMatrices.exactResidual;
import static sstep.testing.DenseMatrices.secondDifference;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.solver.SolveOptions.Basis;
import sstep.solver.SolveOptions.Preconditioner;
import sstep.solver.SolveOptions.Variant;
import sstep.solver.SolveResult.Outcome;
import sstep.testing.DenseMatrices;

/** Awkward systems end promptly, with the right outcome, in every variant. */
class SolverTest {
  private static final SymmetricMatrix GRID = Poisson.square(20, 5).load();

  /** The grid's graph Laplacian, whose null space is the constants. */
  private static final SymmetricMatrix SINGULAR =
      GRID.map((i, j, value) -> i == j ? GRID.rowStart()[i + 1] - GRID.rowStart()[i] - 1 : value);

  @ParameterizedTest
  @EnumSource
  void anIndefiniteMatrix(Variant variant) {
    SymmetricMatrix a = GRID.map((i, j, value) -> i == j ? 3 : value);
    SolveResult result = Solver.solve(api(a), random(400), with(variant).build());
    assertThat(result.outcome()).isEqualTo(Outcome.NOT_POSITIVE_DEFINITE);
    assertThat(result.iterations()).isLessThan(50);
    assertThat(result.explanation()).contains("indefinite", "MINRES");
    assertThat(exactResidual(a, result.x(), random(400))).isLessThanOrEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource
  void aDiagonalEntryThatIsNotPositive(Variant variant) {
    for (double entry : new double[] {0, -4}) {
      for (Preconditioner preconditioner : Preconditioner.values()) {
        SymmetricMatrix a = GRID.map((i, j, value) -> i == 6 && j == 6 ? entry : value);
        SolveResult result =
            Solver.solve(api(a), ones(400), with(variant).preconditioner(preconditioner).build());
        assertThat(result.outcome()).isEqualTo(Outcome.NOT_POSITIVE_DEFINITE);
        assertThat(result.iterations()).isZero();
        assertThat(result.explanation()).contains("row 7");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSingularMatrixWithBInItsRange(Variant variant) {
    double[] b = new double[400];
    SINGULAR.multiply(random(400), b);
    SolveResult result = Solver.solve(api(SINGULAR), b, with(variant).build());
    assertThat(result.outcome()).isEqualTo(Outcome.CONVERGED);
    assertThat(exactResidual(SINGULAR, result.x(), b)).isLessThan(1e-8);
  }

  @ParameterizedTest
  @EnumSource
  void aSingularMatrixWithBOutsideItsRange(Variant variant) {
    for (SymmetricMatrix a : new SymmetricMatrix[] {SINGULAR, secondDifference(400, 1)}) {
      for (Preconditioner preconditioner : Preconditioner.values()) {
        for (double[] b : new double[][] {random(400), ones(400)}) {
          SolveResult result =
              Solver.solve(api(a), b, with(variant).preconditioner(preconditioner).build());
          assertThat(result.outcome()).as("%s", result).isEqualTo(Outcome.NOT_POSITIVE_DEFINITE);
          assertThat(result.iterations()).isLessThan(2000);
          assertThat(exactResidual(a, result.x(), b))
              .isLessThanOrEqualTo(1)
              .isCloseTo(result.trueResidual(), withinPercentage(1e-6));
        }
      }
    }
  }

  /** Ax is exactly zero, but its terms are so large that double-double loses b among them. */
  @ParameterizedTest
  @EnumSource
  void aHugeGuessInTheNullSpaceIsNoSolution(Variant variant) {
    SparseMatrix a = api(DenseMatrices.sparse(new double[] {0.1}, new double[] {-0.1, 0.1}));
    for (double size : new double[] {1e30, 1e40, 1e50}) {
      SolveResult result =
          Solver.solve(a, ones(2), new double[] {size, size}, with(variant).build());
      assertThat(result.converged()).as("%s", result).isFalse();
      assertThat(result.trueResidual()).isCloseTo(1, withinPercentage(1e-6));
    }
  }

  /** Jacobi's rounding may leave the zero eigenvalue positive, and large enough to divide by. */
  @ParameterizedTest
  @EnumSource
  void aSingularTreeIsNotMistakenForAHardSystem(Variant variant) {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      int n = 2 + random.nextInt(12);
      double[][] a = new double[n][n];
      for (int i = 1; i < n; i++) {
        int parent = random.nextInt(i);
        a[i][i] = 1 + random.nextInt(9);
        a[i][parent] = -a[i][i];
        a[parent][parent] += a[i][i];
      }
      SolveResult result =
          Solver.solve(api(DenseMatrices.sparse(a)), ones(n), with(variant).build());
      assertThat(result.outcome()).as("%s", result).isEqualTo(Outcome.NOT_POSITIVE_DEFINITE);
    }
  }

  @Test
  void aCurvatureThatOnlyTheBasisLosesIsNotBlamedOnTheMatrix() {
    SolveOptions options = SolveOptions.builder().preconditioner(Preconditioner.NONE).build();
    for (double small : new double[] {1e-18, 1e-20, 1e-24}) {
      SymmetricMatrix a = DenseMatrices.sparse(new double[] {1}, new double[] {0, small});
      SolveResult result = Solver.solve(LinearOperator.of(2, a::multiply), ones(2), options);
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(exactResidual(a, result.x(), ones(2))).isLessThan(1e-8);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aGuessThatCancelsInOneStepDoesNotEndTheSolve(Variant variant) {
    SparseMatrix a = api(DenseMatrices.sparse(new double[] {4}));
    for (double guess : new double[] {1e20, 1e30, 1e47}) {
      SolveResult result = Solver.solve(a, ones(1), new double[] {guess}, with(variant).build());
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(result.x()[0]).isCloseTo(0.25, withinPercentage(1e-6));
    }
  }

  /** Here x is the least subnormal times (0.6, 0.3), which rounds to (1, 0). */
  @Test
  void aSolutionThatUnderflowsIsNoWorseThanZero() {
    SymmetricMatrix a =
        DenseMatrices.sparse(new double[] {1e100}, new double[] {-2e100, 4.001e100});
    double[] b = {0, 0.0003e100 * Double.MIN_VALUE};
    SolveResult result = Solver.solve(api(a), b);
    assertThat(result.outcome()).isEqualTo(Outcome.BREAKDOWN);
    assertThat(exactResidual(a, result.x(), b)).isLessThanOrEqualTo(1);
  }

  /** The residual of CG first grows, so a short run has nothing better than its start. */
  @Test
  void aRunThatGainedNothingIsNotToldToGoOnFromItsAnswer() {
    SolveResult result =
        Solver.solve(api(GRID), ones(400), SolveOptions.builder().iterations(2).build());
    assertThat(result.x()).containsOnly(0);
    assertThat(result.explanation()).endsWith("raise the limit");
  }

  @ParameterizedTest
  @EnumSource
  void aZeroRightHandSideGivesZeroWhateverTheGuess(Variant variant) {
    for (double[] guess : new double[][] {new double[400], random(400)}) {
      SolveResult result = Solver.solve(api(GRID), new double[400], guess, with(variant).build());
      assertThat(result.converged()).isTrue();
      assertThat(result.x()).containsOnly(0);
    }
    assertThat(Solver.solve(api(GRID), new double[400], with(variant).build()).trueResidual())
        .isZero();
  }

  @ParameterizedTest
  @EnumSource
  void aToleranceOutOfReachStagnatesAtFullAccuracy(Variant variant) {
    SolveResult result =
        Solver.solve(api(GRID), random(400), with(variant).tolerance(1e-30).build());
    assertThat(result.outcome()).isEqualTo(Outcome.STAGNATED);
    assertThat(result.iterations()).isLessThan(400);
    assertThat(exactResidual(GRID, result.x(), random(400))).isLessThan(2e-15);
    assertThat(result.explanation()).contains("ask for a tolerance");
  }

  @ParameterizedTest
  @EnumSource
  void aGuessThatSolvesTheSystemNeedsNoStep(Variant variant) {
    SolveOptions options = with(variant).build();
    double[] x = Solver.solve(api(GRID), random(400), options).x();
    SolveResult again = Solver.solve(api(GRID), random(400), x, options);
    assertThat(again.converged()).isTrue();
    assertThat(again.iterations()).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void aWildGuessOnlyCostsIterations(Variant variant) {
    double[] guess = Arrays.stream(random(400)).map(x -> 1e30 * x).toArray();
    SolveResult result = Solver.solve(api(GRID), ones(400), guess, with(variant).build());
    assertThat(exactResidual(GRID, result.x(), ones(400))).isLessThan(1e-8);
  }

  @ParameterizedTest
  @EnumSource
  void theIterationLimitKeepsTheBestIterate(Variant variant) {
    SolveResult result = Solver.solve(api(GRID), random(400), with(variant).iterations(21).build());
    assertThat(result.outcome()).isEqualTo(Outcome.ITERATION_LIMIT);
    assertThat(result.iterations()).isEqualTo(21);
    assertThat(exactResidual(GRID, result.x(), random(400)))
        .isLessThan(0.1)
        .isCloseTo(result.trueResidual(), withinPercentage(1e-6));
  }

  @ParameterizedTest
  @EnumSource
  void everyBasisConvergesWhenSAdapts(Basis basis) {
    SolveResult result =
        Solver.solve(
            api(GRID), ones(400), SolveOptions.builder().basis(basis).s(64).interval(0, 2).build());
    assertThat(exactResidual(GRID, result.x(), ones(400))).isLessThan(1e-8);
  }

  @Test
  void aSolutionBeyondTheRangeIsNeverCalledConverged() {
    for (double scale : new double[] {1e-300, 1e300}) {
      SparseMatrix a = api(GRID.map(value -> scale * value));
      assertThat(Solver.solve(a, ones(400)).converged()).isTrue();
      assertThat(Solver.solve(a, Arrays.stream(ones(400)).map(x -> x / scale).toArray()).outcome())
          .isEqualTo(Outcome.BREAKDOWN);
    }
  }

  @Test
  void oneComponentBeyondTheRangeIsNeverCalledConverged() {
    for (double[] sizes : new double[][] {{1e-200, 1e150}, {1e-300, 1e10}}) {
      SparseMatrix a = api(DenseMatrices.sparse(new double[] {1}, new double[] {0, sizes[0]}));
      SolveResult result = Solver.solve(a, new double[] {sizes[1], sizes[1]});
      assertThat(result.converged()).isFalse();
      assertThat(Arrays.stream(result.x())).allMatch(Double::isFinite);
    }
  }

  @Test
  void anExactGuessSurvivesJacobiScaling() {
    SymmetricMatrix a = secondDifference(100, 2).map((i, j, value) -> i == j ? 3 + i : value);
    double[] b = new double[100];
    a.multiply(ones(100), b);
    SolveResult result =
        Solver.solve(api(a), b, ones(100), SolveOptions.builder().tolerance(1e-20).build());
    assertThat(result.converged()).isTrue();
    assertThat(result.x()).containsOnly(1);
  }

  /** Classical CG needs 70n steps here, and s-step CG alone more than the 100n that are allowed. */
  @Test
  void classicalCgTakesOverWhereRoundingSetsThePace() {
    Random random = new Random(1315 * 104_729L + 7);
    int n = 1 + random.nextInt(60);
    SymmetricMatrix a =
        Systems.randomSpd(random, n, Systems.Shape.GRADED, Math.pow(1e100, random.nextInt(3) - 1));
    SolveOptions jacobi =
        SolveOptions.builder().preconditioner(SolveOptions.Preconditioner.JACOBI).build();
    SolveResult result = Solver.solve(api(a), random.doubles(n, -1, 1).toArray(), jacobi);
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.notices()).anyMatch(notice -> notice.contains("classical CG took over"));
  }

  @Test
  void badArgumentsAreNamed() {
    double[] withNan = ones(400);
    withNan[3] = Double.NaN;
    assertThatThrownBy(() -> Solver.solve(api(GRID), ones(399)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("399", "400");
    assertThatThrownBy(() -> Solver.solve(api(GRID), withNan)).hasMessageContaining("b[3] is NaN");
    assertThatThrownBy(() -> SolveOptions.builder().s(65).build()).hasMessageContaining("1 to 64");
    assertThatThrownBy(() -> SolveOptions.builder().tolerance(Double.NaN).build())
        .hasMessageContaining("tolerance");
  }

  private static SolveOptions.Builder with(Variant variant) {
    return SolveOptions.builder().variant(variant);
  }

  private static double[] random(int n) {
    return new Random(5).doubles(n, -1, 1).toArray();
  }
}
