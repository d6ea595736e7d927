package sstep.preconditioner.sparse;

import java.util.stream.IntStream;

/**
 * Sums sparse rows in a dense array, as in Gustavson's matrix product. It has no branch on whether
 * a column is new, which no processor could predict. One thread uses an instance.
 */
public final class RowSum {
  private final int tile;
  private final double[] sums;

  /** For each column, the last row that had it; rows count from 1. */
  private final int[] marks;

  /** The numbers 0, 1, 2, …: the column of each of the sums. */
  private final int[] identity;

  private final int[] found;
  private int count;
  private int row = 1;

  public RowSum(int tile, int columns) {
    this.tile = tile;
    sums = new double[tile * tile * columns];
    marks = new int[columns];
    found = new int[columns + 1];
    identity = IntStream.range(0, columns).toArray();
  }

  /** Adds to one entry, where the tiles are single numbers. */
  public void add(int column, double value) {
    count = note(column, count);
    sums[column] += value;
  }

  private int note(int column, int size) {
    found[size] = column;
    int isNew = (marks[column] - row) >>> 31;
    marks[column] = row;
    return size + isNew;
  }

  /** Adds stored row i of b. */
  public void addRow(Sparse b, int i) {
    if (tile == 1) {
      addScaled(1, b, i);
      return;
    }
    for (int k = b.start[i]; k < b.start[i + 1]; k++) {
      count = note(b.columns[k], count);
      for (int p = 0, at = 9 * b.columns[k]; p < 9; p++) {
        sums[at + p] += b.values[9 * k + p];
      }
    }
  }

  /** Adds stored row i of a, times b. */
  public void addProduct(Sparse a, int i, Sparse b) {
    for (int k = a.start[i], end = a.start[i + 1]; k < end; k = Compact.next(k)) {
      addTimes(1, a.values, k, b, a.columns[k]);
    }
  }

  /** Adds a multiple of a's entries {@code entries[from]} to before {@code to}, times b. */
  public void addProduct(double multiple, Sparse a, int[] entries, int from, int to, Sparse b) {
    for (int k = from; k < to; k = Compact.next(k)) {
      addTimes(multiple, a.values, entries[k], b, a.columns[entries[k]]);
    }
  }

  /** Adds a multiple of tile number {@code entry} of the factors, times stored row i of b. */
  public void addTimes(double multiple, double[] factors, int entry, Sparse b, int i) {
    if (tile == 1) {
      addScaled(multiple * factors[entry], b, i);
    } else {
      addTiles(multiple, factors, 9 * entry, b, i);
    }
  }

  private void addScaled(double factor, Sparse b, int i) {
    int[] columns = b.columns;
    double[] values = b.values;
    int size = count;
    for (int k = b.start[i], end = b.start[i + 1]; k < end; k = Compact.next(k)) {
      int column = columns[k];
      size = note(column, size);
      sums[column] += factor * values[k];
    }
    count = size;
  }

  private void addTiles(double multiple, double[] a, int at, Sparse b, int i) {
    double a00 = multiple * a[at];
    double a01 = multiple * a[at + 1];
    double a02 = multiple * a[at + 2];
    double a10 = multiple * a[at + 3];
    double a11 = multiple * a[at + 4];
    double a12 = multiple * a[at + 5];
    double a20 = multiple * a[at + 6];
    double a21 = multiple * a[at + 7];
    double a22 = multiple * a[at + 8];
    double[] values = b.values;
    double[] s = sums;
    for (int k = b.start[i], end = b.start[i + 1]; k < end; k = Compact.next(k)) {
      int column = b.columns[k];
      count = note(column, count);
      for (int q = 0; q < 3; q++) {
        int from = 9 * k + q;
        int to = 9 * column + q;
        double b0 = values[from];
        double b1 = values[from + 3];
        double b2 = values[from + 6];
        s[to] += a00 * b0 + a01 * b1 + a02 * b2;
        s[to + 3] += a10 * b0 + a11 * b1 + a12 * b2;
        s[to + 6] += a20 * b0 + a21 * b1 + a22 * b2;
      }
    }
  }

  /** Appends the sum so far, and goes on summing. */
  public void copyTo(RowCollector matrix) {
    matrix.addRow(identity, sums, found, 0, count);
  }

  /** Appends the sum as a row, and starts the next. */
  public void moveTo(Sparse matrix) {
    matrix.reserve(count);
    int at = matrix.entries();
    int[] columns = matrix.columns;
    double[] values = matrix.values;
    int[] list = found;
    double[] dense = sums;
    if (tile == 1) {
      for (int k = 0, end = count; k < end; k = Compact.next(k)) {
        int column = list[k];
        columns[at + k] = column;
        values[at + k] = dense[column];
        dense[column] = 0;
      }
    } else {
      for (int k = 0; k < count; k++) {
        columns[at + k] = list[k];
        for (int p = 0, from = 9 * list[k], to = 9 * (at + k); p < 9; p++) {
          values[to + p] = dense[from + p];
          dense[from + p] = 0;
        }
      }
    }
    matrix.endRow(at + count);
    count = 0;
    row++;
  }
}
