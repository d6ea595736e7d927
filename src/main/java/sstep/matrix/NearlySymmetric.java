package sstep.matrix;

import java.util.Arrays;
import sstep.support.Memory;

/**
 * A matrix as its user gave it, whose triangles differ: by rounding, or because boundary values
 * were imposed on rows but not on their columns. Its pattern is symmetric, with stored zeros where
 * an entry has no mirror image.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record NearlySymmetric(int[] rowStart, int[] columns, double[] values)
    implements MatrixSource {
  @Override
  public int n() {
    return rowStart.length - 1;
  }

  @Override
  public long estimatedNonzeros() {
    return Arrays.stream(values).filter(value -> value != 0).count();
  }

  @Override
  public boolean isSymmetric() {
    return false;
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    for (int i = from; i < to; i++) {
      sink.row(i, columns, values, rowStart[i], rowStart[i + 1]);
    }
  }

  /**
   * The symmetric matrix that stands in for it: the mean of each pair of entries, or nothing where
   * one of them is zero. So a fixed unknown loses its column, which changes no eigenvalue.
   */
  @Override
  public SymmetricMatrix load() {
    Memory.require(
        SymmetricMatrix.bytes(n(), values.length) + 8.0 * values.length,
        "making a matrix with " + n() + " rows symmetric");
    double[] means = new double[values.length];
    // Rows ascend, so the mirror images in any one row are met in their order.
    int[] next = rowStart.clone();
    for (int k = 0; k < values.length; k++) {
      double own = values[k];
      double mirror = values[next[columns[k]]++];
      means[k] = own == mirror ? own : own == 0 || mirror == 0 ? 0 : own / 2 + mirror / 2;
    }
    return SymmetricMatrix.withoutZeros(rowStart, columns, means).standingFor(this);
  }

  /** Whether some unknown is fixed by its row alone, and yet appears in other equations. */
  public boolean hasKeptColumns() {
    boolean[] found = {false};
    rows(
        0,
        n(),
        (row, js, as, start, end) -> found[0] |= fixedDiagonal(row, js, as, start, end) != 0);
    return found[0];
  }

  /** The diagonal entry of such an unknown's row; 0 for any other row. */
  public static double fixedDiagonal(int row, int[] columns, double[] values, int start, int end) {
    double diagonal = 0;
    for (int k = start; k < end; k++) {
      if (columns[k] == row) {
        diagonal = values[k];
      } else if (values[k] != 0) {
        return 0;
      }
    }
    return end - start > 1 ? diagonal : 0;
  }
}
