package sstep.preconditioner.multigrid;

import java.util.Arrays;
import sstep.preconditioner.sparse.Compact;
import sstep.preconditioner.sparse.Sparse;

/**
 * Estimates the entries of AP and PᵀAP before any is formed, from the patterns of a sample of their
 * rows. Each sampled row has one bit of a long, which it sets in every column that it reaches.
 */
final class Fill {
  private final Sparse a;
  private final Sparse p;
  private final long[] reached;

  private Fill(Sparse a, Sparse p, int columns) {
    this.a = a;
    this.p = p;
    reached = new long[columns];
  }

  /** For a rank's rows of both products. P has the ghosts' rows, and its own columns come first. */
  static double of(Sparse a, Sparse p, int ownColumns, int columns) {
    return new Fill(a, p, columns).ofProduct() + new Fill(a, p, columns).ofCoarse(ownColumns);
  }

  private double ofProduct() {
    int samples = Math.min(Long.SIZE, a.rows);
    for (int k = 0; k < samples; k++) {
      reach(sample(k, samples, a.rows), 1L << k);
    }
    return meanLength(samples) * a.rows;
  }

  private double ofCoarse(int rows) {
    int samples = Math.min(Long.SIZE, rows);
    long[] bitOf = new long[reached.length];
    for (int k = 0; k < samples; k++) {
      bitOf[sample(k, samples, rows)] = 1L << k;
    }
    for (int i = 0; i < a.rows; i++) {
      long bits = 0;
      for (int k = p.start[i], end = p.start[i + 1]; k < end; k = Compact.next(k)) {
        bits |= bitOf[p.columns[k]];
      }
      if (bits != 0) {
        reach(i, bits);
      }
    }
    return meanLength(samples) * rows;
  }

  /** The middle of the kth of so many equal ranges: the first rows are often the least typical. */
  private static int sample(int k, int samples, int rows) {
    return (int) ((2L * k + 1) * rows / (2L * samples));
  }

  private void reach(int row, long bits) {
    for (int k = a.start[row]; k < a.start[row + 1]; k++) {
      int j = a.columns[k];
      for (int m = p.start[j], end = p.start[j + 1]; m < end; m = Compact.next(m)) {
        reached[p.columns[m]] |= bits;
      }
    }
  }

  private double meanLength(int samples) {
    return (double) Arrays.stream(reached).map(Long::bitCount).sum() / Math.max(1, samples);
  }
}
