package sstep.precision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTest {
  @Test
  void fp32AgreesWithFloatBitForBit() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 2_000_000; i++) {
      float a = Float.intBitsToFloat(random.nextInt());
      float b =
          i % 2 == 0
              ? Float.intBitsToFloat(random.nextInt())
              : a * (float) random.nextDouble(-2, 2);
      double any = Double.longBitsToDouble(random.nextLong());
      double tie = 0.5 * a + 0.5 * Math.nextUp(a);
      for (double x : new double[] {any, tie, Math.nextUp(tie), Math.nextDown(tie)}) {
        assertEquals((double) (float) x, Format.FP32.round(x));
      }
      assertEquals((double) (a + b), Format.FP32.round((double) a + b));
      assertEquals((double) (a * b), Format.FP32.round((double) a * b));
      assertEquals((double) (a / b), Format.FP32.round((double) a / b));
    }
    double limit = Float.MAX_VALUE + 0.5 * Math.ulp(Float.MAX_VALUE);
    for (double x :
        new double[] {
          0,
          -0.0,
          limit,
          Math.nextDown(limit),
          0x1p-150,
          -0x1p-150,
          Double.NaN,
          Double.NEGATIVE_INFINITY
        }) {
      assertEquals((double) (float) x, Format.FP32.round(x));
    }
  }

  /** Every value stays, and every boundary between two values goes the right way. */
  @ParameterizedTest
  @CsvSource({"fp16, 10, 5", "bf16, 7, 8", "fp8-e5m2, 2, 5", "bits:4:7, 3, 4"})
  void everyValueAndBoundaryOfAShortFormat(String name, int fractionBits, int exponentBits) {
    Format format = Format.parse(name);
    double[] values = decode(fractionBits, exponentBits);
    int overflow = values.length - 1;
    assertThat(format.largest()).isEqualTo(values[overflow - 1]);
    assertThat(format.epsilon()).isEqualTo(Math.scalb(1.0, -fractionBits));
    for (int bits = 0; bits < overflow; bits++) {
      double below = values[bits];
      double above = bits + 1 == overflow ? Double.POSITIVE_INFINITY : values[bits + 1];
      double tie = (below + values[bits + 1]) / 2;
      for (double sign : new double[] {1, -1}) {
        assertEquals(sign * below, format.round(sign * below));
        assertEquals(sign * below, format.round(sign * Math.nextDown(tie)));
        assertEquals(sign * (bits % 2 == 0 ? below : above), format.round(sign * tie));
        assertEquals(sign * above, format.round(sign * Math.nextUp(tie)));
        // A wider number just off the tie must not be rounded twice.
        assertEquals(sign * above, Arithmetic.nearest(format).round(sign * tie, sign * 1e-300));
        assertEquals(sign * below, Arithmetic.nearest(format).round(sign * tie, -sign * 1e-300));
      }
    }
  }

  /** Every value, added to and multiplied by a random partner, against exact arithmetic. */
  @ParameterizedTest
  @CsvSource({"fp16, 10, 5", "bf16, 7, 8", "fp8-e5m2, 2, 5", "bits:4:7, 3, 4"})
  void operationsOnEveryValueAreCorrectlyRounded(String name, int fractionBits, int exponentBits) {
    Format format = Format.parse(name);
    double[] values = decode(fractionBits, exponentBits);
    BigDecimal[] exact = Arrays.stream(values).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < values.length - 1; i++) {
      int j = random.nextInt(values.length - 1);
      assertEquals(nearest(exact[i].add(exact[j]), exact), format.round(values[i] + values[j]));
      assertEquals(
          nearest(exact[i].subtract(exact[j]).abs(), exact),
          Math.abs(format.round(values[i] - values[j])));
      assertEquals(
          nearest(exact[i].multiply(exact[j]), exact), format.round(values[i] * values[j]));
    }
  }

  /** The non-negative values by their bit patterns, and last the power of two that overflows. */
  private static double[] decode(int fractionBits, int exponentBits) {
    int one = 1 << fractionBits;
    int bias = (1 << (exponentBits - 1)) - 1;
    double[] values = new double[((1 << exponentBits) - 1) * one + 1];
    Arrays.setAll(
        values,
        bits ->
            Math.scalb(
                (double) (bits < one ? bits : one + bits % one),
                Math.max(bits / one, 1) - bias - fractionBits));
    return values;
  }

  private static double nearest(BigDecimal x, BigDecimal[] values) {
    int found = Arrays.binarySearch(values, x);
    int index = Math.min(found >= 0 ? found : -found - 1, values.length - 1);
    if (index > 0) {
      int side = x.add(x).compareTo(values[index - 1].add(values[index]));
      index -= side < 0 || (side == 0 && index % 2 == 1) ? 1 : 0;
    }
    return index == values.length - 1 ? Double.POSITIVE_INFINITY : values[index].doubleValue();
  }
}
