package sstep.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.matrix.Poisson;
import sstep.support.Progress;
import sstep.testing.DenseMatrices;

/** The double-double eigensolvers against closed forms, far below fp64's rounding errors. */
class WideSpectrumTest {
  @ParameterizedTest
  @ValueSource(ints = {0, -500, 500})
  void aGridHasItsEigenvaluesToThirtyDigits(int exponent) {
    int grid = 7;
    WideSpectrum spectrum =
        WideSpectrum.of(
            Poisson.square(grid, 5).load().map(x -> Math.scalb(x, exponent)), Progress.SILENT);
    DD[] line = new DD[grid];
    for (int k = 0; k < grid; k++) {
      Apfloat angle = ApfloatMath.pi(50).multiply(new Apfloat(2 * k + 2)).divide(new Apfloat(32));
      line[k] = DD.from(new BigDecimal(ApfloatMath.sin(angle).toString())).square().multiply(4);
    }
    for (DD x : line) {
      for (DD y : line) {
        assertThat(spectrum.distance(x.add(y).scalb(exponent)))
            .isLessThan(Math.scalb(1e-29, exponent));
      }
    }
  }

  /** HDH/16, with H Hadamard's matrix of order 16, is exact in fp64. */
  @Test
  void eigenvaluesAFewRoundingErrorsApartAreCounted() {
    double[] d = IntStream.range(0, 16).mapToDouble(k -> k % 4 - 1 + (k >> 2) * 0x1p-46).toArray();
    double[][] a = new double[16][16];
    for (int i = 0; i < 16; i++) {
      for (int j = 0; j < 16; j++) {
        for (int k = 0; k < 16; k++) {
          a[i][j] += (Integer.bitCount((i ^ j) & k) % 2 == 0 ? d[k] : -d[k]) / 16;
        }
      }
    }
    WideSpectrum spectrum = WideSpectrum.of(DenseMatrices.sparse(a), Progress.SILENT);
    Arrays.sort(d);
    for (int k = 0; k < 16; k++) {
      assertThat(spectrum.distance(DD.ofSum(d[k], 1e-20))).isCloseTo(1e-20, within(1e-29));
      assertThat(spectrum.countBelow(DD.ofSum(d[k], 1e-25))).isEqualTo(k + 1);
    }
    assertThat(spectrum.isBeyond(DD.ofSum(d[15], 1e-25))).isTrue();
    assertThat(spectrum.isBeyond(DD.ofSum(d[15], -1e-25))).isFalse();
  }

  /** The top two eigenvalues of Wilkinson's W₂₅⁺ agree in fp64; one vector is even, one odd. */
  @Test
  void theVectorsOfAPairThatFp64CannotSplitAreToldApart() {
    double[] diagonal = IntStream.rangeClosed(-12, 12).mapToDouble(Math::abs).toArray();
    double[] ones = new double[24];
    Arrays.fill(ones, 1);
    WideTridiagonal t = WideTridiagonal.of(diagonal, ones, 25);
    DD[] values = t.eigenvalues();
    assertThat(values[24].subtract(values[23]).hi()).isBetween(1e-19, 1e-17);
    double[] even = t.eigenvector(values[24]);
    double[] odd = t.eigenvector(values[23]);
    for (int k = 0; k < 25; k++) {
      assertThat(even[k]).isCloseTo(even[24 - k], within(1e-11));
      assertThat(odd[k]).isCloseTo(-odd[24 - k], within(1e-11));
    }
  }

  /** Clement's matrix has the eigenvalues −(m−1), −(m−3), …, m−1; a zero pivot meets 0. */
  @Test
  void aZeroPivotDoesNoHarm() {
    int m = 41;
    DD[] beside = IntStream.range(1, m).mapToObj(k -> DD.of(k * (m - k)).sqrt()).toArray(DD[]::new);
    DD[] zeros = new DD[m];
    Arrays.fill(zeros, DD.ZERO);
    WideTridiagonal t = new WideTridiagonal(zeros, beside);
    DD[] values = t.eigenvalues();
    for (int k = 0; k < m; k++) {
      assertThat(values[k].subtract(2 * k - (m - 1)).hi()).isCloseTo(0, within(1e-28));
    }
    double[] q = t.eigenvector(DD.ZERO);
    assertThat(Vectors.norm(q)).isCloseTo(1, within(1e-15));
    for (int k = 1; k + 1 < m; k++) {
      assertThat(beside[k - 1].hi() * q[k - 1] + beside[k].hi() * q[k + 1])
          .isCloseTo(0, within(1e-14));
    }
  }
}
