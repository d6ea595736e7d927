package sstep.kernel.distributed;

import sstep.kernel.Communicator;
import sstep.matrix.MatrixSource;
import sstep.matrix.Partition;
import sstep.support.Memory;

/**
 * What the ranks learn from one pass over an equal number of rows each, and one collective. It is
 * the same on every rank. An empty row counts as one nonzero, for it still has vector entries.
 *
 * @param bandwidth the largest |i − j| over the nonzeros
 * @param boundary the rows that lead to those of another rank
 * @param cut the nonzeros that link two ranks
 * @param latency the longest that any rank measured, in seconds
 * @param threads the fewest that any rank has
 * @param rootHeap the bytes that rank 0 may plan on
 */
record RowCensus(
    Partition partition,
    double nonzeros,
    int bandwidth,
    double boundary,
    double cut,
    double latency,
    int threads,
    double rootHeap) {
  // A rank's part of the collective: these fields, then an end row and a weight for each bucket.
  private static final int ROWS = 0;
  private static final int BANDWIDTH = 1;
  private static final int LATENCY = 2;
  private static final int THREADS = 3;
  private static final int BOUNDARY = 4;
  private static final int CUT = 5;
  private static final int HEAP = 6;
  private static final int BUCKETS = 7;

  static RowCensus take(MatrixSource matrix, Communicator ranks, double latency, int threads) {
    int buckets = Math.max(16, Math.min(64, 4096 / ranks.size()));
    int stride = BUCKETS + 2 * buckets;
    double[] own = count(matrix, ranks, buckets);
    own[LATENCY] = latency;
    own[THREADS] = threads;
    own[HEAP] = Memory.budget();
    double[] all = new double[stride * ranks.size()];
    System.arraycopy(own, 0, all, stride * ranks.rank(), stride);
    ranks.sum(all);

    int[] ends = new int[buckets * ranks.size()];
    double[] weights = new double[ends.length];
    double nonzeros = 0;
    int bandwidth = 0;
    double boundary = 0;
    double cut = 0;
    double longest = 0;
    int fewest = threads;
    for (int rank = 0; rank < ranks.size(); rank++) {
      int at = rank * stride;
      if (all[at + ROWS] != all[ROWS]) {
        throw Partition.differs((long) all[ROWS], (long) all[at + ROWS], rank);
      }
      bandwidth = Math.max(bandwidth, (int) all[at + BANDWIDTH]);
      boundary += all[at + BOUNDARY];
      cut += all[at + CUT];
      longest = Math.max(longest, all[at + LATENCY]);
      fewest = Math.min(fewest, (int) all[at + THREADS]);
      for (int b = 0; b < buckets; b++) {
        ends[rank * buckets + b] = (int) all[at + BUCKETS + 2 * b];
        weights[rank * buckets + b] = all[at + BUCKETS + 2 * b + 1];
        nonzeros += weights[rank * buckets + b];
      }
    }
    return new RowCensus(
        Partition.balance(ends, weights, ranks.size()),
        nonzeros,
        bandwidth,
        boundary,
        cut,
        longest,
        fewest,
        all[HEAP]);
  }

  /** Cuts this rank's rows into buckets of about equal weight. */
  private static double[] count(MatrixSource matrix, Communicator ranks, int buckets) {
    Partition even = Partition.even(matrix.n(), ranks.size());
    int from = even.first(ranks.rank());
    int to = even.end(ranks.rank());
    double[] part = new double[BUCKETS + 2 * buckets];
    part[ROWS] = matrix.n();
    long[] before = new long[to - from + 1];
    RowSets.stream(
        matrix,
        from,
        to,
        (row, columns, values, start, end) -> {
          before[row - from + 1] = before[row - from] + Math.max(1, end - start);
          if (end > start) {
            int reach = Math.max(row - columns[start], columns[end - 1] - row);
            part[BANDWIDTH] = Math.max(part[BANDWIDTH], reach);
            if (columns[start] < from || columns[end - 1] >= to) {
              part[BOUNDARY]++;
              for (int k = start; k < end; k++) {
                part[CUT] += columns[k] < from || columns[k] >= to ? 1 : 0;
              }
            }
          }
        });
    for (int b = 0, row = 0; b < buckets; b++) {
      int first = row;
      while (before[row] * buckets < before[to - from] * (b + 1)) {
        row++;
      }
      part[BUCKETS + 2 * b] = from + row;
      part[BUCKETS + 2 * b + 1] = (double) (before[row] - before[first]);
    }
    return part;
  }

  /** The same matrix with its rows dealt out otherwise, and with this bound on its bandwidth. */
  RowCensus with(Partition other, int widest) {
    return new RowCensus(other, nonzeros, widest, boundary, cut, latency, threads, rootHeap);
  }

  /** The nonzeros of an average row. */
  double rowLength() {
    return nonzeros / Math.max(1, partition.rows());
  }

  /** The nonzeros that each rank owns, roughly. */
  double share() {
    return nonzeros / partition.ranks();
  }
}
