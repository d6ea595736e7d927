package sstep.matrix;

import java.util.Arrays;
import java.util.stream.IntStream;
import sstep.support.InputException;

/** Which consecutive rows each rank owns. A rank may own none. */
public final class Partition {
  private final int[] starts;

  /** Rank k owns the rows from {@code starts[k]} to before {@code starts[k + 1]}. */
  public Partition(int[] starts) {
    this.starts = starts;
  }

  /** The same number of rows for each rank, to within one. */
  public static Partition even(int n, int ranks) {
    return new Partition(
        IntStream.rangeClosed(0, ranks).map(k -> (int) ((long) n * k / ranks)).toArray());
  }

  /** Each rank says how many rows it has, and they follow those of the ranks before. */
  public static Partition inTurn(int rows, Peers peers) {
    double[][] counts = peers.share(rows);
    double total = Arrays.stream(counts).mapToDouble(count -> count[0]).sum();
    if (total < 1 || total > MatrixSource.MOST_ROWS) {
      throw new InputException(
          "the ranks must have from 1 to %s rows in all, not %s"
              .formatted(MatrixSource.MOST_ROWS, (long) total));
    }
    int[] starts = new int[counts.length + 1];
    for (int rank = 0; rank < counts.length; rank++) {
      starts[rank + 1] = starts[rank] + (int) counts[rank][0];
    }
    return new Partition(starts);
  }

  /** The error for ranks that were given different matrices. */
  public static InputException differs(long rowsOnRoot, long rows, int rank) {
    return new InputException(
        "the matrix has %s rows on rank 0 but %s on rank %s; every rank must see the same one"
            .formatted(rowsOnRoot, rows, rank));
  }

  /**
   * Gives each rank about the same weight, where bucket b ends before row {@code ends[b]} and its
   * weight is taken to be spread evenly over its rows.
   */
  public static Partition balance(int[] ends, double[] weights, int ranks) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    int[] starts = new int[ranks + 1];
    starts[ranks] = ends[ends.length - 1];
    int bucket = 0;
    double before = 0;
    for (int rank = 1; rank < ranks && total > 0; rank++) {
      double target = total * rank / ranks;
      while (before + weights[bucket] < target) {
        before += weights[bucket++];
      }
      int first = bucket == 0 ? 0 : ends[bucket - 1];
      double fraction = (target - before) / weights[bucket];
      starts[rank] = first + (int) Math.round(fraction * (ends[bucket] - first));
    }
    return new Partition(starts);
  }

  public int ranks() {
    return starts.length - 1;
  }

  public int rows() {
    return starts[ranks()];
  }

  public int first(int rank) {
    return starts[rank];
  }

  public int end(int rank) {
    return starts[rank + 1];
  }

  /** The rank that owns a row. Its search has no branch on the row, which may be random. */
  public int owner(int row) {
    int rank = 0;
    for (int left = ranks(); left > 1; left -= left >> 1) {
      rank += (left >> 1) & ((starts[rank + (left >> 1)] - 1 - row) >> 31);
    }
    return rank;
  }
}
