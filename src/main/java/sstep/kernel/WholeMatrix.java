package sstep.kernel;

import sstep.matrix.MatrixSource;

/** The slice of a single process: all the rows, and no ghosts. */
public record WholeMatrix(MatrixSource local, Communicator communicator) implements Slice {
  public WholeMatrix(MatrixSource matrix) {
    this(matrix, new SingleProcess());
  }

  @Override
  public int globalRows() {
    return local.n();
  }

  @Override
  public int firstRow() {
    return 0;
  }

  @Override
  public Numbering numbering() {
    return Numbering.AS_GIVEN;
  }

  @Override
  public int ownedRows() {
    return local.n();
  }

  @Override
  public int ownedOffset() {
    return 0;
  }

  @Override
  public int depth() {
    return Integer.MAX_VALUE;
  }

  @Override
  public void exchange(int depth, Entries... vectors) {}
}
