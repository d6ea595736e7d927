package sstep.factor;

import static sstep.kernel.fast.DenseLoops.QUAD;
import static sstep.kernel.fast.DenseLoops.STRIP;

import sstep.kernel.fast.DenseLoops;

/**
 * One supernode's columns of −L, in strips, followed by its part of D⁻¹. Its solves work on a piece
 * of v that has a place for each row of the front, and holds 1 or {@code QUAD} alternating vectors.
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
  FactorBlock(Front front, int[] pivotRows, double[] entries, int start) {
    this.pivotRows = pivotRows;
    this.entries = entries;
    this.start = start;
    rows = front.rows;
    int pivots = pivotRows.length;
    int at = start;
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
    return 32 * whole * (whole + 1) + (STRIP * (Front.strips(rows) - whole) + 2) * pivots;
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

  /** v = L⁻¹v. */
  void solveLower(DenseLoops loops, double[] v, int vAt, int width) {
    int at = start;
    for (int s = 0; s < Front.strips(rows); s++) {
      int left = Math.min(pivotRows.length, STRIP * s);
      int own = vAt + width * STRIP * s;
      if (left > 0 && width == QUAD) {
        loops.addColumnsWide(entries, at, left, v, vAt, own);
      } else if (left > 0) {
        DenseLoops.addColumns(entries, at, left, v, vAt, v, own);
      }
      for (int lane = 0; lane < width && left < columns(s); lane++) {
        solveLowerTile(at + STRIP * left, columns(s) - left, v, own + lane, width);
      }
      at += STRIP * columns(s);
    }
  }

  private void solveLowerTile(int at, int columns, double[] v, int vAt, int step) {
    for (int r = 1; r < STRIP; r++) {
      double sum = v[vAt + step * r];
      for (int c = 0; c < Math.min(r, columns); c++) {
        sum += entries[at + STRIP * c + r] * v[vAt + step * c];
      }
      v[vAt + step * r] = sum;
    }
  }

  /** v = L⁻ᵀv. */
  void solveUpper(DenseLoops loops, double[] v, int vAt, int width) {
    int at = inverseAt;
    for (int s = Front.strips(rows) - 1; s >= 0; s--) {
      at -= STRIP * columns(s);
      int left = Math.min(pivotRows.length, STRIP * s);
      int own = vAt + width * STRIP * s;
      for (int lane = 0; lane < width && left < columns(s); lane++) {
        solveUpperTile(at + STRIP * left, columns(s) - left, v, own + lane, width);
      }
      if (left > 0 && width == QUAD) {
        loops.addRowsWide(entries, at, left, v, vAt, own);
      } else if (left > 0) {
        DenseLoops.addRows(entries, at, left, v, vAt, own, 1);
      }
    }
  }

  private void solveUpperTile(int at, int columns, double[] v, int vAt, int step) {
    for (int c = columns - 1; c >= 0; c--) {
      double sum = v[vAt + step * c];
      for (int r = STRIP - 1; r > c; r--) {
        sum += entries[at + STRIP * c + r] * v[vAt + step * r];
      }
      v[vAt + step * c] = sum;
    }
  }
}
