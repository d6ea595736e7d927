package sstep.support;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.Locale;

/** Number printing that depends neither on the JDK nor on the locale. */
public final class Numbers {
  /**
   * The library comes without Jackson, and prints numbers only in messages. There it does no harm
   * that JDK 17 itself sometimes prints a digit more than it needs.
   */
  private static final boolean HAS_JACKSON =
      Numbers.class.getResource("/com/fasterxml/jackson/core/io/NumberOutput.class") != null;

  private Numbers() {}

  /** The shortest text that reads back as x; {@code inf}, {@code -inf} or {@code nan} otherwise. */
  public static String exact(double x) {
    if (!Double.isFinite(x)) {
      return special(x);
    }
    String digits = HAS_JACKSON ? NumberOutput.toString(x, true) : Double.toString(x);
    String text = digits.replace('E', 'e').replace(".0e", "e");
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  /** The digits of {@link #exact} with an exponent, such as 1e-2 or 2.5e-7, for a finite x. */
  public static String scientific(double x) {
    BigDecimal decimal = new BigDecimal(exact(x)).stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    return decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Two significant digits, for people. */
  public static String brief(double x) {
    return Double.isFinite(x) ? String.format(Locale.ROOT, "%.1e", x) : special(x);
  }

  private static String special(double x) {
    return Double.isNaN(x) ? "nan" : x > 0 ? "inf" : "-inf";
  }
}
