package sstep.matrix;

/**
 * A view of a matrix with its rows and columns in another order.
 *
 * @param order the matrix's row at each place
 * @param places the place of each of its rows
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PermutedMatrix(SymmetricMatrix matrix, int[] order, int[] places)
    implements MatrixSource {
  private static final int BATCH = 64;

  @Override
  public int n() {
    return order.length;
  }

  @Override
  public long estimatedNonzeros() {
    return matrix.nonzeros();
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    int[] start = matrix.rowStart();
    int[] columns = new int[0];
    double[] values = new double[0];
    int[] firsts = new int[BATCH];
    int[] ends = new int[BATCH + 1];
    // Each step runs over a batch of rows, so that their cache misses overlap.
    for (int batch = from; batch < to; batch += BATCH) {
      int count = Math.min(BATCH, to - batch);
      for (int r = 0; r < count; r++) {
        firsts[r] = start[order[batch + r]];
        ends[r + 1] = ends[r] + start[order[batch + r] + 1] - firsts[r];
      }
      if (columns.length < ends[count]) {
        columns = new int[ends[count] + ends[count] / 4];
        values = new double[columns.length];
      }
      for (int r = 0; r < count; r++) {
        System.arraycopy(matrix.columns(), firsts[r], columns, ends[r], ends[r + 1] - ends[r]);
        System.arraycopy(matrix.values(), firsts[r], values, ends[r], ends[r + 1] - ends[r]);
      }
      for (int k = 0; k < ends[count]; k++) {
        columns[k] = places[columns[k]];
      }
      for (int r = 0; r < count; r++) {
        RowSorter.sort(columns, values, ends[r], ends[r + 1]);
        sink.row(batch + r, columns, values, ends[r], ends[r + 1]);
      }
    }
  }
}
