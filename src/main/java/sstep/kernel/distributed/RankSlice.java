package sstep.kernel.distributed;

import sstep.kernel.Communicator;
import sstep.kernel.Numbering;
import sstep.kernel.Slice;

/** The slice of one rank among several. */
record RankSlice(
    Communicator communicator,
    int globalRows,
    Numbering numbering,
    LocalMatrix local,
    int depth,
    Halo halo)
    implements Slice {
  @Override
  public int firstRow() {
    return local.firstRow();
  }

  @Override
  public int ownedRows() {
    return local.ownedRows();
  }

  @Override
  public int ownedOffset() {
    return local.ownedOffset();
  }

  @Override
  public void exchange(int levels, Entries... vectors) {
    halo.exchange(levels, vectors);
  }
}
