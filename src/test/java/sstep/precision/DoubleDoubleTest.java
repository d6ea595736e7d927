package sstep.precision;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apfloat;

/** Double-double against Apfloat at infinite precision. */
class DoubleDoubleTest {
  @Property(seed = "1", tries = 300)
  void errorsOfSumsAndProductsAreExact(@ForAll long seed) {
    Random random = new Random(seed);
    int exponent = random.nextInt(2000) - 990;
    double a = Math.scalb(random.nextGaussian(), exponent);
    double b = Math.scalb(random.nextGaussian(), random.nextInt(100) - 50 - exponent / 2);
    assertThat(exact(a + b).add(exact(Exact.sumError(a, b, a + b))))
        .isEqualByComparingTo(exact(a).add(exact(b)));
    for (double error :
        new double[] {Exact.productError(a, b, a * b), Exact.splitProductError(a, b, a * b)}) {
      assertThat(exact(a * b).add(exact(error))).isEqualByComparingTo(exact(a).multiply(exact(b)));
    }
  }

  /** The second half of each sum cancels the first to the last bit or two. */
  @Property(seed = "2", tries = 60)
  void illConditionedSumsKeepTheirErrorBound(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int half) {
    Random random = new Random(seed);
    double[] x = new double[2 * half];
    double[] y = new double[2 * half];
    for (int i = 0; i < half; i++) {
      x[i] = Math.scalb(random.nextGaussian(), random.nextInt(40));
      y[i] = random.nextGaussian();
      x[half + i] = -Math.nextUp(x[i]);
      y[half + i] = y[i];
    }
    DoubleDoubleGram gram =
        DoubleDoubleGram.of(GramFactors.of(new double[][] {x, y}), Arithmetic.nearest(Format.FP64));
    double magnitude =
        Arithmetic.nearest(Format.FP64)
            .dot(
                Arrays.stream(x).map(Math::abs).toArray(),
                Arrays.stream(y).map(Math::abs).toArray());
    Apfloat computed = exact(gram.entry(0, 1).hi()).add(exact(gram.entry(0, 1).lo()));
    assertThat(Math.abs(computed.subtract(dot(x, y)).doubleValue()))
        .isLessThanOrEqualTo(3 * x.length * 0x1p-106 * magnitude);
    assertThat(Sum.dot(x, y)).isEqualTo(gram.entry(1, 0));
  }

  /** Two columns that differ by 1e-9: G·(1, −1) loses nine digits, which fp64 could not spare. */
  @Property(seed = "3", tries = 30)
  void theProductWithGIsRoundedOnlyOnce(@ForAll long seed) {
    Random random = new Random(seed);
    double[] x = random.doubles(20, 1, 2).toArray();
    double[] y = Arrays.stream(x).map(entry -> entry * (1 + 1e-9 * random.nextDouble())).toArray();
    double[] product =
        DoubleDoubleFormat.DD
            .gram(GramFactors.of(new double[][] {x, y}), Arithmetic.nearest(Format.FP64))
            .times(new double[] {0.1, -0.1});
    Apfloat truth = dot(x, x).subtract(dot(x, y)).multiply(exact(0.1));
    assertThat(product[0]).isEqualTo(Double.parseDouble(truth.toString()));
  }

  @Property(seed = "4", tries = 5)
  void aColumnThatOverflowedIsSkippedWithItsCoefficient(@ForAll @IntRange(min = 1, max = 9) int c) {
    double[][] columns = {{1, 2}, {Double.POSITIVE_INFINITY, Double.NaN}};
    for (GramFormat format :
        new GramFormat[] {Format.FP64, DoubleDoubleFormat.DD, DecimalFormat.QUAD}) {
      Gram gram = format.gram(GramFactors.of(columns), Arithmetic.nearest(Format.FP64));
      assertThat(gram.times(new double[] {c, 0})[0]).isEqualTo(5.0 * c);
      assertThat(gram.times(new double[] {c, 1})[0]).isNaN();
    }
  }

  private static Apfloat dot(double[] x, double[] y) {
    Apfloat sum = Apfloat.ZERO;
    for (int i = 0; i < x.length; i++) {
      sum = sum.add(exact(x[i]).multiply(exact(y[i])));
    }
    return sum;
  }

  private static Apfloat exact(double x) {
    return new Apfloat(new BigDecimal(x), Apfloat.INFINITE);
  }
}
