package sstep.kernel;

/**
 * One rank's share of a symmetric linear operator. A {@link Slice} has entries, from which a space
 * takes a scaling and a bound on the spectrum. A {@link MatrixFree} one can only be applied.
 */
public sealed interface Operator permits Slice, MatrixFree {
  Communicator communicator();

  /** The number of rows over all ranks. */
  int globalRows();

  /** The global number of the first of the consecutive rows that this rank owns. */
  int firstRow();

  Numbering numbering();

  /** How many rows are owned; there may be none. */
  int ownedRows();
}
