package sstep.precision;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import sstep.support.InputException;
import sstep.support.Names;

/**
 * Decimal arithmetic that rounds every input, product and sum to a number of digits. Apfloat's own
 * precision keeps guard digits and sheds digits on cancellation, so operands are held at infinite
 * precision and each result is rounded here.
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
  public Gram gram(GramFactors columns, Arithmetic working) {
    return new DecimalGram(this, columns, working);
  }

  /** A finite double, exactly. */
  public static Apfloat exactly(double x) {
    return new Apfloat(new BigDecimal(x), Apfloat.INFINITE);
  }

  /** Rounds once to a binary format, through text: {@code Apfloat.doubleValue} is inexact. */
  public static double toBinary(Apfloat x, Arithmetic binary) {
    return binary.round(new BigDecimal(x.toString()));
  }

  /** An exact result, rounded by the mode of a run's arithmetic and from its stream. */
  public Apfloat round(Apfloat x, Arithmetic run) {
    if (x.signum() == 0 || x.size() <= digits) {
      return x;
    }
    return switch (run.rules().rounding()) {
      case NEAREST -> round(x, RoundingMode.HALF_EVEN);
      case UP -> round(x, RoundingMode.CEILING);
      case DOWN -> round(x, RoundingMode.FLOOR);
      case ZERO -> round(x, RoundingMode.DOWN);
      case STOCHASTIC -> {
        Apfloat inner = round(x, RoundingMode.DOWN);
        Apfloat spacings = ApfloatMath.scale(x.subtract(inner), digits - x.scale());
        yield run.chance() < Math.abs(spacings.doubleValue()) ? round(x, RoundingMode.UP) : inner;
      }
    };
  }

  private Apfloat round(Apfloat x, RoundingMode mode) {
    return ApfloatMath.roundToPrecision(x, digits, mode).precision(Apfloat.INFINITE);
  }
}
