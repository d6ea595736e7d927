package sstep.preconditioner.multigrid;

import sstep.kernel.Workers;
import sstep.preconditioner.sparse.Compact;
import sstep.preconditioner.sparse.Cuts;
import sstep.preconditioner.sparse.Sparse;

/** The inverses of a matrix's diagonal tiles. */
final class InverseDiagonal {
  /** Which of the matrix's entries is each row's diagonal one; −1 if it has none. */
  final int[] entries;

  final double[] tiles;

  InverseDiagonal(Sparse a, Pivots pivots, Workers workers) {
    entries = new int[a.rows];
    tiles = new double[a.area * a.rows];
    Cuts cuts = Cuts.of(a);
    workers.forEach(cuts.count(), (k, part) -> invert(a, cuts.from(k), cuts.to(k), pivots));
  }

  private void invert(Sparse a, int from, int to, Pivots pivots) {
    for (int i = from; i < to; i++) {
      int k = a.start[i];
      while (k < a.start[i + 1] && a.columns[k] != i) {
        k = Compact.next(k);
      }
      entries[i] = k < a.start[i + 1] ? k : -1;
      if (entries[i] >= 0) {
        Sparse.copyTile(a.area, a.values, k, tiles, i);
      }
      if (a.tile == 1) {
        tiles[i] = pivots.invert(tiles[i]);
      } else {
        pivots.invert(tiles, a.area * i, a.tile);
      }
    }
  }
}
