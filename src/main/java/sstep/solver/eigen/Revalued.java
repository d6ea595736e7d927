package sstep.solver.eigen;

import sstep.kernel.Communicator;
import sstep.kernel.Slice;
import sstep.matrix.MatrixSource;

/** Another matrix on a slice's local rows. It couples no rows that the slice's own does not. */
public record Revalued(Slice rows, MatrixSource local) implements Slice {
  /** The values of another slice, which must have been shared out alike. */
  public static Revalued of(Slice rows, Slice values) {
    if (rows.firstRow() != values.firstRow()
        || rows.ownedRows() != values.ownedRows()
        || rows.ownedOffset() != values.ownedOffset()
        || rows.local().n() != values.local().n()) {
      throw new IllegalStateException("two matrices of one pattern were shared out differently");
    }
    return new Revalued(rows, values.local());
  }

  @Override
  public Communicator communicator() {
    return rows.communicator();
  }

  @Override
  public int globalRows() {
    return rows.globalRows();
  }

  @Override
  public int firstRow() {
    return rows.firstRow();
  }

  @Override
  public int ownedRows() {
    return rows.ownedRows();
  }

  @Override
  public int ownedOffset() {
    return rows.ownedOffset();
  }

  @Override
  public int depth() {
    return rows.depth();
  }

  @Override
  public void exchange(int depth, Entries... vectors) {
    rows.exchange(depth, vectors);
  }
}
