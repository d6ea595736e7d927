package sstep.kernel.distributed;

import java.util.Arrays;
import java.util.BitSet;
import sstep.matrix.MatrixSource;
import sstep.matrix.PermutedMatrix;
import sstep.matrix.SymmetricMatrix;

/** A view of a matrix in global rows. Each request is one request of the user's matrix. */
record Renumbered(MatrixSource matrix, Permutation numbering) implements MatrixSource {
  @Override
  public int n() {
    return matrix.n();
  }

  @Override
  public long estimatedNonzeros() {
    return matrix.estimatedNonzeros();
  }

  @Override
  public boolean isSymmetric() {
    return matrix.isSymmetric();
  }

  @Override
  public boolean readsInPasses() {
    return true;
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    rows(RowSets.range(from, to), sink);
  }

  @Override
  public void rows(BitSet wanted, RowSink sink) {
    int[] rows = wanted.stream().toArray();
    BitSet users = new BitSet();
    for (int row : rows) {
      users.set(numbering.userRow(row));
    }
    double expected = (double) estimatedNonzeros() * rows.length / n();
    RowStore store = new RowStore(users.stream().toArray(), (int) (1.05 * expected));
    matrix.rows(users, store);
    int[] stored = Arrays.stream(rows).map(row -> store.find(numbering.userRow(row))).toArray();
    new PermutedMatrix(
            new SymmetricMatrix(store.rowStart, store.columns, store.values),
            stored,
            numbering.places())
        .rows(
            0,
            rows.length,
            (k, columns, values, start, end) -> sink.row(rows[k], columns, values, start, end));
  }
}
