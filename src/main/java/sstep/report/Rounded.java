package sstep.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers with few digits, for people. */
public final class Rounded {
  /** Counts up to here are written in full. */
  private static final double LARGEST_COUNT = 1e7;

  private Rounded() {}

  /**
   * A finite x to so many significant digits, such as 0.25 or 1.7e-15. A count, or the median of
   * two, is exact, and no digit before the point is rounded away.
   */
  public static String of(double x, int digits) {
    if (Math.abs(x) < LARGEST_COUNT && 2 * x == Math.rint(2 * x)) {
      return BigDecimal.valueOf(x).stripTrailingZeros().toPlainString();
    }
    BigDecimal rounded = new BigDecimal(x).round(new MathContext(digits));
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -2 && exponent < 4) {
      return new BigDecimal(x)
          .setScale(Math.max(0, digits - 1 - exponent), RoundingMode.HALF_UP)
          .toPlainString();
    }
    return rounded
            .scaleByPowerOfTen(-exponent)
            .setScale(digits - 1, RoundingMode.UNNECESSARY)
            .toPlainString()
        + "e"
        + exponent;
  }
}
