package sstep.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sstep.solver.Systems.api;
import static sstep.solver.Systems.ones;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.analysis.Corrector;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.solver.SolveOptions.Preconditioner;
import sstep.solver.SolveOptions.Variant;
import sstep.solver.SolveResult.Outcome;
import sstep.support.Progress;
import sstep.testing.DenseMatrices;
import sstep.testing.Needs;

/** A solve's estimates, against closed forms and a dense factorisation. */
class EstimatesTest {
  private static final int SIDE = 20;
  private static final SymmetricMatrix GRID = Poisson.square(SIDE, 5).load();

  private static SolveOptions.Builder jacobi() {
    return SolveOptions.builder().preconditioner(Preconditioner.JACOBI);
  }

  /** ‖x* − x‖_A / ‖x*‖_A, from the exact residual t: its square is tᵀA⁻¹t / bᵀA⁻¹b. */
  static double error(SymmetricMatrix a, Corrector inverse, double[] b, double[] x) {
    double[] t = new double[b.length];
    for (int i = 0; i < t.length; i++) {
      BigDecimal sum = new BigDecimal(b[i]);
      for (int k = a.rowStart()[i]; k < a.rowStart()[i + 1]; k++) {
        sum =
            sum.subtract(new BigDecimal(a.values()[k]).multiply(new BigDecimal(x[a.columns()[k]])));
      }
      t[i] = sum.doubleValue();
    }
    return Math.sqrt(dot(t, inverse.solve(t)) / dot(b, inverse.solve(b)));
  }

