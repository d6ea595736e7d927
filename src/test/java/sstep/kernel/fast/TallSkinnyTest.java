package sstep.kernel.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.kernel.Combination;
import sstep.kernel.Cross;
import sstep.kernel.Dot;
import sstep.kernel.RandomEntries;
import sstep.kernel.Reduced;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.kernel.WholeMatrix;
import sstep.precision.Precision;

/** QᵀY, and combinations into many targets. */
class TallSkinnyTest {
  @ParameterizedTest
  @CsvSource({"1,1,1", "7,0,3", "15,3,0", "33,5,2", "530,4,3", "4099,7,5"})
  void crossProductsMatchExactArithmeticInOneReduction(int n, int left, int right) {
    Space reference =
        new ReferenceSpace(Structure.BANDED.matrix(n).load(), Precision.MIXED, Scaling.NONE);
    try (Space fast = open(n, 1, LoopsProvider.simd())) {
      for (Space space : List.of(fast, reference)) {
        List<Vec> q = columns(space, 0, left);
        List<Vec> y = columns(space, left, right);
        Vec ones = space.vector(row -> 1);
        long before = space.reductions();
        Reduced reduced =
            space.gram(y, y, List.of(Cross.of(q, y), Cross.inGramFormat(q, y)), Dot.of(ones, ones));
        assertThat(space.reductions()).isEqualTo(before + 1);
        assertThat(reduced.extra()).containsExactly(n);
        Cross.Entries wide = reduced.crosses().get(1);
        for (int k = 0; k < left * right; k++) {
          int i = k / right;
          int j = k % right;
          BigDecimal exact = exact(n, i, left + j);
          assertThat(reduced.crosses().get(0).high()[i][j])
              .isCloseTo(exact.doubleValue(), within(n * 0x1p-50));
          BigDecimal found =
              new BigDecimal(wide.high()[i][j]).add(new BigDecimal(wide.low()[i][j]));
          assertThat(found.subtract(exact).doubleValue()).isCloseTo(0, within(n * 0x1p-96));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"5,1", "45,1", "12301,3"})
  void threadsSimdAndOtherTargetsChangeNoBit(int n, int threads) {
    try (Space plain = open(n, 1, new Loops());
        Space fast = open(n, threads, LoopsProvider.simd())) {
      for (boolean dense : new boolean[] {false, true}) {
        assertThat(Arrays.deepEquals(rotate(fast, dense, true), rotate(plain, dense, false)))
            .isTrue();
        assertThat(Arrays.deepEquals(rotate(fast, dense, true), rotate(plain, dense, true)))
            .isTrue();
      }
    }
  }

  /**
   * Eleven combinations, dense or else partly triangular and with holes; and then their products.
   */
  private static double[][][] rotate(Space space, boolean dense, boolean inPlace) {
    List<Vec> y = columns(space, 0, 13);
    List<Vec> targets = inPlace ? y.subList(0, 11) : space.vectors(11);
    SplittableRandom random = new SplittableRandom(1);
    Combination[] all = new Combination[targets.size()];
    for (int k = 0; k < all.length; k++) {
      double[] c = random.doubles(y.size(), -1, 1).toArray();
      if (!dense) {
        Arrays.fill(c, k < 4 ? c.length : k, k < 8 ? c.length : k + 2, 0);
      }
      all[k] = Combination.set(targets.get(k), c);
    }
    if (inPlace) {
      space.combine(y, all);
    } else {
      Arrays.stream(all).forEach(one -> space.combine(y, one));
    }
    double[][] low =
        space
            .gram(List.of(), List.of(), List.of(Cross.inGramFormat(targets, targets)))
            .crosses()
            .get(0)
            .low();
    return new double[][][] {space.cross(targets, targets.subList(2, 7)), low};
  }

  private static Space open(int n, int threads, Loops loops) {
    return FastSpace.open(
        new WholeMatrix(Structure.BANDED.matrix(n)), Precision.MIXED, Scaling.NONE, threads, loops);
  }

  private static List<Vec> columns(Space space, int first, int count) {
    return IntStream.range(first, first + count)
        .mapToObj(seed -> space.vector(row -> RandomEntries.normal(seed, row)))
        .toList();
  }

  private static BigDecimal exact(int n, int one, int other) {
    return IntStream.range(0, n)
        .mapToObj(
            row ->
                new BigDecimal(RandomEntries.normal(one, row))
                    .multiply(new BigDecimal(RandomEntries.normal(other, row))))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
