package sstep.kernel.fast;

import java.util.Arrays;
import sstep.precision.Exact;

/**
 * The innermost loops, in scalar code. Their SIMD twins override them and leave the last few rows
 * to them. Both do the same operations in the same order: a sum runs in a fixed number of lanes,
 * whatever the hardware's width. Given FMA, they therefore give the same bits.
 *
 * <p>Rows are {@code from <= i < to} throughout.
 */
public class Loops {
  /** The lanes of a Gram sum. */
  public static final int LANES = 8;

  /**
   * The lanes of a sum in a 4 × 2 tile. 256-bit hardware then takes each cache line whole, where
   * eight lanes would take it in two turns.
   */
  public static final int CROSS_LANES = 4;

  /** The lanes of a dot product. */
  public static final int DOT_LANES = 32;

  /** The distance between a tile's packed columns. */
  public static final int PACKED = Tiling.TILE + 8;

  /** The longest array that the loops take. */
  static final int MOST_ENTRIES = 1 << 30;

  /** What these loops run on, for people. */
  public String description() {
    return Exact.HARDWARE_FMA ? "scalar" : "scalar without FMA";
  }

  /**
   * For the SIMD loops: an array index, unchanged, but now known to the JIT to be far from
   * overflow. It then folds constant offsets into the addresses, in place of three instructions for
   * each load. As a loop's step it also stops unrolling, which in the Gram loops would spill the
   * sums from their registers.
   */
  public static int index(int i) {
    return i & (MOST_ENTRIES - 1);
  }

  /** ab + c: in one rounding if the hardware can, else in two. */
  static double fma(double a, double b, double c) {
    return Exact.HARDWARE_FMA ? Math.fma(a, b, c) : a * b + c;
  }

  /** out = ax + bz. */
  public void update(double a, Column x, double b, Column z, Column out, int from, int to) {
    for (int i = from; i < to; i++) {
      out.set(i, fma(a, x.get(i), b * z.get(i)));
    }
  }

  /** out = x / z. */
  public void divide(Column x, Column z, Column out, int from, int to) {
    for (int i = from; i < to; i++) {
      out.set(i, x.get(i) / z.get(i));
    }
  }

  /** Adds each x_i·y_i to lanes[(i − from) mod {@link #DOT_LANES}]. */
  public void dot(Column x, Column y, int from, int to, double[] lanes) {
    for (int i = from; i < to; i++) {
      int lane = (i - from) & (DOT_LANES - 1);
      lanes[lane] = fma(x.get(i), y.get(i), lanes[lane]);
    }
  }

  /** out = the span's columns times its factors. It may be one of the columns. */
  public void combine(Span span, Column out, int from, int to) {
    for (int i = from; i < to; i++) {
      double a = 0;
      for (int k = 0; k < span.data.length; k++) {
        double y = span.data[k][span.bases[k] + i];
        a = fma(y, span.factors[k], a);
      }
      out.set(i, a);
    }
  }

  /** The same for two vectors, on one read of the columns. */
  public void combineTwo(Span span, Column out, Column other, int from, int to) {
    for (int i = from; i < to; i++) {
      double a = 0;
      double b = 0;
      for (int k = 0; k < span.data.length; k++) {
        double y = span.data[k][span.bases[k] + i];
        a = fma(y, span.factors[2 * k], a);
        b = fma(y, span.factors[2 * k + 1], b);
      }
      out.set(i, a);
      other.set(i, b);
    }
  }

