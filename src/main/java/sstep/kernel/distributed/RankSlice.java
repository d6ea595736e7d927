package sstep.kernel.distributed;

import sstep.kernel.Communicator;
import sstep.kernel.Numbering;
import sstep.kernel.Slice;
import sstep.matrix.MatrixSource;

/** The slice of one rank among several. */
record RankSlice(
    Communicator communicator,
    int globalRows,
    Numbering numbering,
    int firstRow,
    int ownedRows,
    int ownedOffset,
    MatrixSource local,
    int depth,
    Halo halo)
    implements Slice {
  @Override
  public void exchange(int levels, Entries... vectors) {
    halo.exchange(levels, vectors);
  }
}
