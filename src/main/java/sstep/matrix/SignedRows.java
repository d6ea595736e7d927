package sstep.matrix;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A view of a matrix with some rows negated. It is symmetric if no entry links one of them to
 * another row.
 *
 * @param filler the diagonal entry that an empty row gets, unless it is 0
 */
public record SignedRows(MatrixSource source, BitSet negated, double filler)
    implements MatrixSource {
  @Override
  public int n() {
    return source.n();
  }

  @Override
  public long estimatedNonzeros() {
    return source.estimatedNonzeros();
  }

  @Override
  public boolean isSymmetric() {
    return source.isSymmetric();
  }

  /** With the same rows negated, but its empty rows empty. */
  @Override
  public MatrixSource asGiven() {
    return new SignedRows(source.asGiven(), negated, 0);
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    double[][] buffer = {new double[0]};
    source.rows(
        from,
        to,
        (row, columns, values, start, end) -> {
          if (start == end && filler != 0) {
            sink.row(row, new int[] {row}, new double[] {filler}, 0, 1);
          } else if (negated.get(row)) {
            if (buffer[0].length < end - start) {
              buffer[0] = new double[2 * (end - start)];
            }
            for (int k = start; k < end; k++) {
              buffer[0][k - start] = -values[k];
            }
            sink.row(row, Arrays.copyOfRange(columns, start, end), buffer[0], 0, end - start);
          } else {
            sink.row(row, columns, values, start, end);
          }
        });
  }
}
