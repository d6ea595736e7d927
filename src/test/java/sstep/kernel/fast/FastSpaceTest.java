package sstep.kernel.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import sstep.basis.Block;
import sstep.basis.Interval;
import sstep.basis.StandardBasis;
import sstep.control.CgDriver;
import sstep.control.Goal;
import sstep.control.Listener;
import sstep.control.Rhs;
import sstep.kernel.Combination;
import sstep.kernel.Dot;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.kernel.WholeMatrix;
import sstep.krylov.Outcome;
import sstep.krylov.cg.BlockSettings;
import sstep.krylov.cg.CgMethod;
import sstep.krylov.cg.CgWorkspace;
import sstep.matrix.MatrixSource;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Gram;
import sstep.precision.Precision;
import sstep.precision.Sum;
import sstep.preconditioner.Preconditioners;
import sstep.support.InputException;
import sstep.support.Notices;
import sstep.testing.Blocks;

/** The fast space against the reference one, within the rounding errors of the two. */
class FastSpaceTest {
  /** In u²‖y_i‖‖y_j‖. The kernel's worst case is 4·64², and a plain double-double sum's is 3n. */
  static final double GRAM_ERROR = 256;

  private static final double U = 0x1p-53;
  private static final int[] AWKWARD = {1, 2, 3, 7, 8, 9, 31, 33, 255, 257, 513, 4095, 4097, 8193};
  private static final Loops SIMD = LoopsProvider.simd();

  @ParameterizedTest
  @EnumSource
  void kernelsAgreeWithTheReferenceOnAwkwardSizes(Structure structure) {
    for (int k = 0; k < AWKWARD.length; k++) {
      agree(
          structure.matrix(AWKWARD[k]),
          k % 2 == 0 ? Scaling.NONE : Scaling.JACOBI,
          Precision.MIXED);
    }
    agree(structure.matrix(777), Scaling.NONE, Precision.UNIFORM);
  }

  @ParameterizedTest
  @EnumSource
  void reorderingIsHiddenFromTheCaller(Scaling scaling) {
    agree(Structure.PERMUTED.matrix(90_011), scaling, Precision.UNIFORM);
  }

  @ParameterizedTest
  @EnumSource
  void tilesShareTheirValuesOnlyIfAllAreEqual(Scaling scaling) {
    SymmetricMatrix matrix = stencilWithFlaws(20_011);
    try (FastSpace space = open(matrix, scaling)) {
      assertThat(space.description()).contains("patterns");
    }
    agree(matrix, scaling, Precision.UNIFORM);
  }

  @Test
  void fewValuesThatMakeManyPatternsAreStoredInFull() {
    SymmetricMatrix matrix = stencilWithFlaws(251);
    assertThat(new StructureSample(matrix).repetitive).isTrue();
    try (FastSpace space = open(matrix, Scaling.NONE)) {
      assertThat(space.description()).contains("4 of 7 stored");
    }
    agree(matrix, Scaling.NONE, Precision.UNIFORM);
  }

  private static SymmetricMatrix stencilWithFlaws(int period) {
    return Poisson.cube(48, 7)
        .load()
        .map((i, j, v) -> Math.min(i, j) % period == 77 && i != j ? v / 2 : v);
  }

  private static void agree(SymmetricMatrix matrix, Scaling scaling, Precision precision) {
    Space reference = new ReferenceSpace(matrix, precision, scaling);
    try (Space fast = FastSpace.open(new WholeMatrix(matrix), precision, scaling, 2, SIMD)) {
      // Every entry is below 1, so |A||x| is below the Gershgorin bound.
      double norm = reference.facts().gershgorin().orElseThrow();
      double row = 2 * (matrix.longestRow() + 4) * U;
      assertThat(fast.facts().gershgorin().orElseThrow()).isCloseTo(norm, within(row * norm));
      assertThat(fast.facts().largestDiagonal()).isEqualTo(reference.facts().largestDiagonal());
      Twins twins = new Twins(fast, reference);
      twins.agree(row * norm, (space, x, y) -> space.multiply(x, y));
      twins.agree(row * (norm + 1), (space, x, y) -> space.subtractProduct(x, y));
      twins.agree(4 * U, (space, x, y) -> space.update(0.3, x, -0.7, y));
      twins.agree(0, (space, x, y) -> space.divide(x, 3, y));
      twins.agree(0, (space, x, y) -> space.scale(x, y));
      twins.agree(0, (space, x, y) -> space.unscale(x, y));
      double unscaled = Math.max(norm, 2.002 * reference.facts().largestDiagonal());
      twins.agree(4 * U * (unscaled + 1), (space, x, y) -> space.residual(random(space, 3), x, y));

      int n = matrix.n();
      Function<Space, double[]> dots =
          space ->
              space.dots(
                  Dot.of(random(space, 1), random(space, 2)), Dot.unscaledSquare(random(space, 1)));
      assertThat(dots.apply(fast))
          .containsExactly(dots.apply(reference), within(2.0 * (n + 3) * U * n * unscaled));
      blocksAgree(twins, norm, row);
    }
  }

