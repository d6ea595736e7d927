package sstep.kernel.fast;

import java.util.Arrays;
import java.util.Optional;
import sstep.matrix.MatrixSource;
import sstep.matrix.PermutedMatrix;
import sstep.matrix.SymmetricMatrix;

/** The reverse Cuthill–McKee order of a matrix's rows. */
final class Reordering {
  /** The share of scattered entries from which the search for a better order is worth its time. */
  private static final double WORTH_TRYING = 0.25;

  /** The user's row at each place. */
  private final int[] order;

  /** The place of each of the user's rows. */
  final int[] places;

  /** The order, if the present one scatters the entries and this one does not. */
  static Optional<Reordering> ifItPays(MatrixSource matrix, Survey survey) {
    if (survey.scattered < WORTH_TRYING) {
      return Optional.empty();
    }
    SymmetricMatrix loaded = matrix.load();
    return Optional.of(new Reordering(loaded))
        .filter(order -> spread(order.of(loaded)) < 0.5 * spread(loaded));
  }

  /** A view of any matrix of this size, in this order. */
  MatrixSource of(SymmetricMatrix matrix) {
    return new PermutedMatrix(matrix, order, places);
  }

  /** The summed distance from the main diagonal, over a thousand rows. */
  private static double spread(MatrixSource matrix) {
    double[] sum = {0};
    for (int i = 0; i < matrix.n(); i += 1 + matrix.n() / 1000) {
      matrix.rows(
          i,
          i + 1,
          (row, columns, values, start, end) -> {
            for (int k = start; k < end; k++) {
              sum[0] += Math.abs(columns[k] - row);
            }
          });
    }
    return sum[0];
  }

  private Reordering(SymmetricMatrix matrix) {
    int n = matrix.n();
    order = new int[n];
    places = new int[n];
    long[] seen = new long[(n + 63) / 64];
    int placed = 0;
    for (int root = 0; root < n; root++) {
      if ((seen[root >> 6] & 1L << root) == 0) {
        // The last row that a search reaches lies on the rim of its component.
        int end = search(matrix, root, placed, seen, false);
        for (int k = placed; k < end; k++) {
          seen[order[k] >> 6] &= ~(1L << order[k]);
        }
        placed = search(matrix, order[end - 1], placed, seen, true);
      }
    }
    for (int k = 0; k < n; k++) {
      places[order[k]] = n - 1 - k;
    }
    for (int k = 0; k < n / 2; k++) {
      int swapped = order[k];
      order[k] = order[n - 1 - k];
      order[n - 1 - k] = swapped;
    }
  }

  /** Lists the root's component breadth first from order[first], and returns where it ends. */
  private int search(SymmetricMatrix matrix, int root, int first, long[] seen, boolean byDegree) {
    int[] start = matrix.rowStart();
    int[] columns = matrix.columns();
    int end = first;
    order[end++] = root;
    seen[root >> 6] |= 1L << root;
    for (int next = first, fetched = first; next < end; next++) {
      if (next == fetched) {
        fetched = Math.min(end, next + BATCH);
        fetch(matrix, next, fetched);
      }
      int children = end;
      for (int k = start[order[next]]; k < start[order[next] + 1]; k++) {
        int row = columns[k];
        if ((seen[row >> 6] & 1L << row) == 0) {
          seen[row >> 6] |= 1L << row;
          order[end++] = row;
        }
      }
      if (byDegree && end - children > 1) {
        sortByDegree(matrix.rowStart(), children, end);
      }
    }
    return end;
  }

  private void sortByDegree(int[] start, int from, int to) {
    long[] keys = new long[to - from];
    for (int k = from; k < to; k++) {
      keys[k - from] = (long) (start[order[k] + 1] - start[order[k]]) << 32 | order[k];
    }
    Arrays.sort(keys);
    for (int k = from; k < to; k++) {
      order[k] = (int) keys[k - from];
    }
  }

  private static final int BATCH = 64;

  /** Keeps the JIT from dropping the loads of {@link #fetch}. */
  @SuppressWarnings("unused")
  private int fetchedSum;

  /** Touches these rows in a loop without branches, so that their cache misses overlap. */
  private void fetch(SymmetricMatrix matrix, int from, int to) {
    int[] start = matrix.rowStart();
    int[] columns = matrix.columns();
    int sum = 0;
    for (int k = from; k < to; k++) {
      sum += columns[Math.min(start[order[k]], columns.length - 1)];
      sum += columns[Math.max(start[order[k] + 1] - 1, 0)];
    }
    fetchedSum = sum;
  }
}
