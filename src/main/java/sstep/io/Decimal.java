package sstep.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Parses decimal numbers from bytes, correctly rounded. The exponent's letter may be E, Fortran's D
 * or Q, or Julia's f; Fortran leaves it out before three digits, as in {@code 0.15-120}.
 *
 * <p>The leading 19 digits are multiplied by the leading 64 bits of the power of ten. Where the
 * product's error could decide the rounding, about once in 500 random numbers, the JDK takes over.
 *
 * <p>FastDoubleParser 2.0.1 gives the same bits, but reads none of Fortran's exponents, and takes a
 * quarter longer, as the end of each number must be found for it first.
 */
final class Decimal {
  private static final int MOST_DIGITS = 19;
  private static final int LARGEST_POWER = 342;
  private static final long EXPONENT_CAP = 100_000_000;
  private static final double[] EXACT_POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  /** Filled on demand, as start-up counts. */
  private static final AtomicReferenceArray<Power> POWERS =
      new AtomicReferenceArray<>(2 * LARGEST_POWER + 1);

  private final boolean fortran;
  private long digits;
  private int end;
  private boolean hasPoint;
  private boolean hasExponent;

  /** In a Fortran field any exponent may lack its letter, and a blank may stand for its plus. */
  Decimal(boolean fortran) {
    this.fortran = fortran;
  }

  /** Where the last number ended. */
  int end() {
    return end;
  }

  boolean hasPoint() {
    return hasPoint;
  }

  boolean hasExponent() {
    return hasExponent;
  }

  /** The number that fills the text, or NaN. */
  double parse(String text) {
    byte[] bytes = text.getBytes(ISO_8859_1);
    double value = parse(bytes, 0, bytes.length, 0);
    return end == bytes.length ? value : Double.NaN;
  }

  /** The number that starts at {@code from}, times 10^shift; NaN if there is none. */
  double parse(byte[] text, int from, int to, int shift) {
    byte sign = from < to ? text[from] : 0;
    // Signs are unpredictable, so they are applied without a branch.
    long negative = sign == '-' ? 1 : 0;
    int first = from + (((sign - '+') & ~('-' - '+')) == 0 ? 1 : 0);
    digits = 0;
    int p = run(text, first, to);
    int count = p - first;
    int decimals = 0;
    hasPoint = p < to && text[p] == '.';
    if (hasPoint) {
      int fraction = p + 1;
      p = run(text, fraction, to);
      decimals = p - fraction;
      count += decimals;
    }
    end = p;
    if (count == 0) {
      return Double.NaN;
    }
    long exponent = exponent(text, p, to) + shift;
    double value =
        count <= MOST_DIGITS
            ? scale(exponent - decimals, false)
            : scaleLong(text, first, p, exponent - decimals);
    if (Double.isNaN(value)) {
      value = Double.parseDouble(new String(text, first, p - first, ISO_8859_1) + "e" + exponent);
    }
    return Double.longBitsToDouble(Double.doubleToRawLongBits(value) | negative << 63);
  }

  /** Appends the digits from p on, and returns where they end. */
  private int run(byte[] text, int p, int to) {
    int count;
    do {
      long word = Digits.word(text, p, to);
      count = Digits.count(word);
      digits = Digits.append(digits, word, count);
      p += count;
    } while (count == Long.BYTES && p < to && Digits.isDigit(text[p]));
    return p;
  }

  /** Reads the exponent at p, if there is one, and moves the end past it. */
  private long exponent(byte[] text, int p, int to) {
    hasExponent = false;
    if (p == to || text[p] <= ' ') {
      return 0;
    }
    int letter = text[p] | 0x20;
    boolean lettered = letter == 'e' || letter == 'd' || letter == 'q' || text[p] == 'f';
    p += lettered ? 1 : 0;
    boolean negative = p < to && text[p] == '-';
    if (negative || (p < to && (text[p] == '+' || (fortran && text[p] == ' ')))) {
      p++;
    }
    int first = p;
    long exponent = 0;
    for (; p < to && Digits.isDigit(text[p]); p++) {
      exponent = Math.min(EXPONENT_CAP, 10 * exponent + (text[p] - '0'));
    }
    if (p == first || !(lettered || (hasPoint && (fortran || p - first == 3)))) {
      return 0;
    }
    hasExponent = true;
    end = p;
    return negative ? -exponent : exponent;
  }

  private double scaleLong(byte[] text, int from, int to, long exponent) {
    digits = 0;
    int kept = 0;
    boolean truncated = false;
    for (int p = from; p < to; p++) {
      if (text[p] == '.') {
        continue;
      }
      if (kept < MOST_DIGITS) {
        digits = 10 * digits + (text[p] - '0');
        kept += digits == 0 ? 0 : 1;
      } else {
        exponent++;
        truncated |= text[p] != '0';
      }
    }
    return scale(exponent, truncated);
  }

  /** The unsigned digits times 10^exponent, or NaN where the rounding is in doubt. */
  private double scale(long exponent, boolean truncated) {
    if (digits == 0) {
      return 0;
    }
    if (Math.abs(exponent) > LARGEST_POWER) {
      return Double.NaN;
    }
    int q = (int) exponent;
    if (digits >>> 53 == 0 && Math.abs(q) < EXACT_POWERS.length) {
      // Both operands are exact, so the one operation rounds correctly (Clinger).
      return q < 0 ? (double) digits / EXACT_POWERS[-q] : (double) digits * EXACT_POWERS[q];
    }
    Power power = POWERS.get(q + LARGEST_POWER);
    if (power == null) {
      power = Power.of(q);
      POWERS.set(q + LARGEST_POWER, power);
    }
    int zeros = Long.numberOfLeadingZeros(digits);
    long w = digits << zeros;
    long m = power.mantissa;
    long high = Math.multiplyHigh(w, m) + w + m; // unsigned, as both top bits are set
    // The true product lies in [high, high + error)·2⁶⁴. Dropped digits add under 2^zeros to w.
    long error = truncated ? 3 + (1L << zeros) : 2;
    int dropped = 10 + (int) (high >>> 63);
    long half = 1L << (dropped - 1);
    long rest = high & (2 * half - 1);
    int binary = power.exponent + 64 - zeros + dropped + 52;
    if (Long.compareUnsigned(half - rest, error) < 0
        || binary < Double.MIN_EXPONENT
        || binary >= Double.MAX_EXPONENT) {
      return Double.NaN;
    }
    long mantissa = (high >>> dropped) + (rest >>> (dropped - 1));
    // The mantissa's leading one, and any carry out of it, add to the exponent's field.
    return Double.longBitsToDouble(((long) (binary + 1022) << 52) + mantissa);
  }

  /** A power of ten lies in [mantissa, mantissa + 1)·2^exponent, with 2⁶³ ≤ mantissa < 2⁶⁴. */
  private record Power(long mantissa, int exponent) {
    static Power of(int q) {
      BigInteger power = BigInteger.TEN.pow(Math.abs(q));
      int exponent = q >= 0 ? power.bitLength() - 64 : -power.bitLength() - 63;
      BigInteger mantissa =
          q >= 0 ? power.shiftRight(exponent) : BigInteger.ONE.shiftLeft(-exponent).divide(power);
      return new Power(mantissa.longValue(), exponent);
    }
  }
}
