package sstep.precision;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sstep.support.InputException;
import sstep.support.Names;

/**
 * A set of binary floating-point numbers, all of which are doubles. {@link Arithmetic} computes in
 * it.
 *
 * @param digits the significand's bits, the leading one included
 * @param minExponent that of the least normal number
 * @param overflow what a number beyond {@code largest} becomes: infinity or NaN
 */
public record Format(
    String label, int digits, int minExponent, double largest, double overflow, boolean subnormals)
    implements GramFormat {
  public static final int LEAST_DIGITS = 2;
  public static final int MOST_DIGITS = 53;

  public static final Format FP64 = ieee("fp64", 53, 1023);
  public static final Format FP32 = ieee("fp32", 24, 127);
  public static final Format TF32 = ieee("tf32", 11, 127);
  public static final Format FP16 = ieee("fp16", 11, 15);
  public static final Format BF16 = ieee("bf16", 8, 127);
  public static final Format FP8_E5M2 = ieee("fp8-e5m2", 3, 15);

  /** As the Open Compute Project defines it: no infinity, and all ones stand for NaN. */
  public static final Format FP8_E4M3 = new Format("fp8-e4m3", 4, -6, 448, Double.NaN, true);

  public static final List<Format> NAMED =
      List.of(FP64, FP32, TF32, FP16, BF16, FP8_E4M3, FP8_E5M2);

  private static final String BITS = "bits:";

  private static Format ieee(String label, int digits, int maxExponent) {
    double largest = Math.scalb(2 - Math.scalb(1.0, 1 - digits), maxExponent);
    return new Format(label, digits, 1 - maxExponent, largest, Double.POSITIVE_INFINITY, true);
  }

  /** {@code bits:T:EMAX}, by IEEE's rules. */
  public static Format ofBits(int digits, int maxExponent) {
    String range = maxExponent == Double.MAX_EXPONENT ? "" : ":" + maxExponent;
    return ieee(BITS + digits + range, digits, maxExponent);
  }

  public static Format parse(String typed) {
    return parse("format", typed);
  }

  static Format parse(String what, String typed) {
    return find(typed).orElseThrow(() -> Names.unknown(what, typed, names()));
  }

  /** The names to offer in a message. */
  static List<String> names() {
    return Stream.concat(NAMED.stream().map(Format::label), Stream.of("bits:T", "bits:T:EMAX"))
        .toList();
  }

  static Optional<Format> find(String typed) {
    String name = Names.normalise(typed);
    if (!name.startsWith(BITS)) {
      return NAMED.stream().filter(format -> format.label.equals(name)).findFirst();
    }
    String[] parts = name.substring(BITS.length()).split(":", 2);
    int digits = whole("T, the significant bits,", parts[0], LEAST_DIGITS, MOST_DIGITS);
    int most = Double.MAX_EXPONENT;
    return Optional.of(
        ofBits(
            digits,
            parts.length == 1 ? most : whole("EMAX, the largest exponent,", parts[1], 1, most)));
  }

  private static int whole(String what, String typed, int least, int most) {
    int value = typed.strip().matches("\\d{1,9}") ? Integer.parseInt(typed.strip()) : 0;
    if (value < least || value > most) {
      throw new InputException(
          "in bits:T:EMAX, %s is a whole number from %s to %s, not %s"
              .formatted(what, least, most, Names.quote(typed)));
    }
    return value;
  }

  @Override
  public Format withSubnormals(boolean kept) {
    return kept == subnormals
        ? this
        : new Format(label, digits, minExponent, largest, overflow, kept);
  }

  /** Whether every double is a number of this format. */
  public boolean isFp64() {
    return digits == MOST_DIGITS && minExponent == Double.MIN_EXPONENT && subnormals;
  }

  /** The nearest number, ties to even, whatever a run's rounding: this is how data are stored. */
  public double round(double x) {
    double size = Math.abs(x);
    if (size >= smallestNormal() && size <= largest) {
      int dropped = MOST_DIGITS - digits;
      long bits = Double.doubleToRawLongBits(x);
      long mask = (1L << dropped) - 1;
      return Double.longBitsToDouble((bits + (mask >>> 1) + (bits >>> dropped & mask & 1)) & ~mask);
    }
    return x == 0 ? x : Rounder.NEAREST.round(this, x, 0, 0);
  }

  /** The machine epsilon: the distance from 1 to the next number. */
  public double epsilon() {
    return Math.scalb(1.0, 1 - digits);
  }

  public double smallestNormal() {
    return Double.longBitsToDouble((long) (minExponent + Double.MAX_EXPONENT) << 52);
  }

  /** The exponent of the least positive number. */
  int leastExponent() {
    return subnormals ? minExponent - digits + 1 : minExponent;
  }

  @Override
  public double bits() {
    return digits;
  }

  @Override
  public boolean holds(Format other) {
    return digits >= other.digits && minExponent <= other.minExponent && largest >= other.largest;
  }

  @Override
  public Gram gram(GramFactors columns, Arithmetic working) {
    return BinaryGram.of(columns, working.in(this), working);
  }
}