  /** The same for four. */
  public void combineFour(Span span, Column[] outs, int from, int to) {
    for (int i = from; i < to; i++) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int k = 0; k < span.data.length; k++) {
        double y = span.data[k][span.bases[k] + i];
        a = fma(y, span.factors[4 * k], a);
        b = fma(y, span.factors[4 * k + 1], b);
        c = fma(y, span.factors[4 * k + 2], c);
        d = fma(y, span.factors[4 * k + 3], d);
      }
      outs[0].set(i, a);
      outs[1].set(i, b);
      outs[2].set(i, c);
      outs[3].set(i, d);
    }
  }

  /**
   * Combines packed columns from {@code work[at]} on into the packed columns after them. It may
   * overwrite the rows up to the end of a tile.
   */
  public void combinePacked(double[] work, int at, int columns, double[] factors, int rows) {
    for (int t = 0; t < factors.length / columns; t++) {
      int out = at + (columns + t) * PACKED;
      Arrays.fill(work, out, out + rows, 0);
      for (int j = 0; j < columns; j++) {
        double factor = factors[(t & -4) * columns + 4 * j + t % 4];
        for (int i = 0; i < rows && factor != 0; i++) {
          work[out + i] = fma(work[at + j * PACKED + i], factor, work[out + i]);
        }
      }
    }
  }

  /** One term, where A is these diagonals. Its out may be its z. */
  public void product(Diagonals diagonals, Shift shift, Term term, int from, int to) {
    Column x = term.x();
    for (int i = from; i < to; i++) {
      double sum = 0;
      for (int k = diagonals.first; k < diagonals.end; k++) {
        sum = fma(diagonals.data[k][diagonals.bases[k] + i], x.get(i + diagonals.offsets[k]), sum);
      }
      sum = fma(-shift.b(), term.z().get(i), fma(-shift.a(), x.get(i), sum));
      term.out().set(i, sum * shift.scale());
    }
  }

  /** Two terms, with one read of the diagonals from memory. */
  public void products(Diagonals diagonals, Shift shift, Term one, Term other, int from, int to) {
    product(diagonals, shift, one, from, to);
    product(diagonals, shift, other, from, to);
  }

  /** Puts twice the 2-norm of each lane of a column, or a little more, among the panel's norms. */
  public void norm(GramPanel panel, int column) {
    double[] data = panel.data[column];
    int start = panel.starts[column];
    for (int lane = 0; lane < LANES; lane++) {
      double even = Double.MIN_NORMAL;
      double odd = 0;
      for (int i = start + lane; i < start + panel.rows; i += 2 * LANES) {
        even = fma(data[i], data[i], even);
        odd = fma(data[i + LANES], data[i + LANES], odd);
      }
      panel.work[GramPanel.NORMS + LANES * column + lane] = 2 * Math.sqrt(even + odd);
    }
  }

  /**
   * Adds a panel's share to a 2 × 2 tile of the Gram matrix, in fp64. From {@code work[sums]} on,
   * each of the four entries has {@link #LANES} high words, and then as many unused low words.
   */
  public void gram(GramPanel panel, int row0, int row1, int column0, int column1, int sums) {
    double[] work = panel.work;
    for (int entry = 0; entry < 4; entry++) {
      int row = entry < 2 ? row0 : row1;
      int column = entry % 2 == 0 ? column0 : column1;
      double[] a = panel.data[row];
      double[] b = panel.data[column];
      int aStart = panel.starts[row];
      int bStart = panel.starts[column];
      for (int lane = 0; lane < LANES; lane++) {
        double even = 0;
        double odd = 0;
        for (int i = lane; i < panel.rows; i += 2 * LANES) {
          even = fma(a[aStart + i], b[bStart + i], even);
          odd = fma(a[aStart + i + LANES], b[bStart + i + LANES], odd);
        }
        work[sums + 2 * LANES * entry + lane] += even + odd;
      }
    }
  }

  /**
   * The same for a 4 × 2 tile of a packed panel, whose first row and column start at left and
   * right.
   */
  public void cross(double[] work, int left, int right, int rows, int sums) {
    for (int entry = 0; entry < 8; entry++) {
      int a = left + entry / 2 * GramPanel.STRIDE;
      int b = right + entry % 2 * GramPanel.STRIDE;
      for (int lane = 0; lane < CROSS_LANES; lane += 2) {
        double even = 0;
        double odd = 0;
        for (int i = lane; i < rows; i += CROSS_LANES) {
          even = fma(work[a + i], work[b + i], even);
          odd = fma(work[a + i + 1], work[b + i + 1], odd);
        }
        work[sums + 2 * LANES * entry + lane] += even;
        work[sums + 2 * LANES * entry + lane + 1] += odd;
      }
    }
  }

  /**
   * A 2 × 2 tile in double-double, at four operations a product. A lane's sum starts at σ =
   * 4‖a‖‖b‖, which by Cauchy–Schwarz it never leaves by more than σ/4. The difference of successive
   * sums is then exact, and one FMA gives what the product lost to rounding. With k products in a
   * lane the error is at most about k²u²σ, and typically ku²σ/10: relative to the norms of these
   * two columns on these rows, however the columns are scaled.
   */
  public void gramExtended(
      GramPanel panel, int row0, int row1, int column0, int column1, int sums) {
    twoEntries(panel, row0, column0, column1, sums);
    twoEntries(panel, row1, column0, column1, sums + 4 * LANES);
  }

  private static void twoEntries(GramPanel panel, int row, int column0, int column1, int sums) {
    double[] work = panel.work;
    double[] a = panel.data[row];
    double[] b = panel.data[column0];
    double[] c = panel.data[column1];
    int aStart = panel.starts[row];
    int bStart = panel.starts[column0];
    int cStart = panel.starts[column1];
    for (int lane = 0; lane < LANES; lane++) {
      int norms = GramPanel.NORMS + lane;
      double offset0 = work[norms + LANES * row] * work[norms + LANES * column0];
      double offset1 = work[norms + LANES * row] * work[norms + LANES * column1];
      double high0 = offset0;
      double high1 = offset1;
      double low0 = 0;
      double low1 = 0;
      for (int i = lane; i < panel.rows; i += LANES) {
        double next0 = fma(a[aStart + i], b[bStart + i], high0);
        double next1 = fma(a[aStart + i], c[cStart + i], high1);
        low0 += lost(a[aStart + i], b[bStart + i], high0 - next0);
        low1 += lost(a[aStart + i], c[cStart + i], high1 - next1);
        high0 = next0;
        high1 = next1;
      }
      add(high0 - offset0, low0, work, sums + lane);
      add(high1 - offset1, low1, work, sums + 2 * LANES + lane);
    }
  }

  /** xy + rest, where the two nearly cancel. */
  private static double lost(double x, double y, double rest) {
    return Exact.HARDWARE_FMA
        ? Math.fma(x, y, rest)
        : (x * y + rest) + Exact.productError(x, y, x * y);
  }

  private static void add(double high, double low, double[] work, int at) {
    double sum = work[at] + high;
    work[at + LANES] += Exact.sumError(work[at], high, sum) + low;
    work[at] = sum;
  }
}
