package sstep.matrix;

import java.util.Arrays;

/** Puts rows in the Cuthill–McKee order: breadth first from a pseudo-peripheral node. */
public final class CuthillMcKee {
  private final int[] start;
  private final int[] columns;
  private final int[] order;

  /** Between calls every row counts as seen, so a search stays among the rows that it was given. */
  private final long[] seen;

  /** For a symmetric pattern in compressed rows, and a permutation that it rearranges in place. */
  public CuthillMcKee(int[] start, int[] columns, int[] order) {
    this.start = start;
    this.columns = columns;
    this.order = order;
    seen = new long[(order.length + 63) / 64];
    Arrays.fill(seen, -1);
  }

  /** Rearranges the rows at places {@code from <= k < to}, by the links among themselves. */
  public void arrange(int from, int to) {
    int[] roots = Arrays.copyOfRange(order, from, to);
    forget(from, to);
    int placed = from;
    for (int root : roots) {
      if ((seen[root >> 6] & 1L << root) == 0) {
        // The last row that a search reaches is pseudo-peripheral in its component.
        int end = search(root, placed, false);
        forget(placed, end);
        placed = search(order[end - 1], placed, true);
      }
    }
  }

  private void forget(int from, int to) {
    for (int k = from; k < to; k++) {
      seen[order[k] >> 6] &= ~(1L << order[k]);
    }
  }

  /** Lists the root's component breadth first from order[first], and returns where it ends. */
  private int search(int root, int first, boolean byDegree) {
    int end = first;
    order[end++] = root;
    seen[root >> 6] |= 1L << root;
    for (int next = first, fetched = first; next < end; next++) {
      if (next == fetched) {
        fetched = Math.min(end, next + BATCH);
        fetch(next, fetched);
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
        sortByDegree(children, end);
      }
    }
    return end;
  }

  private void sortByDegree(int from, int to) {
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
  private void fetch(int from, int to) {
    int sum = 0;
    for (int k = from; k < to && columns.length > 0; k++) {
      sum += columns[Math.min(start[order[k]], columns.length - 1)];
      sum += columns[Math.max(start[order[k] + 1] - 1, 0)];
    }
    fetchedSum = sum;
  }
}
