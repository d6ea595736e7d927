package sstep.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sstep.solver.Systems.api;
import static sstep.solver.Systems.ones;
import static sstep.testing.DenseMatrices.exactResidual;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.io.MatrixFiles;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.solver.BoundaryProblem.Imposed;
import sstep.solver.SolveOptions.Preconditioner;
import sstep.solver.SolveOptions.Variant;
import sstep.solver.SolveResult.Outcome;
import sstep.support.Notices;
import sstep.testing.GaussSeidel;
import sstep.testing.Needs;

/** Operators and preconditioners that the caller wrote, sound or not. */
class OperatorsTest {
  private static final int N = 400;
  private static final SymmetricMatrix GRID = Poisson.square(20, 5).load();
  private static final LinearOperator FREE = LinearOperator.of(N, GRID::multiply);
  private static final double[] B = new Random(1).doubles(N, -1, 1).toArray();

  @ParameterizedTest
  @EnumSource
  void anOperatorInAnyUnitsTakesTheStepsOfItsMatrix(Variant variant) {
    int steps = Solver.solve(api(GRID), B, with(Variant.CLASSICAL).build()).iterations();
    for (double unit : new double[] {1e-60, 1, 1e60}) {
      SymmetricMatrix a = GRID.map(value -> unit * value);
      SolveResult result =
          Solver.solve(LinearOperator.of(N, a::multiply), B, with(variant).build());
      assertThat(exactResidual(a, result.x(), B)).isLessThan(1e-8);
      assertThat(result.iterations()).isCloseTo(steps, within(2));
    }
  }

  @Property(seed = "3", tries = 100, shrinking = ShrinkingMode.OFF)
  void aPenaltyInsideAnOperatorHidesNothing(@ForAll long seed, @ForAll boolean unitRows) {
    BoundaryProblem problem =
        new BoundaryProblem(new Random(seed), unitRows ? Imposed.UNIT_ROWS : Imposed.PENALTY, 8);
    double sign = Math.signum(problem.a[0][0]);
    Arrays.stream(problem.a).forEach(row -> Arrays.setAll(row, j -> sign * row[j]));
    int n = problem.b.length;
    LinearOperator a = LinearOperator.of(n, problem.matrix()::multiply);
    LinearOperator jacobi =
        LinearOperator.of(n, (r, z) -> Arrays.setAll(z, i -> r[i] / problem.a[i][i]));
    SolveResult result =
        Solver.solve(a, problem.b, SolveOptions.builder().preconditioner(jacobi).build());
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(problem.error(result.x())).isLessThan(1e-5);
    SolveResult plain = Solver.solve(a, problem.b);
    if (plain.converged()) {
      assertThat(problem.error(plain.x())).isLessThan(1e-5);
    } else {
      assertThat(plain.notices()).anyMatch(notice -> notice.contains("give it a preconditioner"));
    }
  }

  /** The matrices on which mixed s-step CG keeps within a tenth of classical CG under Jacobi. */
  @ParameterizedTest
  @ValueSource(
      strings = {"nos4", "lund_b", "nos5", "nos6", "494_bus", "1138_bus", "bcsstk14", "mesh3e1"})
  void withGaussSeidelMixedPrecisionKeepsUpWithClassicalCg(String name) {
    SymmetricMatrix a = MatrixFiles.read(Needs.matrix(name), Notices.IGNORED);
    SolveOptions.Builder options =
        SolveOptions.builder()
            .preconditioner(LinearOperator.of(a.n(), new GaussSeidel(a)::apply))
            .s(8);
    SolveResult classical =
        Solver.solve(api(a), ones(a.n()), options.variant(Variant.CLASSICAL).build());
    SolveResult mixed = Solver.solve(api(a), ones(a.n()), options.variant(Variant.MIXED).build());
    assertThat(exactResidual(a, mixed.x(), ones(a.n()))).isLessThan(1e-8);
    assertThat((double) mixed.iterations()).isLessThanOrEqualTo(1.1 * classical.iterations());
    assertThat(mixed.reductions()).isLessThan(classical.reductions());
  }

