package sstep.factor;

import static sstep.kernel.fast.DenseLoops.STRIP;

import java.util.Arrays;

/**
 * What a front leaves for its parent: the Schur complement of its pivots, in the front's own strips
 * less the pivots' columns.
 */
final class Contribution {
  /** The positions of its rows. The first {@link #delayed} are complete, but found no pivot. */
  final int[] positions;

  final int delayed;
  final double[] entries;
  final int start;

  /** The rows of its first strip that were pivots. */
  private final int skipped;

  /** Copies it out of a front, to {@code entries[start]} and on. */
  Contribution(Front front, int pivots, double[] entries, int start) {
    this.entries = entries;
    this.start = start;
    positions = Arrays.copyOfRange(front.positions, pivots, front.rows);
    delayed = front.complete - pivots;
    skipped = pivots % STRIP;
    int at = start;
    for (int s = pivots / STRIP; s < Front.strips(front.rows); s++) {
      int length = STRIP * (STRIP * (s + 1) - pivots);
      System.arraycopy(front.entries, Front.strip(s) + STRIP * pivots, entries, at, length);
      at += length;
    }
  }

  static long doubles(int rows, int pivots) {
    long strips = (long) Front.strips(rows) - pivots / STRIP;
    return 32 * strips * (strips + 1) - STRIP * strips * (pivots % STRIP);
  }

  /** Adds it to the parent's front, in which its rows are these, ascending. */
  void addTo(Front parent, int[] rows) {
    int at = start;
    for (int first = -skipped; first < rows.length; first += STRIP) {
      if (first > 0) {
        addRectangle(parent, rows, first, at);
      }
      addTriangle(parent.entries, rows, first, at);
      at += STRIP * (first + STRIP);
    }
  }

  /** The columns left of the diagonal tile, for the strip that starts at row {@code first}. */
  private void addRectangle(Front parent, int[] rows, int first, int at) {
    double[] target = parent.entries;
    double[] source = entries;
    int spare = Front.strip(Front.strips(parent.rows));
    int r0 = Front.at(rows[first], 0);
    int r1 = rowStart(rows, first + 1, spare);
    int r2 = rowStart(rows, first + 2, spare);
    int r3 = rowStart(rows, first + 3, spare);
    int r4 = rowStart(rows, first + 4, spare);
    int r5 = rowStart(rows, first + 5, spare);
    int r6 = rowStart(rows, first + 6, spare);
    int r7 = rowStart(rows, first + 7, spare);
    for (int c = 0; c < first; c++) {
      int column = STRIP * rows[c];
      int k = at + STRIP * c;
      target[r0 + column] += source[k];
      target[r1 + column] += source[k + 1];
      target[r2 + column] += source[k + 2];
      target[r3 + column] += source[k + 3];
      target[r4 + column] += source[k + 4];
      target[r5 + column] += source[k + 5];
      target[r6 + column] += source[k + 6];
      target[r7 + column] += source[k + 7];
    }
  }

  private static int rowStart(int[] rows, int r, int spare) {
    return r < rows.length ? Front.at(rows[r], 0) : spare + (r & 7);
  }

  private void addTriangle(double[] target, int[] rows, int first, int at) {
    int from = Math.max(first, 0);
    for (int r = from; r < Math.min(first + STRIP, rows.length); r++) {
      int row = Front.at(rows[r], 0);
      for (int c = from; c <= r; c++) {
        target[row + STRIP * rows[c]] += entries[at + STRIP * c + r - first];
      }
    }
  }
}
