package sstep.kernel.fast;

import static sstep.kernel.fast.Loops.fma;
import static sstep.kernel.fast.Loops.index;

import java.util.Arrays;

/**
 * The entries of one tile that lie off the stored diagonals, in sliced ELLPACK. Long rows are cut
 * into pieces, and the pieces are sorted by length, so that little padding is needed and the loop's
 * branch is well predicted. A slice interleaves four pieces, whose sums stay in registers.
 *
 * <p>The product has no SIMD twin. Plain loads are faster than an AVX2 gather and have their bounds
 * checked, whereas JDK 17.0.15 has crashed in a 512-bit gather, and HotSpot has a record of
 * miscompiling them (JDK-8321215, JDK-8325520).
 */
final class Slab {
  private static final int LONGEST_PIECE = 16;
  private static final int SLICE = 4;

  /** Slice i holds the entries from {@code starts[i]} to {@code starts[i + 1]}. */
  private final int[] starts;

  private final int[] columns;
  private final double[] values;

  /** For each piece, its row in the tile. */
  private final short[] rows;

  private final int entries;

  /** Takes a tile's entries in compressed rows. */
  Slab(int count, int[] start, int[] rowColumns, double[] rowValues) {
    entries = start[count];
    // longer[j] counts the pieces with more than j entries.
    int[] longer = new int[LONGEST_PIECE + 1];
    for (int row = 0; row < count; row++) {
      for (int first = start[row]; first < start[row + 1]; first += LONGEST_PIECE) {
        longer[Math.min(LONGEST_PIECE, start[row + 1] - first) - 1]++;
      }
    }
    for (int j = LONGEST_PIECE - 1; j >= 0; j--) {
      longer[j] += longer[j + 1];
    }
    int slices = (longer[0] + SLICE - 1) / SLICE;
    starts = new int[slices + 1];
    for (int slice = 0, length = LONGEST_PIECE; slice < slices; slice++) {
      while (longer[length - 1] <= SLICE * slice) {
        length--;
      }
      starts[slice + 1] = starts[slice] + SLICE * length;
    }
    rows = new short[SLICE * slices];
    columns = new int[starts[slices]];
    values = new double[columns.length];
    // Padding is a zero, in a column that the tile reads anyway.
    Arrays.fill(columns, rowColumns[0]);
    for (int row = 0; row < count; row++) {
      for (int first = start[row]; first < start[row + 1]; first += LONGEST_PIECE) {
        int length = Math.min(LONGEST_PIECE, start[row + 1] - first);
        int piece = longer[length]++;
        rows[piece] = (short) row;
        for (int j = 0, k = starts[piece / SLICE] + piece % SLICE; j < length; j++, k += SLICE) {
          columns[k] = rowColumns[first + j];
          values[k] = rowValues[first + j];
        }
      }
    }
  }

  int entries() {
    return entries;
  }

  /**
   * Gives the entries back in compressed rows, without any zero.
   *
   * @param start zeros, two more than a tile has rows
   */
  void unpack(int[] start, int[] rowColumns, double[] rowValues) {
    for (int piece = 0; piece < rows.length; piece++) {
      int end = starts[piece / SLICE + 1];
      for (int k = starts[piece / SLICE] + piece % SLICE; k < end; k += SLICE) {
        start[rows[piece] + 2] += values[k] == 0 ? 0 : 1;
      }
    }
    for (int row = 2; row < start.length; row++) {
      start[row] += start[row - 1];
    }
    // The pieces of a row come in the order of its columns.
    for (int piece = 0; piece < rows.length; piece++) {
      int end = starts[piece / SLICE + 1];
      int at = start[rows[piece] + 1];
      for (int k = starts[piece / SLICE] + piece % SLICE; k < end; k += SLICE) {
        if (values[k] != 0) {
          rowColumns[at] = columns[k];
          rowValues[at++] = values[k];
        }
      }
      start[rows[piece] + 1] = at;
    }
  }

  /** Adds each row's product with x to out, where the tile starts at row {@code from}. */
  void addProduct(Column x, Column out, int from) {
    double[] data = x.data;
    int base = x.base;
    double[] sums = out.data;
    int first = out.base + from;
    for (int slice = 0, k = 0; slice < starts.length - 1; slice++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int end = starts[slice + 1]; k < end; k = index(k + SLICE)) {
        s0 = fma(data[base + columns[k]], values[k], s0);
        s1 = fma(data[base + columns[k + 1]], values[k + 1], s1);
        s2 = fma(data[base + columns[k + 2]], values[k + 2], s2);
        s3 = fma(data[base + columns[k + 3]], values[k + 3], s3);
      }
      sums[first + rows[SLICE * slice]] += s0;
      sums[first + rows[SLICE * slice + 1]] += s1;
      sums[first + rows[SLICE * slice + 2]] += s2;
      sums[first + rows[SLICE * slice + 3]] += s3;
    }
  }
}
