package sstep.io;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Runs of decimal digits, taken eight bytes at a time, which avoids a branch for each digit. */
final class Digits {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long[] TENS = {
    1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000
  };

  private Digits() {}

  static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }

  /** Eight bytes from p, with a digit's byte holding its value. What lies past the end is none. */
  static long word(byte[] text, int p, int end) {
    long word = 0;
    if (end - p >= Long.BYTES) {
      word = (long) WORD.get(text, p);
    } else {
      for (int k = end - 1; k >= p; k--) {
        word = word << 8 | (text[k] & 0xff);
      }
    }
    return word ^ 0x3030303030303030L;
  }

  /** How many digits a word starts with. Adding 0x76 sets the top bit of a byte from 10 on. */
  static int count(long word) {
    return Long.numberOfTrailingZeros((word + 0x7676767676767676L | word) & 0x8080808080808080L)
        >>> 3;
  }

  /** The number with the word's first {@code count} digits appended, modulo 2⁶⁴. */
  static long append(long number, long word, int count) {
    // Two shifts, because one of 64 bits would do nothing. Then neighbours are joined three times.
    long x = word << (32 - 4 * count) << (32 - 4 * count);
    x = (x * 10 + (x >>> 8)) & 0x00ff00ff00ff00ffL;
    x = (x * 100 + (x >>> 16)) & 0x0000ffff0000ffffL;
    x = (x * 10_000 + (x >>> 32)) & 0xffffffffL;
    return number * TENS[count] + x;
  }
}
