package sstep.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Arithmetic;
import sstep.precision.Format;
import sstep.precision.Precision;
import sstep.support.Progress;
import sstep.testing.DenseMatrices;

/** The measuring instruments against closed forms. */
class AnalysisTest {
  /** Y = [1 1; 0 δ; 0 0] has singular values √2 and δ/√2, to first order. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-9, 1e-13})
  void gammaIsRightFarBeyondTheReachOfFp64(double delta) {
    for (double scale : new double[] {1, 1e-200, 1e200}) {
      double[][] y = {{scale, 0, 0}, {scale, scale * delta, 0}};
      assertThat(BasisCondition.of(y).gamma()).isCloseTo(2 / delta, withinPercentage(0.01));
    }
  }

  @Test
  void gammaOfBadlyScaledOrthogonalColumnsIsTheirRatio() {
    double[] x = new double[3000];
    double[] y = new double[3000];
    Arrays.fill(x, 0, 1500, 1e-30);
    Arrays.fill(y, 1500, 3000, -1e30);
    assertThat(BasisCondition.of(new double[][] {x, y}).gamma())
        .isCloseTo(1e60, withinPercentage(1e-8));
  }

  @Test
  void gammaIsInfiniteWhereItCannotBeKnown() {
    assertThat(BasisCondition.of(new double[][] {{1, 0, 0}, {1, 1e-15, 0}}).gamma()).isInfinite();
    assertThat(BasisCondition.of(new double[][] {{1, 2}, {2, 4}}).gamma()).isInfinite();
    assertThat(BasisCondition.of(new double[][] {{1}, {3}}).gamma()).isInfinite();
    assertThat(BasisCondition.of(new double[][] {{1, 0}, {0, Double.NaN}}).gamma()).isInfinite();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-150, 1e150})
  void theSpectrumOfAGridIsKnown(double scale) {
    for (int grid : new int[] {12, 60}) {
      SymmetricMatrix a = Poisson.square(grid, 5).load().map(value -> scale * value);
      double low = scale * (4 - 4 * Math.cos(Math.PI / (grid + 1)));
      double high = 8 * scale - low;
      Spectrum spectrum = Spectrum.of(a);
      assertThat(spectrum.estimated()).isEqualTo(grid == 60);
      assertThat(spectrum.interval().low())
          .isCloseTo(low, withinPercentage(grid == 60 ? 0.1 : 1e-10));
      assertThat(spectrum.interval().high())
          .isCloseTo(high, withinPercentage(grid == 60 ? 0.1 : 1e-10));
      if (spectrum.estimated()) {
        assertThat(spectrum.safe().low()).isBetween(0.95 * low, low);
        assertThat(spectrum.safe().high()).isBetween(high, 1.02 * high);
      }
      assertThat(Constants.of(a, spectrum, Progress.SILENT).theta()).isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void theRightHandSideHasEqualComponentsInTheEigenbasis() {
    int n = 30;
    double[] b = Spectrum.eigenEqual(DenseMatrices.secondDifference(n, 2), Progress.SILENT);
    for (int k = 1; k <= n; k++) {
      double angle = k * Math.PI / (n + 1);
      double[] q =
          Vectors.unit(IntStream.rangeClosed(1, n).mapToDouble(i -> Math.sin(i * angle)).toArray());
      double firstLargest =
          Arrays.stream(q)
              .filter(x -> Math.abs(x) > Vectors.largest(q) - 1e-12)
              .findFirst()
              .orElseThrow();
      assertThat(Arithmetic.nearest(Format.FP64).dot(q, b) * Math.signum(firstLargest))
          .isCloseTo(1 / Math.sqrt(n), within(1e-12));
    }
  }

  /** With b = e₁, x*_i = (n + 1 − i)/(n + 1), whose rounding errors the measurement must see. */
  @ParameterizedTest
  @ValueSource(ints = {6, 2002})
  void theTrueSolutionIsBeyondFp64(int n) {
    SymmetricMatrix a = DenseMatrices.secondDifference(n, 2);
    double[] b = new double[n];
    b[0] = 1;
    double[] x = IntStream.range(0, n).mapToDouble(i -> (n - i) / (n + 1.0)).toArray();
    double[] e =
        IntStream.range(0, n).mapToDouble(i -> Math.fma(-x[i], n + 1, n - i) / (n + 1)).toArray();
    double[] r = new double[n];
    a.multiply(e, r);
    double expected = Math.sqrt(Arithmetic.nearest(Format.FP64).dot(e, r) / x[0]);
    TrueSolution solution =
        TrueSolution.of(a, b, Corrector.of(a, Progress.SILENT).orElseThrow())
            .solution()
            .orElseThrow();
    assertThat(solution.relativeError(x, r)).isCloseTo(expected, withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0x1p-400, 0x1p400})
  void stepErrorsBelowTheUnitRoundoffAreSeen(double scale) {
    double tiny = 0x1p-40;
    SymmetricMatrix a =
        DenseMatrices.sparse(new double[] {2 * scale}, new double[] {scale, 2 * scale});
    Map<Quantity, Double> errors =
        new StepErrors(a, 3 * scale, new double[] {1, 0})
            .step(2 * scale, scale, new double[] {tiny, 1});
    assertThat(errors)
        .containsEntry(Quantity.NORMALITY, tiny * tiny)
        .containsEntry(Quantity.ORTHOGONALITY, scale * tiny)
        .containsEntry(Quantity.COLUMN_ERROR, scale * tiny)
        .containsEntry(Quantity.AV_T_DEVIATION, 0.0);
  }

