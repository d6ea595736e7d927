package sstep.precision;

/**
 * A part of a method that may have a format of its own. It reads its operands as they are stored,
 * and rounds the result of every operation to that format.
 */
public enum Stage {
  /** The products with A, and the recurrence that builds Y. */
  BASIS,
  /** The recurrence on short vectors. */
  COORDINATES,
  /** The combinations of Y's columns, the stored long vectors, and a replacement of r. */
  RECOVERY,
  /** The entries of M, and the operations that apply its inverse. */
  PRECONDITIONER
}
