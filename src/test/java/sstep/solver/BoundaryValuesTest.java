package sstep.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sstep.solver.Systems.api;
import static sstep.solver.Systems.ones;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.solver.BoundaryProblem.Imposed;
import sstep.solver.SolveOptions.Preconditioner;
import sstep.solver.SolveOptions.Variant;
import sstep.solver.SolveResult.Outcome;
import sstep.testing.DenseMatrices;

/** Systems as finite element codes write them are solved, and judged on their own entries. */
class BoundaryValuesTest {
  private static final SymmetricMatrix GRID = Poisson.square(12, 5).load();

  @Property(seed = "1", tries = 600, shrinking = ShrinkingMode.OFF)
  void xIsRightHoweverTheValuesAreImposed(
      @ForAll long seed,
      @ForAll Imposed how,
      @ForAll Variant variant,
      @ForAll Preconditioner preconditioner) {
    BoundaryProblem problem = new BoundaryProblem(new Random(seed), how, 12);
    SolveOptions options =
        SolveOptions.builder().variant(variant).preconditioner(preconditioner).build();
    SolveResult result = Solver.solve(problem.matrix(), problem.b, options);
    assertThat(result.converged()).as("%s: %s", result, result.explanation()).isTrue();
    assertThat(problem.error(result.x())).isLessThan(1e-5);
  }

  @Property(seed = "2", tries = 100, shrinking = ShrinkingMode.OFF)
  void soItIsWithTheCallersOwnPreconditioner(
      @ForAll long seed, @ForAll Imposed how, @ForAll Variant variant) {
    BoundaryProblem problem = new BoundaryProblem(new Random(seed), how, 12);
    LinearOperator diagonal =
        LinearOperator.of(
            problem.b.length, (r, z) -> Arrays.setAll(z, i -> r[i] / Math.abs(problem.a[i][i])));
    SolveOptions options = SolveOptions.builder().variant(variant).preconditioner(diagonal).build();
    SolveResult result = Solver.solve(problem.matrix(), problem.b, options);
    assertThat(result.converged()).as("%s: %s", result, result.explanation()).isTrue();
    assertThat(problem.error(result.x())).isLessThan(1e-5);
  }

  /** One step takes the residual down by 10¹⁰, which leaves nothing of β in an fp64 Gram matrix. */
  @Test
  void uniformPrecisionRestartsAfterAStepThatItCannotResolve() {
    BoundaryProblem problem = new BoundaryProblem(new Random(2_573_689), Imposed.PENALTY, 14);
    SolveOptions.Builder options = SolveOptions.builder().preconditioner(Preconditioner.NONE);
    SolveResult result =
        Solver.solve(problem.matrix(), problem.b, options.variant(Variant.UNIFORM).build());
    assertThat(result.converged()).as("%s", result).isTrue();
  }

  @Test
  void aRunThatEndsEarlyShowsWhatThePenaltyHides() {
    SymmetricMatrix a = GRID.map((i, j, value) -> i == j && i < 12 ? 1e30 : value);
    double[] b = IntStream.range(0, 144).mapToDouble(i -> i < 12 ? 1e30 : 1).toArray();
    SolveResult result = Solver.solve(api(a), b, SolveOptions.builder().iterations(1).build());
    assertThat(result.outcome()).isEqualTo(Outcome.ITERATION_LIMIT);
    assertThat(result.trueResidual()).isLessThan(1e-14);
    double[] ax = api(a).multiply(result.x());
    double[] d = a.diagonal();
    double squares =
        IntStream.range(0, 144).mapToDouble(i -> Math.pow((b[i] - ax[i]) / d[i], 2)).sum();
    double expected = Math.sqrt(squares / (12 + 132 / 16.0));
    assertThat(expected).isGreaterThan(0.5);
    assertThat(result.rowScaledResidual()).isCloseTo(expected, within(1e-9));
    assertThat(result.explanation()).contains("row-scaled");
  }

  @Test
  void theResidualIsThatOfTrianglesThatDifferByRounding() {
    Random random = new Random(3);
    double[] values =
        Arrays.stream(GRID.values()).map(v -> v * (1 + 1e-7 * random.nextDouble())).toArray();
    SparseMatrix a = SparseMatrix.fromCsr(GRID.rowStart(), GRID.columns(), values);
    SolveResult result =
        Solver.solve(a, ones(144), SolveOptions.builder().tolerance(1e-12).build());
    SymmetricMatrix given = new SymmetricMatrix(GRID.rowStart(), GRID.columns(), values);
    assertThat(DenseMatrices.exactResidual(given, result.x(), ones(144)))
        .isLessThan(1e-12)
        .isCloseTo(result.trueResidual(), withinPercentage(1e-6));
    assertThat(a.multiply(result.x())).containsExactly(ones(144), within(1e-11));
    assertThat(a.notices()).singleElement().asString().contains("differ by rounding");
  }

  @Test
  void aMatrixThatIsReallyUnsymmetricIsRefused() {
    int[] rows = {0, 0, 1, 1, 1, 2, 2};
    int[] columns = {0, 1, 0, 1, 2, 1, 2};
    for (double entry : new double[] {-1.001, 0}) {
      double[] values = {2, -1, entry, 2, -1, -1, 2};
      assertThatThrownBy(() -> SparseMatrix.fromTriplets(3, rows, columns, values))
          .hasMessageContaining("not symmetric");
    }
  }

  @Test
  void anEmptyRowNeedsAZeroInB() {
    SparseMatrix a = api(GRID.map((i, j, value) -> i == 7 || j == 7 ? 0 : -value));
    double[] b = ones(144);
    assertThat(Solver.solve(a, b).explanation()).contains("row 8", "empty");
    b[0] = 1e30;
    assertThat(Solver.solve(a, b).explanation()).contains("row 8", "empty");
    b[0] = 1;
    b[7] = 0;
    SolveResult result = Solver.solve(a, b);
    assertThat(result.converged()).isTrue();
    assertThat(a.multiply(result.x())).containsExactly(b, within(1e-6));
    assertThat(result.x()[7]).isZero();
    assertThat(String.join("\n", result.notices())).contains("negative", "empty");
  }

  @Test
  void aNeumannProblemIsToldWhichMeanToSubtract() {
    int[] start = GRID.rowStart();
    SparseMatrix a = api(GRID.map((i, j, value) -> i == j ? start[i + 1] - start[i] - 1 : value));
    double[] b = IntStream.range(0, 144).mapToDouble(i -> i % 2 == 0 ? 4 : -1).toArray();
    SolveResult result = Solver.solve(a, b);
    assertThat(result.outcome()).isEqualTo(Outcome.NOT_POSITIVE_DEFINITE);
    assertThat(result.explanation()).contains("subtract its mean, 1.5,");
    assertThat(Solver.solve(a, Arrays.stream(b).map(x -> x - 1.5).toArray()).converged()).isTrue();
  }
}