  /**
   * A step errs by at most row·‖A‖/g = 4·row, and the Chebyshev recurrence carries each error on
   * with a factor of at most j; the columns' 2-norms stay below that of their first.
   */
  private static void blocksAgree(Twins twins, double norm, double row) {
    int s = 4;
    int n = twins.fast.n();
    Block block =
        new Block(StandardBasis.SCALED_CHEBYSHEV.recurrence(s, new Interval(0, norm)), s + 1, s);
    double column = 8 * row * s * s * Math.sqrt(n);
    double[] c = new SplittableRandom(4).doubles(block.columns(), -1, 1).toArray();
    Gram[] grams = new Gram[2];
    twins.agree(
        block.columns() * column,
        (space, x, y) -> {
          List<Vec> basis = Blocks.basis(space, block, x, y);
          grams[space == twins.fast ? 0 : 1] = space.gram(basis, basis).gram();
          space.combine(basis, Combination.set(x, block.unit(2)), Combination.addTo(y, c));
        });
    double sums = twins.fast.precision().isUniform() ? 2.0 * n * U * n : U * n;
    for (int j = 0; j < block.columns(); j++) {
      assertThat(grams[0].times(block.unit(j)))
          .containsExactly(grams[1].times(block.unit(j)), within(2 * column * Math.sqrt(n) + sums));
    }
    assertThat(twins.fast.matvecs()).isEqualTo(twins.reference.matvecs());
    assertThat(twins.fast.reductions()).isEqualTo(twins.reference.reductions() + 1);
  }

  @ParameterizedTest
  @CsvSource({"1,1", "15,2", "100,17", "513,6", "8200,3"})
  void gramKeepsDoubleDoubleAccuracyOnBadlyScaledColumns(int n, int m) {
    assertThat(GramError.worst(SIMD, n, m)).isLessThan(GRAM_ERROR);
  }

  @ParameterizedTest
  @CsvSource({
    "BANDED, 5000, by diagonals (4 of 7 stored)",
    "NEARLY_BANDED, 5000, 'by diagonals (4 of 7 stored) with'",
    "IRREGULAR, 5000, 'sliced ELLPACK, '",
    "PERMUTED, 5000, 'sliced ELLPACK, '",
    "PERMUTED, 90011, sliced ELLPACK in reverse Cuthill-McKee order"
  })
  void theLayoutFollowsTheStructure(Structure structure, int n, String layout) {
    try (FastSpace space = open(structure.matrix(n), Scaling.NONE)) {
      assertThat(space.description()).startsWith(layout);
    }
  }

  @Test
  void theResidualSurvivesCancellation() {
    SymmetricMatrix matrix = Structure.IRREGULAR.matrix(300);
    try (Space space = open(matrix, Scaling.JACOBI)) {
      Vec y = random(space, 1);
      Vec t = space.vector();
      space.scale(y, t);
      double[] x = read(space, t);
      double[] b = new double[x.length];
      matrix.multiply(x, b);
      space.residual(space.vector(row -> b[row]), space.vector(row -> x[row]), t);
      space.unscale(t, t);
      double[] found = read(space, t);
      matrix.rows(
          0,
          x.length,
          (row, columns, values, start, end) -> {
            Sum exact = new Sum();
            exact.add(b[row], 0);
            IntStream.range(start, end).forEach(k -> exact.addProduct(-values[k], x[columns[k]]));
            assertThat(found[row]).isCloseTo(exact.hi(), within(1e-27));
          });
      assertThat(Arrays.stream(found).map(Math::abs).max().orElseThrow()).isBetween(1e-17, 1e-12);
    }
  }

  @Test
  void whatHasAZeroCoefficientIsNotRead() {
    try (Space space = open(Poisson.square(9, 5).load().map(v -> 1e200 * v), Scaling.NONE)) {
      Vec x = space.vector(row -> 1);
      Vec y = space.vector(row -> Double.NaN);
      space.update(2, x, 0, y);
      space.update(0, space.vector(row -> Double.NaN), 3, y);
      assertThat(read(space, y)).containsOnly(6);
      Block block = new Block(StandardBasis.MONOMIAL.recurrence(3, new Interval(0, 1)), 4, 3);
      List<Vec> basis = Blocks.basis(space, block, x, y);
      Gram gram = space.gram(basis, basis).gram();
      assertThat(gram.times(block.unit(0))[4]).isEqualTo(6 * 81);
      assertThat(Double.isFinite(gram.diagonal(3))).isFalse();
      space.combine(basis, Combination.set(x, block.unit(4)));
      assertThat(read(space, x)).containsOnly(6);
    }
  }

