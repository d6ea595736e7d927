package sstep.kernel.distributed;

import sstep.kernel.NodeMap;
import sstep.kernel.Numbering;

/**
 * The numbering of partitioned rows. Every rank holds all of it.
 *
 * @param order the user's row at each global row
 * @param places the inverse
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Permutation(int[] order, int[] places) implements Numbering {
  /** The first global row of each place in an order of the nodes, and then the number of rows. */
  static int[] firstRows(int[] nodes, NodeMap map, int n) {
    int[] rows = new int[nodes.length];
    for (int row = 0; row < n; row++) {
      rows[map.node(row)]++;
    }
    int[] first = new int[nodes.length + 1];
    for (int k = 0; k < nodes.length; k++) {
      first[k + 1] = first[k] + rows[nodes[k]];
    }
    return first;
  }

  /** From an order of the nodes, whose rows keep theirs. */
  static Permutation of(int[] nodes, int[] firstRows, NodeMap map) {
    int[] next = new int[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      next[nodes[k]] = firstRows[k];
    }
    int[] order = new int[firstRows[nodes.length]];
    int[] places = new int[order.length];
    for (int row = 0; row < order.length; row++) {
      places[row] = next[map.node(row)]++;
      order[places[row]] = row;
    }
    return new Permutation(order, places);
  }

  @Override
  public int userRow(int globalRow) {
    return order[globalRow];
  }

  @Override
  public int globalRow(int userRow) {
    return places[userRow];
  }
}
