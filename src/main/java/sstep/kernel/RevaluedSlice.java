package sstep.kernel;

import sstep.matrix.MatrixSource;

/** A slice's rows and ghosts, with other entries that link no further rows. */
public record RevaluedSlice(Slice slice, MatrixSource local) implements Slice {
  @Override
  public Communicator communicator() {
    return slice.communicator();
  }

  @Override
  public int globalRows() {
    return slice.globalRows();
  }

  @Override
  public int firstRow() {
    return slice.firstRow();
  }

  @Override
  public Numbering numbering() {
    return slice.numbering();
  }

  @Override
  public int ownedRows() {
    return slice.ownedRows();
  }

  @Override
  public int ownedOffset() {
    return slice.ownedOffset();
  }

  @Override
  public int depth() {
    return slice.depth();
  }

  @Override
  public void exchange(int depth, Entries... vectors) {
    slice.exchange(depth, vectors);
  }
}
