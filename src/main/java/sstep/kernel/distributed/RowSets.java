package sstep.kernel.distributed;

import java.util.Arrays;
import java.util.BitSet;
import sstep.matrix.MatrixSource;

/** Sets of rows as ascending arrays, whose size, unlike a bit set's, does not grow with n. */
final class RowSets {
  private RowSets() {}

  static boolean contains(int[] rows, int row) {
    return Arrays.binarySearch(rows, row) >= 0;
  }

  /** How many of the rows lie below this one. */
  static int below(int[] rows, int row) {
    int at = Arrays.binarySearch(rows, row);
    return at >= 0 ? at : -at - 1;
  }

  /** The rows with {@code from <= row < to}. */
  static int[] within(int[] rows, int from, int to) {
    return Arrays.copyOfRange(rows, below(rows, from), below(rows, to));
  }

  /** Streams rows[from], …, rows[to − 1], with one call for each run of consecutive rows. */
  static void stream(MatrixSource matrix, int[] rows, int from, int to, MatrixSource.RowSink sink) {
    for (int start = from, end = from; start < to; start = end) {
      do {
        end++;
      } while (end < to && rows[end] == rows[end - 1] + 1);
      matrix.rows(rows[start], rows[end - 1] + 1, sink);
    }
  }

  /** Streams a range with exactly one request, even if it is empty. */
  static void stream(MatrixSource matrix, int from, int to, MatrixSource.RowSink sink) {
    if (matrix.readsInPasses()) {
      matrix.rows(range(from, to), sink);
    } else {
      matrix.rows(from, to, sink);
    }
  }

  static BitSet range(int from, int to) {
    BitSet rows = new BitSet();
    rows.set(from, to);
    return rows;
  }

  /** Sorts the first so many rows and drops repeats; returns how many are left. */
  static int compact(int[] rows, int size) {
    Arrays.sort(rows, 0, size);
    int kept = 0;
    for (int k = 0; k < size; k++) {
      if (kept == 0 || rows[k] != rows[kept - 1]) {
        rows[kept++] = rows[k];
      }
    }
    return kept;
  }

  /** Collects rows in any order, and any number of times each. */
  static final class Builder {
    private int[] rows = new int[64];
    private int size;

    void add(int row) {
      if (size == rows.length) {
        size = compact(rows, size);
        rows = Arrays.copyOf(rows, Math.max(rows.length, 2 * size));
      }
      rows[size++] = row;
    }

    int[] build() {
      return Arrays.copyOf(rows, compact(rows, size));
    }
  }
}
