package sstep.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static sstep.solver.Systems.api;
import static sstep.solver.Systems.ones;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.matrix.model.Lognormal;
import sstep.matrix.model.MorleyPlate;
import sstep.matrix.model.Solid;
import sstep.solver.SolveOptions.Preconditioner;

class AutomaticChoiceTest {
  private static final SymmetricMatrix PLATE = MorleyPlate.stiffness(30).load();
  private static final SolveOptions CHOLESKY =
      SolveOptions.builder().preconditioner(Preconditioner.CHOLESKY).build();

  @Test
  void eachKindOfMatrixGetsWhatSuitsIt() {
    assertThat(solve(PLATE).preconditioner()).isEqualTo("cholesky");
    assertThat(solve(Solid.mass(10, 1).load()).preconditioner()).isEqualTo("jacobi");
    assertThat(solve(new Lognormal(44, 4, 1).load()).preconditioner()).isEqualTo("amg");
  }

  private static SolveResult solve(SymmetricMatrix a) {
    SolveResult result = Solver.solve(api(a), ones(a.n()));
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.preconditionerReason()).isNotEmpty();
    return result;
  }

  /** At the level of rounding, whether a residual meets its tolerance is partly chance. */
  @Test
  void whatJacobiSolvesIsSolvedAtTheEdgeOfRoundingToo() {
    SolveOptions jacobi = SolveOptions.builder().preconditioner(Preconditioner.JACOBI).build();
    Random random = new Random(1315 * 104_729L + 7);
    int n = 1 + random.nextInt(60);
    SparseMatrix a =
        api(
            Systems.randomSpd(
                random, n, Systems.Shape.GRADED, Math.pow(1e100, random.nextInt(3) - 1)));
    List<String> reasons = new ArrayList<>();
    for (int k = 0; k < 60; k++) {
      double[] b = random.doubles(n, -1, 1).toArray();
      if (Solver.solve(a, b, jacobi).converged()) {
        SolveResult result = Solver.solve(a, b);
        assertThat(result.converged()).as("b number %s: %s", k, result).isTrue();
        reasons.add(result.preconditionerReason());
      }
    }
    assertThat(reasons).contains("cholesky did not converge");
  }

  @Test
  void namingTheMethodKeepsJacobi() {
    for (SolveOptions.Builder options :
        List.of(
            SolveOptions.builder().s(2),
            SolveOptions.builder().variant(SolveOptions.Variant.CLASSICAL),
            SolveOptions.builder().scheme(SolveOptions.Scheme.AUTO),
            SolveOptions.builder().basis(SolveOptions.Basis.NEWTON),
            SolveOptions.builder().interval(0, 4))) {
      SolveResult result = Solver.solve(api(PLATE), ones(PLATE.n()), options.build());
      assertThat(result.preconditioner()).isEqualTo("jacobi");
      assertThat(result.preconditionerReason()).isEmpty();
    }
  }

  @Test
  void aMonitorSeesConsecutiveStepsAcrossAChangeAndTheLimitIsShared() {
    List<Integer> steps = new ArrayList<>();
    SolveOptions watched = SolveOptions.builder().monitor((k, r) -> steps.add(k)).build();
    int all = Solver.solve(api(PLATE), ones(PLATE.n()), watched).iterations();
    assertThat(steps).isEqualTo(IntStream.rangeClosed(1, all).boxed().toList());
    SolveOptions brief = SolveOptions.builder().iterations(all - 1).build();
    SolveResult cut = Solver.solve(api(PLATE), ones(PLATE.n()), brief);
    assertThat(cut.outcome()).isEqualTo(SolveResult.Outcome.ITERATION_LIMIT);
    assertThat(cut.iterations()).isEqualTo(all - 1);
  }

  @Test
  void rightHandSidesThatSharePassesKeepTheirBits() {
    double[][] b =
        IntStream.range(0, 6)
            .mapToObj(k -> new Random(k).doubles(PLATE.n()).map(x -> k == 2 ? 0 : x).toArray())
            .toArray(double[][]::new);
    try (PreparedSolver solver = Solver.prepare(api(PLATE))) {
      List<SolveResult> together = solver.solveAll(b);
      for (int k = b.length - 1; k >= 0; k--) {
        SolveResult alone = solver.solve(b[k]);
        assertThat(alone.converged()).isTrue();
        assertThat(alone.iterations()).isEqualTo(k == 2 ? 0 : 1);
        assertThat(together.get(k).x()).isEqualTo(alone.x());
      }
    }
  }

  @Test
  void anUpdateSolvesTheNewMatrixWhetherOrNotItsPatternHasGrown() {
    SymmetricMatrix nine = Poisson.square(70, 9).load();
    SymmetricMatrix five = Poisson.square(70, 5).load();
    double[] b = ones(five.n());
    for (SolveOptions options : List.of(CHOLESKY, SolveOptions.defaults())) {
      try (PreparedSolver solver = Solver.prepare(api(five), options)) {
        solver.update(api(nine));
        SolveResult grown = solver.solve(b);
        assertThat(grown.x()).isEqualTo(Solver.solve(api(nine), b, CHOLESKY).x());
        solver.update(api(nine.map(a -> 4 * a)));
        SolveResult scaled = solver.solve(b);
        assertThat(4 * scaled.x()[99]).isEqualTo(grown.x()[99]);
        assertThat(scaled.preconditionerReason())
            .isEqualTo(options == CHOLESKY ? "" : "it suited the earlier values");
      }
    }
  }

  @Test
  void aFloatingBodyIsSolvedIfItsLoadIsBalanced() {
    SymmetricMatrix grid = Poisson.square(80, 5).load();
    int[] start = grid.rowStart();
    SymmetricMatrix free =
        grid.map((i, j, a) -> i == j ? a / 4 * (start[i + 1] - start[i] - 1) : a);
    double[] b = new double[free.n()];
    b[0] = 1;
    b[b.length - 1] = -1;
    for (SolveOptions options : List.of(CHOLESKY, SolveOptions.defaults())) {
      assertThat(Solver.solve(api(free), b, options).converged()).isTrue();
      assertThat(Solver.solve(api(free), ones(free.n()), options).outcome())
          .isEqualTo(SolveResult.Outcome.NOT_POSITIVE_DEFINITE);
    }
  }

  @Test
  void aFactorCountsTheNegativeEigenvalues() {
    SymmetricMatrix a = Poisson.square(20, 5).load();
    // Only the least eigenvalue, 0.0112 of the diagonal, lies below this shift.
    SymmetricMatrix shifted = a.map((i, j, value) -> i == j ? 0.98 * value : value);
    SolveResult result = Solver.solve(api(shifted), ones(a.n()), CHOLESKY);
    assertThat(result.outcome()).isEqualTo(SolveResult.Outcome.NOT_POSITIVE_DEFINITE);
    assertThat(result.notices()).anyMatch(notice -> notice.contains("1 of its eigenvalues"));
  }
}
