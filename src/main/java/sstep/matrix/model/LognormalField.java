package sstep.matrix.model;

import java.util.Arrays;

/** exp(σg) in each cell, for independent standard normal g. One thread uses an instance. */
final class LognormalField {
  /** Beyond it the coefficients span more than fp64's sixteen digits many times over. */
  static final double LARGEST_SIGMA = 10;

  private final double sigma;
  private final int seed;
  private final int[] cells;
  private final double[] values;

  /** Remembers about {@code recent} consecutive cells, since a sweep meets each several times. */
  LognormalField(double sigma, int seed, long recent) {
    this.sigma = sigma;
    this.seed = seed;
    cells = new int[2 * Integer.highestOneBit((int) Math.min(recent + 1, 1 << 22))];
    values = new double[cells.length];
    Arrays.fill(cells, -1);
  }

  double at(int cell) {
    int slot = cell & (cells.length - 1);
    if (cells[slot] != cell) {
      cells[slot] = cell;
      values[slot] = StrictMath.exp(sigma * Seeded.normal(seed, cell));
    }
    return values[slot];
  }
}