  @ParameterizedTest
  @EnumSource
  void anExactInverseTakesOneStep(Variant variant) {
    SymmetricMatrix a = GRID.map((i, j, value) -> i == j ? i + 1 : 0);
    LinearOperator inverse = LinearOperator.of(N, (r, z) -> Arrays.setAll(z, i -> r[i] / (i + 1)));
    SolveResult result = Solver.solve(api(a), B, with(variant).preconditioner(inverse).build());
    assertThat(result.converged()).isTrue();
    assertThat(result.iterations()).isOne();
  }

  @ParameterizedTest
  @EnumSource
  void notANumberIsBlamedOnWhoeverReturnedIt(Variant variant) {
    for (int good : new int[] {0, 25}) {
      AtomicInteger calls = new AtomicInteger();
      LinearOperator failing =
          LinearOperator.of(
              N,
              (x, y) -> {
                GRID.multiply(x, y);
                y[7] = calls.incrementAndGet() > good ? Double.NaN : y[7];
              });
      SolveResult result = Solver.solve(failing, B, with(variant).build());
      assertThat(result.outcome()).isEqualTo(Outcome.BREAKDOWN);
      assertThat(result.explanation()).contains("operator returned NaN in y[7]");
      assertThat(Arrays.stream(result.x())).allMatch(Double::isFinite);
      calls.set(0);
      result = Solver.solve(api(GRID), B, with(variant).preconditioner(failing).build());
      assertThat(result.outcome()).isEqualTo(Outcome.BREAKDOWN);
      assertThat(result.explanation()).contains("preconditioner returned NaN in z[7]");
    }
  }

  @Test
  void whatIsNotSymmetricTakesNoStep() {
    LinearOperator skewed =
        LinearOperator.of(
            N,
            (x, y) -> {
              GRID.multiply(x, y);
              y[3] += 0.5 * x[4];
            });
    SolveResult result = Solver.solve(skewed, B);
    assertThat(result.outcome()).isEqualTo(Outcome.NOT_SYMMETRIC);
    assertThat(result.iterations()).isZero();
    assertThat(
            Solver.solve(FREE, B, SolveOptions.builder().preconditioner(skewed).build())
                .explanation())
        .startsWith("the preconditioner is not symmetric");
  }

  @ParameterizedTest
  @EnumSource
  void whatIsNotDefiniteIsNamed(Variant variant) {
    SymmetricMatrix indefinite = GRID.map((i, j, value) -> i == j ? 3 : value);
    LinearOperator free = LinearOperator.of(N, indefinite::multiply);
    SolveResult result = Solver.solve(free, B, with(variant).build());
    assertThat(result.outcome()).isEqualTo(Outcome.NOT_POSITIVE_DEFINITE);
    assertThat(result.explanation()).contains("matrix is indefinite").doesNotContain("Jacobi");
    for (LinearOperator inverse : List.of(free, LinearOperator.of(N, (r, z) -> {}))) {
      result = Solver.solve(FREE, B, with(variant).preconditioner(inverse).build());
      assertThat(result.outcome()).as("%s", result).isEqualTo(Outcome.NOT_POSITIVE_DEFINITE);
      assertThat(result.explanation()).contains("preconditioner is not positive definite");
      assertThat(result.iterations()).isLessThan(100);
    }
  }

  @Test
  void optionsThatDoNotSuitTheOperatorAreRefused() {
    SolveOptions jacobi = SolveOptions.builder().preconditioner(Preconditioner.JACOBI).build();
    assertThatThrownBy(() -> Solver.solve(FREE, B, jacobi))
        .hasMessageContaining("needs the entries");
    SolveOptions small =
        SolveOptions.builder().preconditioner(LinearOperator.of(3, (r, z) -> {})).build();
    assertThatThrownBy(() -> Solver.solve(FREE, B, small)).hasMessageContainingAll("3 rows", "400");
    assertThatThrownBy(() -> api(GRID).multiply(new double[2])).hasMessageContaining("2 entries");
  }

  private static SolveOptions.Builder with(Variant variant) {
    return SolveOptions.builder().variant(variant);
  }
}
