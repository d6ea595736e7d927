package sstep.preconditioner.sparse;

import java.util.Arrays;

/**
 * Some rows of a matrix for the sweeps, with their entries rounded to fp32. Vectors and sums stay
 * in fp64, so a sweep is still a fixed linear map, as CG needs.
 */
public final class Compact {
  /**
   * Rows of single numbers are padded to a multiple of this. A mispredicted end of a row costs as
   * much as ten entries, and most rows of a mesh then have one length.
   */
  private static final int GROUP = 4;

  /**
   * Padding takes the column so many entries back: one that is ready, and not still being stored.
   */
  private static final int PADDING_LAG = 37;

  private static final int MOST = Integer.MAX_VALUE;

  private final int[] start;
  private final int[] columns;
  private final float[] values;

  private Compact(int[] start, int[] columns, float[] values) {
    this.start = start;
    this.columns = columns;
    this.values = values;
  }

  /**
   * k + 1, in a form that the JIT does not unroll. Rows are short, and an unrolled loop with its
   * lead-in and remainder has three branches to mispredict.
   */
  public static int next(int k) {
    return (k + 1) & MOST;
  }

  /** Row i times x. */
  double dot(int i, double[] x) {
    double sum = 0;
    for (int k = start[i], end = start[i + 1]; k < end; k = (k + GROUP) & MOST) {
      sum +=
          (values[k] * x[columns[k]] + values[k + 1] * x[columns[k + 1]])
              + (values[k + 2] * x[columns[k + 2]] + values[k + 3] * x[columns[k + 3]]);
    }
    return sum;
  }

  /** Adds row i, times a factor, to y, which starts at column {@code first}. */
  void spread(int i, double factor, double[] y, int first) {
    for (int k = start[i], end = start[i + 1]; k < end; k = (k + GROUP) & MOST) {
      y[columns[k] - first] += values[k] * factor;
      y[columns[k + 1] - first] += values[k + 1] * factor;
      y[columns[k + 2] - first] += values[k + 2] * factor;
      y[columns[k + 3] - first] += values[k + 3] * factor;
    }
  }

  /** Subtracts tile row i times x from three sums. */
  void subtractTiles(int i, double[] x, double[] sums) {
    float[] v = values;
    double s0 = sums[0];
    double s1 = sums[1];
    double s2 = sums[2];
    for (int k = start[i], end = start[i + 1]; k < end; k++) {
      int j = 3 * columns[k];
      int at = 9 * k;
      double x0 = x[j];
      double x1 = x[j + 1];
      double x2 = x[j + 2];
      s0 -= v[at] * x0 + v[at + 1] * x1 + v[at + 2] * x2;
      s1 -= v[at + 3] * x0 + v[at + 4] * x1 + v[at + 5] * x2;
      s2 -= v[at + 6] * x0 + v[at + 7] * x1 + v[at + 8] * x2;
    }
    sums[0] = s0;
    sums[1] = s1;
    sums[2] = s2;
  }

  /** Subtracts the transpose of tile row i, times x's three numbers from {@code row}, from y. */
  void spreadTiles(int i, double[] x, int row, double[] y, int first) {
    float[] v = values;
    double x0 = x[row];
    double x1 = x[row + 1];
    double x2 = x[row + 2];
    for (int k = start[i], end = start[i + 1]; k < end; k++) {
      int j = 3 * (columns[k] - first);
      int at = 9 * k;
      y[j] -= v[at] * x0 + v[at + 3] * x1 + v[at + 6] * x2;
      y[j + 1] -= v[at + 1] * x0 + v[at + 4] * x1 + v[at + 7] * x2;
      y[j + 2] -= v[at + 2] * x0 + v[at + 5] * x1 + v[at + 8] * x2;
    }
  }

  /** Collects rows. One thread uses it for strip after strip. */
  static final class Builder implements RowCollector {
    private final int area;
    private int[] start = new int[1];
    private int[] columns = new int[0];
    private float[] values = new float[0];
    private int rows;
    private int size;

    Builder(int tile) {
      area = tile * tile;
    }

    void begin(int count) {
      start = new int[count + 1];
      rows = 0;
      size = 0;
    }

    @Override
    public void addRow(int[] allColumns, double[] numbers, int[] entries, int from, int to) {
      if (size + to - from + GROUP > columns.length) {
        columns = Arrays.copyOf(columns, 2 * size + to - from + GROUP * start.length);
        values = Arrays.copyOf(values, area * columns.length);
      }
      int[] c = columns;
      float[] v = values;
      int at = size;
      if (area == 1) {
        for (int k = from; k < to; k = next(k), at++) {
          c[at] = allColumns[entries[k]];
          v[at] = (float) numbers[entries[k]];
        }
        // Padding is always written, and kept as far as it is needed, which takes no branch.
        c[at] = c[Math.max(0, at - PADDING_LAG)];
        c[at + 1] = c[Math.max(0, at + 1 - PADDING_LAG)];
        c[at + 2] = c[Math.max(0, at + 2 - PADDING_LAG)];
        v[at] = 0;
        v[at + 1] = 0;
        v[at + 2] = 0;
        at = (at + GROUP - 1) & -GROUP;
      } else {
        for (int k = from; k < to; k++, at++) {
          c[at] = allColumns[entries[k]];
          for (int p = 0, first = 9 * entries[k]; p < 9; p++) {
            v[9 * at + p] = (float) numbers[first + p];
          }
        }
      }
      size = at;
      start[++rows] = at;
    }

    Compact build(Arena arena) {
      Arena.Room room = arena.take(size);
      System.arraycopy(columns, 0, room.columns(), room.at(), size);
      System.arraycopy(values, 0, room.values(), area * room.at(), area * size);
      for (int i = 0, at = room.at(); i < start.length; i++) {
        start[i] += at;
      }
      return new Compact(start, room.columns(), room.values());
    }
  }
}