  @Test
  void aCorrectorThatGetsNowhereProvesNothingAboutTheMatrix() {
    SymmetricMatrix a = DenseMatrices.secondDifference(3, 2);
    for (double gain : new double[] {0, 1e-3}) {
      assertThat(TrueSolution.of(a, new double[] {1, 0, 0}, r -> Vectors.times(gain, r)))
          .isEqualTo(new TrueSolution.Search(Optional.empty(), false));
    }
  }

  @Test
  void eachVariantHasItsOwnEpsilons() {
    Constants a = new Constants(100, 7, 2, 1.5);
    double eps = 0x1p-23;
    Bounds classical = Theorem.classical(a, Precision.parse("fp32/fp32")).at(3, 1, 0);
    Bounds uniform = Theorem.sStep(a, Precision.parse("fp32/digits:10"), 5).at(3, 10, 4);
    Bounds mixed = Theorem.sStep(a, Precision.parse("fp32/fp64"), 5).at(3, 10, 4);
    assertThat(List.of(classical.eps0(), uniform.eps0(), mixed.eps0()))
        .containsExactly(208 * eps, 34_000 * eps, 1180 * eps);
    assertThat(List.of(classical.eps1(), uniform.eps1(), mixed.eps1()))
        .containsExactly(17.5 * eps, 1570 * eps, 1570 * eps);
    assertThat(mixed.ritzDistance())
        .isCloseTo(64 * 2 * Math.sqrt(2) * 6 * 1180 * eps, withinPercentage(1e-12));
    assertThat(mixed.stabilisation())
        .isCloseTo(Math.sqrt(6) * 9 * 2 * 6 * 1180 * eps, withinPercentage(1e-12));
    // i(3ε₀ + 2ε₁) = 6680 iε passes 1 after row 1255.
    Theorem theorem = Theorem.sStep(a, Precision.parse("fp32/fp64"), 5);
    assertThat(theorem.at(1255, 10, 4).assumptionsHold()).isTrue();
    assertThat(theorem.at(1256, 10, 4).assumptionsHold()).isFalse();
  }

  /** Vectors that are far from orthogonal, so that plain matrix products are an oracle. */
  @Test
  void hIsFormedFromItsDefinition() {
    double[][] v = {{1, 0, 2}, {3, 1, 0}, {1, 2, 5}, {2, -1, 1}};
    double[][] t = {{2, 3, 0}, {3, 5, 7}, {0, 7, 11}};
    double[] beta = {3, 7, 13};
    InnerProducts products = new InnerProducts();
    Arrays.stream(v).forEach(products::add);
    List<LanczosRow> rows =
        IntStream.range(0, 3)
            .mapToObj(
                i ->
                    new LanczosRow(
                        i + 1,
                        0,
                        t[i][i],
                        beta[i],
                        1,
                        1,
                        1,
                        Map.of(),
                        new Bounds(i + 1, 1, 3, 1, true),
                        Map.of()))
            .toList();
    double[][] bounds = {{1}, {7, 2}, {6, 7, 2}};
    for (int i = 0; i < 3; i++) {
      double worst = 0;
      for (int l = 0; l <= i; l++) {
        double eta = i == 2 ? -beta[2] * Arithmetic.nearest(Format.FP64).dot(v[l], v[3]) : 0;
        for (int k = 0; k < 3; k++) {
          eta += k < i ? t[l][k] * Arithmetic.nearest(Format.FP64).dot(v[k], v[i]) : 0;
          eta -= l < k ? Arithmetic.nearest(Format.FP64).dot(v[l], v[k]) * t[k][i] : 0;
        }
        worst = Math.max(worst, Math.abs(eta) / bounds[i][l]);
      }
      assertThat(products.recurrenceRatio(rows, i + 1)).isEqualTo(worst);
    }
    // [4 3; 3 9] has the eigenvalues (13 ± √61)/2.
    assertThat(products.globalOrthogonality(1)).isCloseTo((13 + Math.sqrt(61)) / 2, within(1e-14));
  }
}
