package sstep.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sstep.solver.Systems.api;
import static sstep.solver.Systems.ones;
import static sstep.testing.DenseMatrices.exactResidual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.solver.SolveOptions.Variant;
import sstep.solver.SolveResult.Outcome;
import sstep.testing.DenseMatrices;

class PreparedSolverTest {
  private static final int N = 400;
  private static final SymmetricMatrix GRID =
      Poisson.square(20, 5).load().map((i, j, value) -> i == j ? value + 0.01 * (i % 7) : value);

  @ParameterizedTest
  @EnumSource
  void aSolveHasTheSameBitsWhateverCameBefore(Variant variant) {
    SolveOptions options = SolveOptions.builder().variant(variant).build();
    SolveResult alone = Solver.solve(api(GRID), random(N, 1), options);
    try (PreparedSolver solver = Solver.prepare(api(GRID), options)) {
      double[] huge = Arrays.stream(random(N, 2)).map(x -> 1e308 * x).toArray();
      assertThat(solver.solve(ones(N), huge).setupSeconds()).isPositive();
      solver.solve(random(N, 3), ones(N));
      SolveResult later = solver.solve(random(N, 1));
      assertThat(later.x()).isEqualTo(alone.x());
      assertThat(later.setupSeconds()).isZero();
      assertThat(later.reductions()).isEqualTo(alone.reductions() - 1);
      double[] x = new double[N];
      solver.solveInto(random(N, 1), x);
      assertThat(x).isEqualTo(alone.x());
    }
  }

  @Test
  void bAndXMayBeOneArray() {
    try (PreparedSolver solver = Solver.prepare(api(GRID))) {
      double[] u = random(N, 1);
      assertThat(solver.solveInto(u, u).converged()).isTrue();
      assertThat(exactResidual(GRID, u, random(N, 1))).isLessThan(1e-8);
    }
  }

  @Test
  void newValuesGiveWhatANewSolverWould() {
    int[] rows = {0, 1, 1, 2, 2, 1, 0};
    int[] columns = {0, 0, 1, 1, 2, 1, 0};
    SparseMatrix a =
        SparseMatrix.fromTriplets(3, rows, columns, new double[] {1, -1, 1, 0, 2, 1, 1});
    Arrays.fill(rows, 9); // The caller's arrays are the caller's again.
    assertThat(a.multiply(new double[] {1, 2, 3})).containsExactly(0, 3, 6);
    try (PreparedSolver solver = Solver.prepare(a)) {
      assertThat(solver.solve(new double[] {0, 3, 6}).x())
          .containsExactly(new double[] {1, 2, 3}, within(1e-12));
      SparseMatrix other = a.withValues(new double[] {3, 1, 2, -1, 5, 2, 1});
      solver.update(other);
      double[] b = {6, 6, 13};
      assertThat(solver.solve(b).x())
          .isEqualTo(Solver.solve(other, b).x())
          .containsExactly(new double[] {1, 2, 3}, within(1e-12));
      assertThatThrownBy(() -> solver.update(api(GRID))).hasMessageContaining("3 rows");
    }
    assertThatThrownBy(() -> a.withValues(new double[2])).hasMessageContaining("2 values");
  }

