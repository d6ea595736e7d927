package sstep.precision;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** Rounds an exact result once, to any format. It holds the stream of stochastic rounding. */
final class Rounder {
  /** It never draws from its stream, so threads may share it. */
  static final Rounder NEAREST = new Rounder(Rounding.NEAREST, 0);

  private static final int FRACTION_BITS = 52;
  private static final long LEADING_BIT = 1L << FRACTION_BITS;

  /** Enough to make any subnormal double a normal one. */
  private static final int LIFT = 64;

  private final Rounding mode;
  private final long seed;
  private SplittableRandom random;

  Rounder(Rounding mode, long seed) {
    this.mode = mode;
    this.seed = seed;
    random = new SplittableRandom(seed);
  }

  /** One whose stream depends on this one's seed and on the key, and not on what was drawn. */
  Rounder branch(long key) {
    return new Rounder(mode, new SplittableRandom(seed ^ key).nextLong());
  }

  boolean aside(BooleanSupplier work) {
    SplittableRandom kept = random;
    random = new SplittableRandom(~seed);
    try {
      return work.getAsBoolean();
    } finally {
      random = kept;
    }
  }

  double chance() {
    return random.nextDouble();
  }

  /**
   * Rounds (high + low)·2^scale, where high is the double nearest to high + low. The sign of low
   * must be exact; its size matters only to the chance in stochastic rounding.
   */
  double round(Format format, double high, double low, int scale) {
    double size = Math.abs(high);
    if (!(size > Double.MIN_NORMAL && size <= Double.MAX_VALUE)) {
      if (size == 0 || !Double.isFinite(size)) {
        return size > 0 ? Math.copySign(format.overflow(), high) : high;
      }
      return round(format, Math.scalb(high, LIFT), Math.scalb(low, LIFT), scale - LIFT);
    }
    boolean negative = high < 0;
    long sticky = low == 0 ? 0 : 1;
    long opposite = (Double.doubleToRawLongBits(high) ^ Double.doubleToRawLongBits(low)) >>> 63;
    // The magnitude, cut off after 53 bits. If sticky is 1, a part of the next unit is left over.
    long bits = Double.doubleToRawLongBits(size) - (sticky & opposite);
    int exponent = (int) (bits >>> FRACTION_BITS) - Double.MAX_EXPONENT + scale;
    if (exponent < format.leastExponent()) {
      return Math.copySign(underflow(format, bits, sticky, scale, negative), high);
    }
    int dropped =
        Format.MOST_DIGITS - format.digits() + Math.max(format.minExponent() - exponent, 0);
    long mask = (1L << dropped) - 1;

    // What is added carries into the kept bits just when the magnitude is to be rounded up.
    if (mode == Rounding.NEAREST) {
      long odd = (bits | LEADING_BIT) >>> dropped & 1;
      bits += dropped == 0 ? sticky & opposite : (mask >>> 1) + (odd | sticky);
    } else if (mode != Rounding.STOCHASTIC) {
      bits += mode.isOutward(negative) ? mask + sticky : 0;
    } else if (sticky != 0) {
      double leftOver = (negative ? -low : low) / Math.ulp(Double.longBitsToDouble(bits));
      bits += (random.nextLong() & mask) + (long) (random.nextDouble() + (leftOver + opposite));
    } else if ((bits & mask) != 0) {
      bits += random.nextLong() & mask;
    }
    double rounded = Double.longBitsToDouble(bits & ~mask);
    rounded = scale == 0 ? rounded : Math.scalb(rounded, scale);
    if (rounded > format.largest()) {
      rounded = mode.isInward(negative) ? format.largest() : format.overflow();
    }
    return Math.copySign(rounded, high);
  }

  /**
   * Zero or the least positive number, for a magnitude between them. Without subnormals both are
   * even; a tie then goes up, as in Higham and Pranesh's chop.
   */
  private double underflow(Format format, long bits, long sticky, int scale, boolean negative) {
    double share = Math.scalb(Double.longBitsToDouble(bits), scale - format.leastExponent());
    boolean up =
        switch (mode) {
          case NEAREST -> share > 0.5 || (share == 0.5 && (sticky != 0 || !format.subnormals()));
          case STOCHASTIC -> random.nextDouble() < share;
          case UP, DOWN, ZERO -> mode.isOutward(negative);
        };
    return up ? Math.scalb(1.0, format.leastExponent()) : 0;
  }
}
