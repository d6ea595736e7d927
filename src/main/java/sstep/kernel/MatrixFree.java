package sstep.kernel;

/** An operator without entries. Every rank applies its map at once, and the map communicates. */
public record MatrixFree(
    Communicator communicator,
    int globalRows,
    int firstRow,
    int ownedRows,
    Numbering numbering,
    LinearMap map)
    implements Operator {
  /** In a single process. */
  public MatrixFree(int n, LinearMap map) {
    this(new SingleProcess(), n, 0, n, Numbering.AS_GIVEN, map);
  }

  /** Another map on the same rows. */
  public MatrixFree with(LinearMap other) {
    return new MatrixFree(communicator, globalRows, firstRow, ownedRows, numbering, other);
  }
}
