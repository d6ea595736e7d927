package sstep.kernel.fast;

import static sstep.kernel.fast.Loops.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import sstep.precision.BinaryGram;
import sstep.precision.DoubleDoubleGram;
import sstep.precision.Exact;
import sstep.precision.Gram;

/**
 * The Gram matrix YᵀY, the mean of ZᵀY and its transpose, or QᵀY, in fp64 or double-double. It is
 * summed one {@link GramPanel} at a time, in the register tiles of a {@link RegisterTiles}.
 */
final class GramSums implements Summation {
  /** The high and low words of one entry's lanes. */
  private static final int SUM = 2 * LANES;

  private final Loops loops;
  private final boolean extended;

  /** For each segment, the high words of its entries and then the low words. */
  private final double[][] shares;

  /** Y, after Z or Q if there is one. */
  private List<Column> columns = List.of();

  private int size;
  private RegisterTiles cover = RegisterTiles.triangle(0, true);

  GramSums(Loops loops, boolean extended, int segments) {
    this.loops = loops;
    this.extended = extended;
    shares = new double[segments][0];
  }

  /** The sums of QᵀY, which are stored row by row. */
  static GramSums cross(
      Loops loops, boolean extended, int segments, List<Column> q, List<Column> y) {
    GramSums sums = new GramSums(loops, extended, segments);
    // Packing pays only if a column of Q is used again.
    int height = extended || y.size() <= 2 ? 2 : 4;
    if (q.size() >= y.size() && q.subList(q.size() - y.size(), q.size()).equals(y)) {
      sums.columns = q;
      sums.cover = RegisterTiles.trapezium(q.size(), y.size(), height);
    } else {
      sums.columns = Stream.concat(q.stream(), y.stream()).toList();
      sums.cover = RegisterTiles.rectangle(q.size(), y.size(), height);
    }
    return sums;
  }

  /** Prepares to sum the Gram matrix of these columns. */
  void select(List<Column> z, List<Column> y) {
    boolean oneSet = z.equals(y);
    List<Column> all = oneSet ? y : Stream.concat(z.stream(), y.stream()).toList();
    if (y.size() != size || all.size() != columns.size()) {
      size = y.size();
      cover = RegisterTiles.triangle(size, oneSet);
    }
    columns = all;
  }

  int entries() {
    return cover.entries();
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
    int sums = GramPanel.NORMS + LANES * columns.size();
    int end = sums + SUM * cover.sumsPerTile() * cover.tiles().length;
    // A tile at an edge reads past the last packed column, into sums that are not used.
    double[] work =
        scratch.work(end + (cover.isPacked() ? (columns.size() + 3) * GramPanel.STRIDE : 0));
    Arrays.fill(work, sums, end, 0);
    GramPanel panel = new GramPanel(columns, work);
    for (int next = from; next < to; ) {
      next = panel.moveTo(next, to);
      if (cover.isPacked()) {
        addPacked(panel, sums, end);
      } else {
        add(panel, sums);
      }
    }
    if (shares[segment].length < 2 * entries()) {
      shares[segment] = new double[2 * entries()];
    }
    fold(work, sums, shares[segment]);
  }

  private void addPacked(GramPanel panel, int sums, int at) {
    panel.pack(at);
    for (int t = 0; t < cover.tiles().length; t++) {
      int[] tile = cover.tiles()[t];
      loops.cross(
          panel.work,
          at + tile[0] * GramPanel.STRIDE,
          at + tile[4] * GramPanel.STRIDE,
          panel.rows,
          sums + 8 * SUM * t);
    }
  }

  private void add(GramPanel panel, int sums) {
    for (int j = 0; extended && j < columns.size(); j++) {
      loops.norm(panel, j);
    }
    for (int t = 0; t < cover.tiles().length; t++) {
      int[] tile = cover.tiles()[t];
      if (extended) {
        loops.gramExtended(panel, tile[0], tile[1], tile[2], tile[3], sums + 4 * SUM * t);
      } else {
        loops.gram(panel, tile[0], tile[1], tile[2], tile[3], sums + 4 * SUM * t);
      }
    }
  }

  /** Sums each entry's lanes. */
  private void fold(double[] work, int sums, double[] share) {
    int[][] sumsOfEntry = cover.sumsOfEntry();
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

  /**
   * Adds the segments' shares, in order, to the entries from {@code at} on. Segments of ghosts have
   * none.
   */
  void total(double[] high, double[] low, int at) {
    for (double[] share : shares) {
      if (share.length > 0) {
        addShare(share, high, low, at);
      }
    }
  }

  private void addShare(double[] share, double[] high, double[] low, int at) {
    int entries = entries();
    for (int e = 0; e < entries; e++) {
      double sum = high[at + e] + share[e];
      if (extended) {
        double error =
            Exact.sumError(high[at + e], share[e], sum) + (low[at + e] + share[entries + e]);
        high[at + e] = sum + error;
        low[at + e] = Exact.sumError(sum, error, high[at + e]);
      } else {
        high[at + e] = sum;
      }
    }
  }

  Gram gram(double[] high, double[] low) {
    return extended
        ? new DoubleDoubleGram(square(high), square(low))
        : new BinaryGram(square(high));
  }

  private double[][] square(double[] triangle) {
    double[][] square = new double[size][size];
    for (int i = 0; i < square.length; i++) {
      for (int j = 0; j < square.length; j++) {
        square[i][j] = triangle[RegisterTiles.entry(i, j)];
      }
    }
    return square;
  }
}
