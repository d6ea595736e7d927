package sstep.precision;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;

/** {@code digits:N} against BigDecimal with a MathContext. */
class DecimalFormatTest {
  private static final Arithmetic NEAREST = Arithmetic.nearest(Format.FP64);

  @Property(seed = "1", tries = 200)
  void everyOperationAgrees(@ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int digits) {
    Random random = new Random(seed);
    DecimalFormat format = DecimalFormat.of(digits);
    int mode = random.nextInt(4);
    Rules rules =
        new Rules(
            List.of(Rounding.NEAREST, Rounding.UP, Rounding.DOWN, Rounding.ZERO).get(mode),
            SummationMethod.RECURSIVE,
            true);
    Arithmetic arithmetic = Arithmetic.of(Format.FP64, rules, 0);
    RoundingMode[] modes = {
      RoundingMode.HALF_EVEN, RoundingMode.CEILING, RoundingMode.FLOOR, RoundingMode.DOWN
    };
    MathContext context = new MathContext(digits, modes[mode]);
    Apfloat ours = Apfloat.ZERO;
    BigDecimal theirs = BigDecimal.ZERO;
    for (int step = 0; step < 30; step++) {
      double x =
          switch (random.nextInt(4)) {
            case 0 -> (random.nextInt(2000) - 1000) / 8.0; // ties
            case 1 -> -theirs.doubleValue(); // cancellation
            case 2 -> Math.scalb(random.nextGaussian(), random.nextInt(200) - 100);
            default -> random.nextGaussian();
          };
      if (!Double.isFinite(x)) {
        return;
      }
      BigDecimal operand = new BigDecimal(x).round(context);
      Apfloat rounded = format.round(DecimalFormat.exactly(x), arithmetic);
      same(rounded, operand);
      boolean add = random.nextInt(3) > 0;
      ours = format.round(add ? ours.add(rounded) : ours.multiply(rounded), arithmetic);
      theirs = add ? theirs.add(operand, context) : theirs.multiply(operand, context);
      same(ours, theirs);
      if (operand.signum() != 0) {
        same(format.divide(ours, rounded, arithmetic), theirs.divide(operand, context));
      }
      // The root of a rounded square lies very near a number of the format.
      for (Apfloat y :
          List.of(ApfloatMath.abs(ours), format.round(ours.multiply(ours), arithmetic))) {
        BigDecimal root = new BigDecimal(y.toString()).sqrt(new MathContext(3 * digits + 20));
        same(format.sqrt(y, arithmetic), root.round(context));
      }
      assertThat(DecimalFormat.toBinary(ours, NEAREST))
          .isEqualTo(Double.parseDouble(theirs.toString()));
      assertThat(DecimalFormat.toBinary(ours, Arithmetic.nearest(Format.FP32)))
          .isEqualTo((double) Float.parseFloat(theirs.toString()));
    }
  }

  @Property(seed = "2", tries = 40)
  void aWholeProductWithGAgrees(
      @ForAll long seed, @ForAll @IntRange(min = 16, max = 40) int digits) {
    Random random = new Random(seed);
    MathContext context = new MathContext(digits, RoundingMode.HALF_EVEN);
    double[][] y = {random.doubles(7, -1, 1).toArray(), random.doubles(7, -1e5, 1e5).toArray()};
    double[] c = random.doubles(2, -1, 1).toArray();
    double[] product = DecimalFormat.of(digits).gram(GramFactors.of(y), NEAREST).times(c);
    for (int i = 0; i < 2; i++) {
      BigDecimal sum = BigDecimal.ZERO;
      for (int j = 0; j < 2; j++) {
        BigDecimal entry = BigDecimal.ZERO;
        for (int k = 0; k < 7; k++) {
          BigDecimal term =
              new BigDecimal(y[i][k], context).multiply(new BigDecimal(y[j][k], context), context);
          entry = entry.add(term, context);
        }
        sum = sum.add(entry.multiply(new BigDecimal(c[j], context), context), context);
      }
      assertThat(product[i]).isEqualTo(Double.parseDouble(sum.toString()));
    }
  }

  @Property(seed = "3", tries = 3)
  void stochasticRoundingIsUnbiased(@ForAll @IntRange(min = -9, max = 9) int exponent) {
    Rules rules = new Rules(Rounding.STOCHASTIC, SummationMethod.RECURSIVE, true);
    Arithmetic arithmetic = Arithmetic.of(Format.FP64, rules, exponent);
    Apfloat x = new Apfloat("-1.2343e" + exponent, Apfloat.INFINITE);
    Apfloat outer = new Apfloat("-1.24e" + exponent, Apfloat.INFINITE);
    int outward = 0;
    for (int draw = 0; draw < 4000; draw++) {
      outward += DecimalFormat.of(3).round(x, arithmetic).compareTo(outer) == 0 ? 1 : 0;
    }
    // 43 %, within four standard deviations.
    assertThat(outward).isBetween(1720 - 125, 1720 + 125);
  }

  private static void same(Apfloat ours, BigDecimal theirs) {
    assertThat(new BigDecimal(ours.toString())).isEqualByComparingTo(theirs);
  }
}
