package sstep.kernel.fast;

import java.util.Arrays;
import sstep.kernel.Vec;

/** A long vector: row i is {@code data[base + i]}, and zeros pad both ends. */
public final class Column implements Vec {
  /** Element 6 starts a cache line if the array does, as large ones do under G1. */
  static final int LINE_START = 6;

  private static final int PAGE = 512;

  public final double[] data;
  public int base;

  Column(double[] data, int base) {
    this.data = data;
    this.base = base;
  }

  /**
   * A vector of zeros. Large ones start at a place in the page that depends on {@code serial}, so
   * that the same row of many vectors does not fall in one cache set.
   */
  static Column zeros(int rows, int serial) {
    int pad = Math.min(Tiling.TILE, (rows + 7) & -8);
    int skew = rows < Tiling.SEGMENT ? 0 : serial % 128 * (PAGE + 40);
    int base = LINE_START + skew % (16 * PAGE) + pad;
    return new Column(new double[base + rows + pad], base);
  }

  /**
   * The heap that a vector takes. G1 gives an array of half a region or more whole regions, and no
   * smaller one lies across two. The launcher asks for regions of 1 MB.
   */
  static double bytes(long rows) {
    double region = 1 << 20;
    double bytes = 8.0 * (double) (rows + (rows < Tiling.SEGMENT ? 2 * Tiling.TILE : 17 * PAGE));
    return bytes < region / 2
        ? region / Math.floor(region / bytes)
        : region * Math.ceil(bytes / region);
  }

  double get(int row) {
    return data[base + row];
  }

  void clear(int from, int to) {
    Arrays.fill(data, base + from, base + to, 0);
  }

  void set(int row, double value) {
    data[base + row] = value;
  }
}
