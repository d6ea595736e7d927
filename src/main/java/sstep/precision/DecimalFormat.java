package sstep.precision;

import java.math.BigDecimal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
  private static final int GUARD_DIGITS = 5;
  private static final Apfloat HALF = exactly(0.5);
  private static final Apfloat MINUS_HALF = exactly(-0.5);
  private static final Apfloat TWO = exactly(2);
  private static final Arithmetic NEAREST = Arithmetic.nearest(Format.FP64);

  /**
   * Apfloat's own rounding parses two such powers from text each time, which is most of its cost.
   */
  private static final Map<Long, Apfloat> POWERS_OF_TEN = new ConcurrentHashMap<>();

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
    long shift = digits - x.scale();
    Apfloat scaled = x.multiply(powerOfTen(shift));
    Apfloat kept = scaled.truncate();
    boolean outwards =
        switch (run.rules().rounding()) {
          case NEAREST -> isNearerOutwards(kept, scaled.frac());
          case UP -> x.signum() > 0;
          case DOWN -> x.signum() < 0;
          case ZERO -> false;
          case STOCHASTIC -> run.chance() < Math.abs(scaled.frac().doubleValue());
        };
    if (outwards) {
      kept = x.signum() > 0 ? kept.add(Apfloat.ONE) : kept.subtract(Apfloat.ONE);
    }
    return kept.multiply(powerOfTen(-shift));
  }

  /** A tie goes to the even neighbour. */
  private static boolean isNearerOutwards(Apfloat whole, Apfloat fraction) {
    int side = fraction.signum() > 0 ? fraction.compareTo(HALF) : MINUS_HALF.compareTo(fraction);
    return side == 0 ? whole.mod(TWO).signum() != 0 : side > 0;
  }

  private static Apfloat powerOfTen(long exponent) {
    Apfloat known = POWERS_OF_TEN.get(exponent);
    return known != null
        ? known
        : POWERS_OF_TEN.computeIfAbsent(exponent, k -> new Apfloat("1e" + k, Apfloat.INFINITE));
  }

  /** x / y for numbers of this format and y ≠ 0, rounded once. */
  public Apfloat divide(Apfloat x, Apfloat y, Arithmetic run) {
    return roundInexact(x.precision(guarded()).divide(y.precision(guarded())), run);
  }

  /** √x for a number x ≥ 0 of this format, rounded once. */
  public Apfloat sqrt(Apfloat x, Arithmetic run) {
    return roundInexact(ApfloatMath.sqrt(x.precision(guarded())), run);
  }

  private int guarded() {
    return 2 * digits + 2 * GUARD_DIGITS;
  }

  /**
   * A quotient or root of N-digit numbers that is not itself a number of the format or a tie
   * differs from those within 2N + 2 digits. So rounding to a few more removes Apfloat's error from
   * the former, and moves no other across one.
   */
  private Apfloat roundInexact(Apfloat approximate, Arithmetic run) {
    DecimalFormat finer = new DecimalFormat(2 * digits + GUARD_DIGITS, label);
    return round(finer.round(approximate.precision(Apfloat.INFINITE), NEAREST), run);
  }
}
