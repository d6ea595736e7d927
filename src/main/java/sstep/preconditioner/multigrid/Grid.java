package sstep.preconditioner.multigrid;

import sstep.preconditioner.sparse.Sparse;

/**
 * A level's problem during the set-up.
 *
 * @param block the unknowns of a node
 * @param modes the near-null vectors, by rows of {@code count} numbers
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Grid(Sparse a, int block, int count, double[] modes) {
  int unknowns() {
    return a.tile * a.rows;
  }

  int nodes() {
    return unknowns() / block;
  }

  boolean isScalar() {
    return block == 1 && count == 1;
  }
}