  /** With two distinct eigenvalues, the second step's rᵀr is a rounding error of either sign. */
  @ParameterizedTest
  @EnumSource
  void theMonitorSeesAnExactEnd(Variant variant) {
    int n = 400;
    double[][] pairs = new double[n][n];
    for (int i = 0; i < n; i++) {
      pairs[i][i] = 2 + i % 2;
      pairs[i][i ^ 1] = -1;
    }
    double[] last = {1};
    Monitor keepsLast =
        (iteration, residual) -> {
          last[0] = residual;
          return true;
        };
    SolveOptions options = SolveOptions.builder().variant(variant).monitor(keepsLast).build();
    try (PreparedSolver solver = Solver.prepare(api(DenseMatrices.sparse(pairs)), options)) {
      for (int seed = 0; seed < 40; seed++) {
        assertThat(solver.solve(new Random(seed).doubles(n, -1, 1).toArray()).converged()).isTrue();
        assertThat(last[0]).isLessThan(1e-8);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void theMonitorSeesEachStepsOwnResidualAndMayEndTheSolve(Variant variant) {
    List<Double> seen = new ArrayList<>();
    SolveOptions options =
        SolveOptions.builder()
            .variant(variant)
            .preconditioner(SolveOptions.Preconditioner.NONE)
            .monitor(
                (iteration, residual) -> {
                  seen.add(residual);
                  assertThat(iteration).isEqualTo(seen.size());
                  return iteration < 11;
                })
            .build();
    SolveResult result = Solver.solve(api(GRID), ones(N), options);
    assertThat(result.outcome()).isEqualTo(Outcome.STOPPED);
    assertThat(result.iterations()).isEqualTo(11);
    assertThat(exactResidual(GRID, result.x(), ones(N)))
        .isCloseTo(seen.get(10), withinPercentage(1e-4))
        .isCloseTo(result.trueResidual(), withinPercentage(1e-6));
  }

  @Test
  void anAbsoluteToleranceEndsTheSolveSooner() {
    for (double size : new double[] {1e-200, 1, 1e200}) {
      double[] b = Arrays.stream(ones(N)).map(x -> size * x).toArray();
      SolveOptions.Builder options = SolveOptions.builder().absoluteTolerance(20e-3 * size);
      SolveResult result = Solver.solve(api(GRID), b, options.tolerance(0).build());
      assertThat(result.converged()).isTrue();
      assertThat(exactResidual(GRID, result.x(), b)).isBetween(1e-5, 1e-3);
    }
    SolveOptions unreachable = SolveOptions.builder().tolerance(0).absoluteTolerance(1e-25).build();
    assertThat(Solver.solve(api(GRID), ones(N), unreachable).explanation())
        .contains("above the absolute tolerance 1.0e-25");
    assertThatThrownBy(() -> SolveOptions.builder().absoluteTolerance(-1).build())
        .hasMessageContaining("absolute");
  }

  @Test
  void aSolverOutlivesAnExceptionFromItsOperator() {
    AtomicInteger callsLeft = new AtomicInteger(30);
    LinearOperator a =
        LinearOperator.of(
            N,
            (x, y) -> {
              if (callsLeft.decrementAndGet() == 0) {
                throw new ArithmeticException("mine");
              }
              GRID.multiply(x, y);
            });
    try (PreparedSolver solver = Solver.prepare(a)) {
      double[] x = ones(N);
      assertThatThrownBy(() -> solver.solveInto(ones(N), x))
          .isInstanceOf(ArithmeticException.class)
          .hasMessage("mine");
      assertThat(x).containsOnly(1);
      assertThat(solver.solve(ones(N)).x()).isEqualTo(Solver.solve(a, ones(N)).x());
    }
  }

  @Test
  void callsFromSeveralThreadsTakeTurns() {
    try (PreparedSolver solver = Solver.prepare(api(GRID))) {
      List<CompletableFuture<SolveResult>> results =
          IntStream.range(0, 8)
              .mapToObj(
                  k ->
                      CompletableFuture.supplyAsync(
                          () -> solver.solve(random(N, k)), task -> new Thread(task).start()))
              .toList();
      for (int k = 0; k < 8; k++) {
        assertThat(results.get(k).join().x()).isEqualTo(solver.solve(random(N, k)).x());
      }
    }
  }

  @Test
  void closingEndsTheThreads() {
    long before = kernelThreads();
    SolveOptions options = SolveOptions.builder().threads(3).iterations(2).build();
    PreparedSolver solver = Solver.prepare(api(Poisson.square(120, 5).load()), options);
    solver.solve(ones(14_400));
    assertThat(kernelThreads()).isEqualTo(before + 2);
    solver.close();
    solver.close();
    assertThat(kernelThreads()).isEqualTo(before);
    assertThatThrownBy(() -> solver.solve(ones(14_400))).isInstanceOf(IllegalStateException.class);
  }

  private static long kernelThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("sstep-kernel"))
        .count();
  }

  private static double[] random(int n, int seed) {
    return new Random(seed).doubles(n, -1, 1).toArray();
  }
}
