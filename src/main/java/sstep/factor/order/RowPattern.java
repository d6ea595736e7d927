package sstep.factor.order;

import java.util.Arrays;
import sstep.matrix.SymmetricMatrix;

/** The positions of a symmetric matrix's entries, in compressed rows with ascending columns. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record RowPattern(int[] start, int[] columns) {
  /** The diagonal, and every position that one of these matrices fills. */
  static RowPattern union(SymmetricMatrix... matrices) {
    int n = matrices[0].n();
    int[] each = new int[n + 1];
    Arrays.setAll(each, i -> i);
    RowPattern union = new RowPattern(each, each);
    for (SymmetricMatrix matrix : matrices) {
      if (matrix.n() != n) {
        throw new IllegalArgumentException("matrices of " + n + " and " + matrix.n() + " rows");
      }
      union = new RowPattern(matrix.rowStart(), matrix.columns()).with(union);
    }
    return union;
  }

  int n() {
    return start.length - 1;
  }

  int length(int row) {
    return start[row + 1] - start[row];
  }

  boolean hasEqualRows(int i, int j) {
    return Arrays.equals(columns, start[i], start[i + 1], columns, start[j], start[j + 1]);
  }

  private RowPattern with(RowPattern other) {
    int[] ends = new int[n() + 1];
    for (int row = 0; row < n(); row++) {
      ends[row + 1] = Math.addExact(ends[row], length(row) + countMissing(other, row));
    }
    if (ends[n()] == start[n()]) {
      return this;
    }
    if (ends[n()] == other.start[n()]) {
      return other;
    }
    int[] merged = new int[ends[n()]];
    for (int row = 0; row < n(); row++) {
      merge(other, row, merged, ends[row]);
    }
    return new RowPattern(ends, merged);
  }

  /** How many of the other's columns this row lacks. */
  private int countMissing(RowPattern other, int row) {
    int k = start[row];
    int end = start[row + 1];
    if (other.length(row) == 1) {
      return Arrays.binarySearch(columns, k, end, other.columns[other.start[row]]) < 0 ? 1 : 0;
    }
    int missing = 0;
    for (int q = other.start[row]; q < other.start[row + 1]; q++) {
      while (k < end && columns[k] < other.columns[q]) {
        k++;
      }
      missing += k < end && columns[k] == other.columns[q] ? 0 : 1;
    }
    return missing;
  }

  private void merge(RowPattern other, int row, int[] merged, int at) {
    int k = start[row];
    int q = other.start[row];
    while (k < start[row + 1] || q < other.start[row + 1]) {
      int own = k < start[row + 1] ? columns[k] : Integer.MAX_VALUE;
      int others = q < other.start[row + 1] ? other.columns[q] : Integer.MAX_VALUE;
      merged[at++] = Math.min(own, others);
      k += own <= others ? 1 : 0;
      q += others <= own ? 1 : 0;
    }
  }
}
