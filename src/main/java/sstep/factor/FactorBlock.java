package sstep.factor;

import static sstep.kernel.fast.DenseLoops.QUAD;
import static sstep.kernel.fast.DenseLoops.STRIP;

import sstep.kernel.fast.DenseLoops;

/**
 * One supernode's part of the scaling, of −L in strips, and of D⁻¹, stored in the order of their
 * use. Its solves work on a piece of v that has a place for each row of the front, and holds 1 or
 * {@code QUAD} alternating vectors.
 */
final class FactorBlock {
  private static final int[] NO_ROWS = {};

  /** The matrix's rows that were its pivots. */
  final int[] pivotRows;

  final int rows;

  /** Where the rows below the pivots are in the parent's front. */
  int[] inParent = NO_ROWS;

  private final double[] entries;
  private final int start;
  private final int inverseAt;

  /** Copies it out of a front, to {@code entries[start]} and on. */
  FactorBlock(Front front, int[] pivotRows, double[] scale, double[] entries, int start) {
    this.pivotRows = pivotRows;
    this.entries = entries;
    this.start = start;
    rows = front.rows;
    int pivots = pivotRows.length;
    int at = start;
    for (int row : pivotRows) {
      entries[at++] = scale[row];
    }
    for (int s = 0; s < Front.strips(rows); s++) {
      int length = STRIP * columns(s);
      System.arraycopy(front.entries, Front.strip(s), entries, at, length);
      at += length;
    }
    inverseAt = at;
    System.arraycopy(front.inverse, 0, entries, at, pivots);
    System.arraycopy(front.coupling, 0, entries, at + pivots, pivots);
  }

  static long doubles(int rows, int pivots) {
    long whole = pivots / STRIP;
    return 32 * whole * (whole + 1) + (STRIP * (Front.strips(rows) - whole) + 3) * pivots;
  }

  private int columns(int strip) {
    return Math.min(pivotRows.length, STRIP * (strip + 1));
  }

  /** Entry i of D⁻¹'s diagonal; 0 for a null pivot. */
  double inverse(int i) {
    return entries[inverseAt + i];
  }

  /** The entry below that; 0 unless pivots i and i + 1 are a pair. */
  double coupling(int i) {
    return entries[inverseAt + pivotRows.length + i];
  }

  /** The scaling of pivot i's row. */
  double scale(int i) {
    return entries[start + i];
  }

  /** v = L⁻¹v. A tile on the diagonal is stored whole, with zeros on and above that. */
  void solveLower(DenseLoops loops, double[] v, int vAt, int width) {
    int at = start + pivotRows.length;
    for (int s = 0; s < Front.strips(rows); s++) {
      int left = Math.min(pivotRows.length, STRIP * s);
      int own = vAt + width * STRIP * s;
      if (left > 0) {
        addColumns(loops, at, left, v, vAt, own, width);
      }
      for (int c = left; c < columns(s); c++) {
        addColumns(loops, at + STRIP * c, 1, v, vAt + width * c, own, width);
      }
      at += STRIP * columns(s);
    }
  }

  private void addColumns(
      DenseLoops loops, int at, int count, double[] v, int x, int y, int width) {
    if (width == QUAD) {
      loops.addColumnsWide(entries, at, count, v, x, y);
    } else {
      DenseLoops.addColumns(entries, at, count, v, x, v, y, 1);
    }
  }

  /** v = L⁻ᵀv. */
  void solveUpper(DenseLoops loops, double[] v, int vAt, int width) {
    int at = inverseAt;
    for (int s = Front.strips(rows) - 1; s >= 0; s--) {
      at -= STRIP * columns(s);
      int left = Math.min(pivotRows.length, STRIP * s);
      int own = vAt + width * STRIP * s;
      for (int c = columns(s) - 1; c >= left; c--) {
        addRows(loops, at + STRIP * c, 1, v, vAt + width * c, own, width);
      }
      if (left > 0) {
        addRows(loops, at, left, v, vAt, own, width);
      }
    }
  }

  private void addRows(DenseLoops loops, int at, int count, double[] v, int x, int y, int width) {
    if (width == QUAD) {
      loops.addRowsWide(entries, at, count, v, x, y);
    } else {
      DenseLoops.addRows(entries, at, count, v, x, y, 1);
    }
  }
}
