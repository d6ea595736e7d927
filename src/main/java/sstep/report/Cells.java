package sstep.report;

import org.jspecify.annotations.Nullable;
import sstep.support.Numbers;

/** A cell is a {@code Double} other than NaN, a non-empty {@code String}, or null for empty. */
public final class Cells {
  private static final long EXACT_INTEGERS = 1L << 53;
  private static final double LARGEST_PLAIN_INTEGER = 1e12;

  private Cells() {}

  static @Nullable Object of(@Nullable Object value) {
    if (value == null || "".equals(value)) {
      return null;
    } else if (value instanceof Double x) {
      return x.isNaN() ? null : x;
    } else if (value instanceof Integer || value instanceof Long) {
      long n = ((Number) value).longValue();
      return -EXACT_INTEGERS <= n && n <= EXACT_INTEGERS ? (Object) (double) n : value.toString();
    } else if (value instanceof String || value instanceof Boolean) {
      return value.toString();
    }
    throw new IllegalArgumentException("a cell cannot hold a " + value.getClass().getName());
  }

  /** Counts are written in full, so that a reader takes their column for integers. */
  public static String text(@Nullable Object cell) {
    if (cell instanceof Double boxed) {
      double x = boxed;
      boolean count = x != 0 && Math.abs(x) < LARGEST_PLAIN_INTEGER && x == Math.rint(x);
      return count ? Long.toString((long) x) : Numbers.exact(x);
    }
    return cell == null ? "" : cell.toString();
  }
}
