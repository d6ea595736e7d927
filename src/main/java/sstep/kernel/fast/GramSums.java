package sstep.kernel.fast;

import static sstep.kernel.fast.Loops.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import sstep.precision.BinaryGram;
import sstep.precision.DoubleDoubleGram;
import sstep.precision.Exact;
import sstep.precision.Format;
import sstep.precision.Gram;

/**
 * The Gram matrix YᵀY, or the mean of ZᵀY and its transpose, in fp64 or double-double. It is summed
 * one {@link Panel} at a time, in 2 × 2 register tiles. Its lower triangle is stored row by row.
 */
final class GramSums implements Summation {
  /** The high and low words of one entry's lanes. */
  private static final int SUM = 2 * LANES;

  private final Loops loops;
  private final boolean extended;

  /** For each segment, the high words of its triangle and then the low words. */
  private final double[][] shares;

  /** Y; or Z and then Y. */
  private List<Column> columns = List.of();

  private int size;

  /** For each register tile, its two rows and its two columns. */
  private int[][] tiles = new int[0][];

  /** For each entry of the triangle, which sums of which tiles hold it: one, or two to average. */
  private int[][] sumsOfEntry = new int[0][];

  GramSums(Loops loops, boolean extended, int segments) {
    this.loops = loops;
    this.extended = extended;
    shares = new double[segments][0];
  }

  /** Prepares to sum these columns. */
  void select(List<Column> z, List<Column> y) {
    boolean oneSet = z.equals(y);
    List<Column> all = oneSet ? y : Stream.concat(z.stream(), y.stream()).toList();
    if (y.size() != size || all.size() != columns.size()) {
      size = y.size();
      tiles = oneSet ? cover(size) : coverSquare(size);
      sumsOfEntry = new int[size * (size + 1) / 2][oneSet ? 1 : 2];
      for (int sum = 0; sum < 4 * tiles.length; sum++) {
        int i = tiles[sum / 4][sum % 4 / 2];
        int j = tiles[sum / 4][2 + sum % 2] % size;
        int[] sums = sumsOfEntry[entry(i, j)];
        if (i == j) {
          Arrays.fill(sums, sum);
        } else {
          sums[i > j ? 0 : sums.length - 1] = sum;
        }
      }
    }
    columns = all;
  }

  /** All of ZᵀY, where Y's columns follow Z's. */
  private static int[][] coverSquare(int m) {
    List<int[]> tiles = new ArrayList<>();
    for (int i = 0; i < m; i += 2) {
      for (int j = 0; j < m; j += 2) {
        tiles.add(new int[] {i, Math.min(i + 1, m - 1), m + j, m + Math.min(j + 1, m - 1)});
      }
    }
    return tiles.toArray(int[][]::new);
  }

  /**
   * For an odd m, rows are paired from 1 and columns from 0. That covers all but every other
   * diagonal entry, with no waste; those follow, two to a tile.
   */
  private static int[][] cover(int m) {
    List<int[]> tiles = new ArrayList<>();
    for (int i = m % 2; i < m; i += 2) {
      for (int j = 0; j <= i; j += 2) {
        tiles.add(new int[] {i, i + 1, j, j + 1});
      }
    }
    for (int i = 0; m % 2 == 1 && i < m; i += 4) {
      int next = Math.min(i + 2, m - 1);
      tiles.add(new int[] {i, next, i, next});
    }
    return tiles.toArray(int[][]::new);
  }

  private static int entry(int i, int j) {
    int row = Math.max(i, j);
    return row * (row + 1) / 2 + Math.min(i, j);
  }

  int entries() {
    return sumsOfEntry.length;
  }

  @Override
  public Kernel kernel() {
    return Kernel.GRAM;
  }

  @Override
  public List<Column> reads() {
    return columns;
  }

  @Override
  public void sum(int segment, int from, int to, Scratch scratch) {
    int sums = Panel.NORMS + LANES * columns.size();
    double[] work = scratch.work(sums + 4 * SUM * tiles.length);
    Arrays.fill(work, sums, sums + 4 * SUM * tiles.length, 0);
    Panel panel = new Panel(columns, work);
    for (int next = from; next < to; ) {
      next = panel.moveTo(next, to);
      add(panel, sums);
    }
    if (shares[segment].length < 2 * entries()) {
      shares[segment] = new double[2 * entries()];
    }
    fold(work, sums, shares[segment]);
  }

  private void add(Panel panel, int sums) {
    for (int j = 0; extended && j < columns.size(); j++) {
      loops.norm(panel, j);
    }
    for (int t = 0; t < tiles.length; t++) {
      int[] tile = tiles[t];
      if (extended) {
        loops.gramExtended(panel, tile[0], tile[1], tile[2], tile[3], sums + 4 * SUM * t);
      } else {
        loops.gram(panel, tile[0], tile[1], tile[2], tile[3], sums + 4 * SUM * t);
      }
    }
  }

  /** Sums each entry's lanes. */
  private void fold(double[] work, int sums, double[] share) {
    for (int e = 0; e < entries(); e++) {
      double high = 0;
      double low = 0;
      for (int k : sumsOfEntry[e]) {
        for (int at = sums + SUM * k; at < sums + SUM * k + LANES; at++) {
          double sum = high + work[at];
          if (extended) {
            low += Exact.sumError(high, work[at], sum) + work[at + LANES];
          }
          high = sum;
        }
      }
      share[e] = high / sumsOfEntry[e].length;
      share[entries() + e] = low / sumsOfEntry[e].length;
    }
  }

  /** Adds the segments' shares, in order, to a triangle. Segments of ghosts have none. */
  void total(double[] high, double[] low) {
    for (double[] share : shares) {
      for (int e = 0; share.length > 0 && e < entries(); e++) {
        double sum = high[e] + share[e];
        if (extended) {
          double error = Exact.sumError(high[e], share[e], sum) + (low[e] + share[entries() + e]);
          high[e] = sum + error;
          low[e] = Exact.sumError(sum, error, high[e]);
        } else {
          high[e] = sum;
        }
      }
    }
  }

  Gram gram(double[] high, double[] low) {
    return extended
        ? new DoubleDoubleGram(square(high), square(low), Format.FP64)
        : new BinaryGram(square(high), Format.FP64, Format.FP64);
  }

  private double[][] square(double[] triangle) {
    double[][] square = new double[size][size];
    for (int i = 0; i < square.length; i++) {
      for (int j = 0; j < square.length; j++) {
        square[i][j] = triangle[entry(i, j)];
      }
    }
    return square;
  }
}