  @Test
  void aCombinationHasTheSameBitsAloneAndBesideOthers() {
    try (Space space = open(Structure.BANDED.matrix(1001), Scaling.NONE)) {
      Block block = new Block(StandardBasis.MONOMIAL.recurrence(3, new Interval(0, 1)), 4, 3);
      List<Vec> basis = Blocks.basis(space, block, random(space, 1), random(space, 2));
      double[][] c = {
        {0.1, 0.2, 0, 0, 0.3, 0, 0.7}, {0, 0.9, 0.3, 0, 0.1, 0.6, 0}, {0.3, 0, 0, 0.7, 0, 0, 0.1}
      };
      Vec[] together = {space.vector(), space.vector(), space.vector()};
      space.combine(
          basis,
          IntStream.range(0, 3)
              .mapToObj(k -> Combination.set(together[k], c[k]))
              .toArray(Combination[]::new));
      for (int k = 0; k < 3; k++) {
        Vec alone = space.vector();
        space.combine(basis, Combination.set(alone, c[k]));
        assertThat(read(space, together[k])).isEqualTo(read(space, alone)).doesNotContain(0);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void theFirstNonpositiveRowIsTheUsers(Scaling scaling) {
    SymmetricMatrix matrix =
        Structure.PERMUTED
            .matrix(90_011)
            .map((i, j, v) -> i == j && i % 1000 == 567 ? -(i / 1000) : v);
    try (Space space = open(matrix, scaling)) {
      assertThat(space.facts().firstNonpositiveRow()).isEqualTo(567);
    }
  }

  @ParameterizedTest
  @EnumSource
  void bothMethodsSolve(Structure structure) {
    SymmetricMatrix matrix = structure.matrix(9001);
    BlockSettings blocks =
        new BlockSettings(8, StandardBasis.SCALED_CHEBYSHEV, Optional.empty(), true, true);
    double[] b = new SplittableRandom(5).doubles(matrix.n(), -1, 1).toArray();
    for (CgMethod method : List.of(CgMethod.Stepwise.CLASSICAL, new CgMethod.SStep(blocks))) {
      try (Space space = open(matrix, Scaling.JACOBI)) {
        CgDriver.Result result =
            new CgDriver(CgWorkspace.of(space, Preconditioners.JACOBI, Notices.IGNORED))
                .solve(
                    method,
                    new Goal(1e-10, 0, OptionalInt.of(2000)),
                    new Rhs(row -> b[row], 1),
                    null,
                    Listener.NONE);
        assertThat(result.ending().outcome()).isEqualTo(Outcome.CONVERGED);
        double[] product = new double[b.length];
        matrix.multiply(read(space, result.x()), product);
        assertThat(product).containsExactly(b, within(1e-10 * Math.sqrt(b.length)));
      }
    }
  }

  @Test
  void otherPrecisionsAreRefused() {
    WholeMatrix matrix = new WholeMatrix(Poisson.square(3, 5));
    assertThatThrownBy(
            () ->
                FastSpace.open(
                    matrix, Precision.parse("fp32/fp64"), Scaling.NONE, 1, Notices.IGNORED))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("fp64/fp64 and fp64/dd, not fp32/fp64");
  }

  @Test
  void aFailureOnAnyThreadReachesTheCaller() {
    try (Team team = new Team(3)) {
      assertThatThrownBy(() -> team.run(part -> Integer.parseInt(part == 2 ? "two" : "1")))
          .isInstanceOf(NumberFormatException.class);
      int[] runs = new int[3];
      team.run(part -> runs[part]++);
      assertThat(runs).containsOnly(1);
    }
  }

  private static FastSpace open(MatrixSource matrix, Scaling scaling) {
    return FastSpace.open(new WholeMatrix(matrix), Precision.MIXED, scaling, 2, Notices.IGNORED);
  }

  private static Vec random(Space space, int seed) {
    double[] entries = new SplittableRandom(seed).doubles(space.n(), -1, 1).toArray();
    return space.vector(row -> entries[row]);
  }

  private static double[] read(Space space, Vec x) {
    double[] entries = new double[space.n()];
    space.read(x, entries);
    return entries;
  }

  private interface Call {
    void on(Space space, Vec x, Vec y);
  }

  private record Twins(Space fast, Space reference) {
    /** Makes the call in both spaces, and compares the y that it leaves. */
    void agree(double bound, Call call) {
      double[] found = after(fast, call);
      double[] expected = after(reference, call);
      double worst = 0;
      for (int i = 0; i < found.length; i++) {
        worst = Math.max(worst, Math.abs(found[i] - expected[i]));
      }
      assertThat(worst).as("n = %d", found.length).isLessThanOrEqualTo(bound);
    }

    private static double[] after(Space space, Call call) {
      Vec y = random(space, 2);
      call.on(space, random(space, 1), y);
      return read(space, y);
    }
  }
}
