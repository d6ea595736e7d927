package sstep.kernel.fast;

import java.util.Optional;
import java.util.stream.IntStream;
import sstep.matrix.CuthillMcKee;
import sstep.matrix.MatrixSource;
import sstep.matrix.PermutedMatrix;
import sstep.matrix.SymmetricMatrix;

/** The reverse Cuthill–McKee order of a matrix's rows. */
final class Reordering {
  /** The share of scattered entries from which the search for a better order is worth its time. */
  private static final double WORTH_TRYING = 0.25;

  /** The user's row at each place. */
  final int[] order;

  /** The place of each of the user's rows. */
  final int[] places;

  /** The order, if the present one scatters the entries and this one does not. */
  static Optional<Reordering> ifItPays(MatrixSource matrix, StructureSample sample) {
    if (sample.scattered < WORTH_TRYING) {
      return Optional.empty();
    }
    SymmetricMatrix loaded = matrix.load();
    return Optional.of(new Reordering(loaded))
        .filter(order -> spread(order.of(loaded)) < 0.5 * spread(loaded));
  }

  /** A view of any matrix of this size, in this order. */
  MatrixSource of(SymmetricMatrix matrix) {
    return new PermutedMatrix(matrix, order, places);
  }

  /** The inverse of that view. Each request copies the whole matrix, so it is for rare use. */
  MatrixSource undone(MatrixSource reordered) {
    return new MatrixSource() {
      @Override
      public int n() {
        return order.length;
      }

      @Override
      public long estimatedNonzeros() {
        return reordered.estimatedNonzeros();
      }

      @Override
      public boolean isSymmetric() {
        return reordered.isSymmetric();
      }

      @Override
      public void rows(int from, int to, RowSink sink) {
        SymmetricMatrix copy = SymmetricMatrix.copyOfRows(reordered);
        new PermutedMatrix(copy, /* order= */ places, /* places= */ order).rows(from, to, sink);
      }
    };
  }

  /** The summed distance from the main diagonal, over a thousand rows. */
  private static double spread(MatrixSource matrix) {
    double[] sum = {0};
    for (int i = 0; i < matrix.n(); i += 1 + matrix.n() / 1000) {
      matrix.rows(
          i,
          i + 1,
          (row, columns, values, start, end) -> {
            for (int k = start; k < end; k++) {
              sum[0] += Math.abs(columns[k] - row);
            }
          });
    }
    return sum[0];
  }

  private Reordering(SymmetricMatrix matrix) {
    int n = matrix.n();
    int[] forward = IntStream.range(0, n).toArray();
    new CuthillMcKee(matrix.rowStart(), matrix.columns(), forward).arrange(0, n);
    order = new int[n];
    places = new int[n];
    for (int k = 0; k < n; k++) {
      order[n - 1 - k] = forward[k];
      places[forward[k]] = n - 1 - k;
    }
  }
}
