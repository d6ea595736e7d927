package sstep.kernel;

import sstep.matrix.MatrixSource;

/**
 * The part of a matrix that one rank holds: its own consecutive rows, and as ghosts every row
 * within {@link #depth} steps of them in the matrix's graph. Local rows keep their global order, so
 * the owned ones are consecutive too, and a banded matrix stays banded.
 *
 * <p>After an exchange of depth d, d products with the local matrix are right on the owned rows:
 * the wrong values of the outermost ghosts move inwards by one layer with each product.
 */
public non-sealed interface Slice extends Operator {
  /** The local number of the first owned row. */
  int ownedOffset();

  /** The principal submatrix on the owned and ghost rows, in local numbers; it may be 0 × 0. */
  MatrixSource local();

  /** The deepest exchange on offer, the same on every rank; unlimited for a single rank. */
  int depth();

  /**
   * Brings the ghosts within {@code depth} steps up to date, in all these vectors with one message
   * to each neighbour. Every rank makes the same calls.
   */
  void exchange(int depth, Entries... vectors);

  /** A vector's entries by local row, wherever its space keeps them. */
  interface Entries {
    /** buffer[offset + k] = entry rows[k], for k below count. */
    void gather(int[] rows, int count, double[] buffer, int offset);

    /** Entry rows[k] = buffer[offset + k], for k below count. */
    void scatter(int[] rows, int count, double[] buffer, int offset);
  }
}
