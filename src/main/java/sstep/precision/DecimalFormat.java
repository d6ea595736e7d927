package sstep.precision;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import sstep.support.InputException;
import sstep.support.Names;

/**
 * Decimal arithmetic that rounds every input, product and sum half-even to a number of digits.
 * Apfloat's own precision keeps guard digits and sheds digits on cancellation, so operands are held
 * at infinite precision and each result is rounded here.
 */
public record DecimalFormat(int digits, String label) implements GramFormat {
  public static final int MOST_DIGITS = 1000;
  static final DecimalFormat QUAD = new DecimalFormat(34, "quad");

  private static final double BITS_PER_DIGIT = 3.321928094887362;

  public static DecimalFormat of(int digits) {
    return new DecimalFormat(digits, "digits:" + digits);
  }

  static DecimalFormat parseDigits(String typed) {
    String text = typed.strip();
    int digits = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    if (digits < 1 || digits > MOST_DIGITS) {
      throw new InputException(
          "digits:N needs a whole number from 1 to " + MOST_DIGITS + ", not " + Names.quote(text));
    }
    return of(digits);
  }

  @Override
  public double bits() {
    return digits * BITS_PER_DIGIT;
  }

  @Override
  public Gram gram(GramFactors columns, Format working) {
    return new DecimalGram(this, columns, working);
  }

  /** A finite double, converted exactly and then rounded. */
  Apfloat from(double x) {
    return round(new Apfloat(new BigDecimal(x), Apfloat.INFINITE));
  }

  Apfloat add(Apfloat a, Apfloat b) {
    return round(a.add(b));
  }

  Apfloat multiply(Apfloat a, Apfloat b) {
    return round(a.multiply(b));
  }

  /** Rounds once to a binary format, through text: {@code Apfloat.doubleValue} is inexact. */
  static double toBinary(Apfloat x, Format format) {
    double nearest = Double.parseDouble(x.toString());
    if (format == Format.FP64 || !Double.isFinite(nearest)) {
      return nearest;
    }
    int side = new BigDecimal(x.toString()).compareTo(new BigDecimal(nearest));
    return format.round(nearest, side);
  }

  private Apfloat round(Apfloat x) {
    if (x.signum() == 0 || x.size() <= digits) {
      return x;
    }
    return ApfloatMath.roundToPrecision(x, digits, RoundingMode.HALF_EVEN)
        .precision(Apfloat.INFINITE);
  }
}