  static Corrector inverse(SymmetricMatrix a) {
    return Corrector.of(a, Progress.SILENT).orElseThrow();
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  @ParameterizedTest
  @EnumSource
  void onAGridAllThreeAreNearTheirClosedForms(Variant variant) {
    double[] b = new Random(1).doubles(GRID.n(), -1, 1).toArray();
    SolveResult result = Solver.solve(api(GRID), b, jacobi().variant(variant).build());
    double cosine = Math.cos(Math.PI / (SIDE + 1));
    assertThat(result.conditionEstimate())
        .isCloseTo((1 + cosine) / (1 - cosine), withinPercentage(1));
    double normOfB = Math.sqrt(dot(b, b));
    double backward =
        result.trueResidual()
            * normOfB
            / (4 * (1 + cosine) * Math.sqrt(dot(result.x(), result.x())) + normOfB);
    assertThat(result.backwardError()).isCloseTo(backward, withinPercentage(1));
    assertThat(result.errorEstimate() / error(GRID, inverse(GRID), b, result.x()))
        .isBetween(0.5, 5.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nos4", "lund_b", "nos5", "bcsstk03", "mesh3e1"})
  void anErrorToleranceLeavesLessThanThreeTimesIt(String name) {
    SparseMatrix matrix = SparseMatrix.read(Needs.matrix(name));
    SymmetricMatrix a = matrix.entries().load();
    Corrector inverse = inverse(a);
    double[] b = ones(a.n());
    int iterations = 0;
    for (double tolerance : new double[] {1e-3, 1e-6, 1e-9, 1e-12}) {
      SolveResult result = Solver.solve(matrix, b, jacobi().errorTolerance(tolerance).build());
      assertThat(result.converged()).as("%s", result.explanation()).isTrue();
      assertThat(error(a, inverse, b, result.x())).isLessThan(3 * tolerance);
      assertThat(result.iterations()).isGreaterThan(iterations);
      iterations = result.iterations();
    }
  }

  @Test
  void withBothTolerancesBothAreMet() {
    double[] b = ones(GRID.n());
    SolveResult byResidual =
        Solver.solve(api(GRID), b, jacobi().errorTolerance(0.1).tolerance(1e-10).build());
    assertThat(byResidual.trueResidual()).isLessThan(1e-10);
    SolveResult byError =
        Solver.solve(api(GRID), b, jacobi().errorTolerance(1e-10).tolerance(0.1).build());
    assertThat(error(GRID, inverse(GRID), b, byError.x())).isLessThan(1e-10);
    assertThatThrownBy(() -> jacobi().errorTolerance(0).build())
        .hasMessageContaining("error tolerance");
  }

  @Test
  void anErrorBelowTheRoundingOfXIsNeverClaimed() {
    SolveResult result =
        Solver.solve(api(GRID), ones(GRID.n()), jacobi().errorTolerance(1e-20).build());
    assertThat(result.outcome()).isEqualTo(Outcome.STAGNATED);
    assertThat(Solver.solve(api(GRID), ones(GRID.n()), advised(result)).converged()).isTrue();
  }

  /** CG ends exactly after 15 steps, and restarts from a residual that is all rounding. */
  @Test
  void aRestartDoesNotForgetTheRoundingOfX() {
    SolveResult result =
        Solver.solve(api(rod(2)), ones(30), jacobi().errorTolerance(1e-20).build());
    double error = error(rod(2), inverse(rod(2)), ones(30), result.x());
    assertThat(result.errorEstimate()).isGreaterThanOrEqualTo(error / 5);
  }

  @Test
  void aSystemWithoutASolutionHasNoSmallError() {
    for (int seed = 0; seed < 200; seed++) {
      double[] b = new Random(seed).doubles(30, -1, 1).toArray();
      SolveResult result = Solver.solve(api(rod(1)), b, jacobi().errorTolerance(1e-2).build());
      // A b that is nearly in the range may look solved before CG has met the null vector.
      assertThat(result.converged() && result.conditionEstimate() > 1e15).as("%d", seed).isFalse();
    }
  }

  /** The residual of a small grid with Neumann conditions leaps as CG finds the null vector. */
  @Test
  void aResidualThatHasGrownIsNoSignOfASmallError() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      int n = 16 + seed % 10;
      double[][] rows = new double[n][n];
      for (int i = 1; i < n; i++) {
        for (int j : new int[] {i % 4 > 0 ? i - 1 : -1, i - 4}) {
          if (j >= 0) {
            rows[i][j] = -1 - random.nextInt(4);
            rows[i][i] -= rows[i][j];
            rows[j][j] -= rows[i][j];
          }
        }
      }
      double[] b = random.doubles(n, -1, 1).toArray();
      SolveResult result =
          Solver.solve(api(DenseMatrices.sparse(rows)), b, jacobi().errorTolerance(1e-2).build());
      assertThat(result.converged() && result.trueResidual() > 1).as("seed %d", seed).isFalse();
    }
  }

  /** Thirty rows of the second difference, with 2 at the ends if they are fixed and 1 if free. */
  private static SymmetricMatrix rod(double end) {
    double[][] rows = new double[30][30];
    for (int i = 0; i < 30; i++) {
      rows[i][i] = i == 0 || i == 29 ? end : 2;
      if (i > 0) {
        rows[i][i - 1] = -1;
      }
    }
    return DenseMatrices.sparse(rows);
  }

  @Test
  void aGoodGuessIsJudgedAgainstTheWholeSolution() {
    double[] b = ones(GRID.n());
    double[] guess = Solver.solve(api(GRID), b, jacobi().tolerance(1e-6).build()).x();
    SolveResult result = Solver.solve(api(GRID), b, guess, jacobi().errorTolerance(1e-4).build());
    assertThat(result.converged()).isTrue();
    assertThat(result.iterations()).isLessThan(15);
  }

  /** The penalised rows are nearly all of ‖x‖_A, and one step solves them. */
  @Test
  void aPenaltyDoesNotHideTheOtherUnknowns() {
    SymmetricMatrix a = GRID.map((i, j, value) -> i == j && i < SIDE ? 1e30 : value);
    double[] b = new double[a.n()];
    Arrays.setAll(b, i -> i < SIDE ? 1e30 : 1);
    double[] x = Solver.solve(api(a), b, jacobi().errorTolerance(1e-8).build()).x();
    double[] ax = api(a).multiply(x);
    assertThat(ax[a.n() / 2]).isCloseTo(1, withinPercentage(1e-3));
  }

  /** A rod with a well-conducting middle, whose temperature is high and nearly constant. */
  @Test
  void aHighContrastStagnatesWithAnXAsGoodAsFp64Allows() {
    int n = 300;
    double[][] rows = new double[n][n];
    for (int i = 0; i <= n; i++) {
      double conductance = (i > n / 3 && i < 2 * n / 3 ? 1e6 : 1) * (1 + 0.3 * StrictMath.sin(i));
      if (i < n) {
        rows[i][i] += conductance;
      }
      if (i > 0) {
        rows[i - 1][i - 1] += conductance;
      }
      if (i > 0 && i < n) {
        rows[i][i - 1] = -conductance;
      }
    }
    SymmetricMatrix a = DenseMatrices.sparse(rows);
    SolveResult result = Solver.solve(api(a), ones(n), jacobi().build());
    assertThat(result.outcome()).isEqualTo(Outcome.STAGNATED);
    assertThat(result.explanation())
        .contains("as good as fp64 allows")
        .doesNotContain("fix unknowns");
    assertThat(result.errorEstimate() / error(a, inverse(a), ones(n), result.x()))
        .isBetween(0.2, 5.0);
    assertThat(Solver.solve(api(a), ones(n), advised(result)).converged()).isTrue();
  }

  private static SolveOptions advised(SolveResult result) {
    Matcher advice = Pattern.compile("--error-tolerance (\\S+)").matcher(result.explanation());
    assertThat(advice.find()).as(result.explanation()).isTrue();
    return jacobi().errorTolerance(Double.parseDouble(advice.group(1))).build();
  }

  @Test
  void anInterruptEndsASolveAndLeavesTheSolverUsable() {
    SparseMatrix a = api(Poisson.square(200, 5).load());
    boolean[] armed = {true};
    Monitor interrupter =
        (iteration, residual) -> {
          if (iteration == 7 && armed[0]) {
            Thread.currentThread().interrupt();
          }
          return true;
        };
    try (PreparedSolver solver =
        Solver.prepare(a, jacobi().threads(2).tolerance(0.5).monitor(interrupter).build())) {
      SolveResult result = solver.solve(ones(a.n()));
      assertThat(Thread.interrupted()).isTrue();
      assertThat(result.outcome()).isEqualTo(Outcome.STOPPED);
      assertThat(result.iterations()).isEqualTo(7);
      armed[0] = false;
      assertThat(solver.solve(ones(a.n())).converged()).isTrue();
    }
  }
}
