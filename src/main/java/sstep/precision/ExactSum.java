package sstep.precision;

import java.math.BigInteger;
import java.util.Arrays;
import org.apache.commons.numbers.core.DD;

/**
 * The exact sum of exact products of doubles, in one long fixed-point number (Kulisch's
 * accumulator). Each word takes 32 bits of a term, so 2³⁰ terms fit before a carry is needed.
 */
final class ExactSum {
  private static final int WORD = 32;
  private static final long WORD_MASK = (1L << WORD) - 1;

  /** The exponent of the last bit of the smallest product. */
  private static final int LEAST = -2 * 1074;

  private final long[] words = new long[(2 * 1024 - LEAST) / WORD + 4];
  private int first = words.length;
  private int end;

  /** The sum of the products with a factor that is infinite or NaN; 0 if there is none. */
  private double special;

  void clear() {
    Arrays.fill(words, Math.min(first, end), end, 0);
    first = words.length;
    end = 0;
    special = 0;
  }

  void addProduct(double a, double b) {
    if (!Double.isFinite(a) || !Double.isFinite(b)) {
      special += a * b;
    } else if (a != 0 && b != 0) {
      int position = lastBit(a) + lastBit(b) - LEAST;
      long sign = (a < 0) == (b < 0) ? 1 : -1;
      add(sign, significand(a) * significand(b), position);
      add(sign, Math.multiplyHigh(significand(a), significand(b)), position + Long.SIZE);
    }
  }

  /** Adds ±bits · 2^position, for unsigned bits. */
  private void add(long sign, long bits, int position) {
    int word = position / WORD;
    int shift = position % WORD;
    long upper = bits >>> (WORD - shift);
    words[word] += sign * ((bits << shift) & WORD_MASK);
    words[word + 1] += sign * (upper & WORD_MASK);
    words[word + 2] += sign * (upper >>> WORD);
    first = Math.min(first, word);
    end = Math.max(end, word + 3);
  }

  double rounded(Arithmetic arithmetic) {
    if (special != 0) {
      return arithmetic.round(special);
    }
    BigInteger sum = BigInteger.ZERO;
    for (int word = end - 1; word >= first; word--) {
      sum = sum.shiftLeft(WORD).add(BigInteger.valueOf(words[word]));
    }
    return arithmetic.round(sum, first * WORD + LEAST);
  }

  /** The nearest double, and the nearest to what that leaves. It uses the sum up. */
  DD toDoubleDouble() {
    Arithmetic fp64 = Arithmetic.nearest(Format.FP64);
    double high = rounded(fp64);
    addProduct(-1, high);
    return Double.isFinite(high) ? DD.ofSum(high, rounded(fp64)) : DD.of(high);
  }

  private static int lastBit(double x) {
    return Math.max(Math.getExponent(x), Double.MIN_EXPONENT) - 52;
  }

  private static long significand(double x) {
    long fraction = Double.doubleToRawLongBits(x) & ((1L << 52) - 1);
    return Math.abs(x) < Double.MIN_NORMAL ? fraction : fraction | 1L << 52;
  }
}
