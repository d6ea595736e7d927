package sstep.kernel.distributed;

import sstep.kernel.Numbering;

/**
 * The numbering of partitioned rows. Every rank holds all of it.
 *
 * @param order the user's row at each global row
 * @param places the inverse
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Permutation(int[] order, int[] places) implements Numbering {
  /** From the order of nodes with so many rows each. */
  static Permutation of(int[] nodes, int block) {
    int[] order = block == 1 ? nodes : new int[nodes.length * block];
    int[] places = new int[order.length];
    for (int row = 0; row < order.length; row++) {
      order[row] = nodes[row / block] * block + row % block;
      places[order[row]] = row;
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
