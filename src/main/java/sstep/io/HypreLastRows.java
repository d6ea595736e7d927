package sstep.io;

import java.util.Arrays;
import sstep.support.InputException;
import sstep.support.Notices;

/**
 * Finds a matrix file of hypre's that has lost its last lines. The format gives no count of
 * entries, so the sign is a last row that holds less than its column. A row that imposes a boundary
 * value does so too, but it has a 1 on the diagonal or is not the only one of its kind.
 */
final class HypreLastRows {
  /** Above the rounding by which accepted triangles may differ, summed over a row. */
  private static final double MISSING_SHARE = 1e-4;

  private final long[] rows;
  private final Sums[] sums;
  private boolean hasLower;
  private boolean hasFixedRow;
  private boolean hasFreeUnitRow;

  // The row that is being read.
  private long current = -1;
  private double diagonal;
  private boolean linked;

  /** The magnitudes off the diagonal in a file's last row and in its column. */
  private static final class Sums {
    double row;
    double column;
    double diagonal;
    long entries;
    long line = 1;
  }

  /** The last row of each file, in ascending order and counted from 0. */
  HypreLastRows(long[] rows) {
    this.rows = rows;
    sums = new Sums[rows.length];
    Arrays.setAll(sums, k -> new Sums());
  }

  void entry(long row, long column, double value, long line) {
    if (row != current) {
      boolean inner = current >= 0 && Arrays.binarySearch(rows, current) < 0;
      hasFixedRow |= inner && !linked;
      hasFreeUnitRow |= linked && diagonal == 1;
      current = row;
      linked = false;
    }
    diagonal = row == column ? value : diagonal;
    linked |= row != column && value != 0;
    hasLower |= column < row;
    double off = row == column ? 0 : Math.abs(value);
    int ofColumn = Arrays.binarySearch(rows, column);
    if (ofColumn >= 0) {
      sums[ofColumn].column += off;
    }
    int ofRow = Arrays.binarySearch(rows, row);
    Sums own = sums[ofRow < 0 ? -ofRow - 1 : ofRow];
    own.line = line;
    if (ofRow >= 0) {
      own.row += off;
      own.diagonal += row == column ? value : 0;
      own.entries++;
    }
  }

  /** Judges the k-th file, once all have been read. */
  void check(int k, String file, long base, Notices notices) {
    Sums last = sums[k];
    long row = rows[k] + base;
    if (last.entries == 0) {
      throw InputException.at(
          file,
          last.line,
          "the file seems to be cut short: its last row, %s, has no entry; if that is meant, add the line '%<s %<s 0'"
              .formatted(row));
    }
    boolean lacks = last.column - last.row > MISSING_SHARE * (last.row + Math.abs(last.diagonal));
    boolean storesZeros = last.row == 0 && last.entries > 1;
    boolean unit = last.row == 0 && last.diagonal == 1 && !hasFreeUnitRow;
    if (!lacks || !hasLower || storesZeros || unit) {
      return;
    }
    String cause = "cut short: its last row, " + row + ", lacks entries that its column has";
    if (last.row > 0) {
      throw InputException.at(
          file, last.line, "the matrix is not symmetric, and the file seems to be " + cause);
    }
    if (!hasFixedRow) {
      throw InputException.at(
          file,
          last.line,
          "the file seems to be %s; if that row imposes a value, add the line '%s %<s 0'"
              .formatted(cause, row));
    }
    notices.notice("%s:%s: the file may be %s".formatted(file, last.line, cause));
  }
}
