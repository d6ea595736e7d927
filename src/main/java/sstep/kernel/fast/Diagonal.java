package sstep.kernel.fast;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import sstep.matrix.MatrixSource;

/** The diagonal of the user's matrix: what it says of definiteness, and the Jacobi scaling. */
final class Diagonal {
  private Diagonal() {}

  static Column of(MatrixSource matrix, Tiling tiling, Team team) {
    Column diagonal = Column.zeros(tiling.rows(), 64);
    team.forEach(
        tiling.segments(),
        (segment, part) ->
            matrix.rows(
                tiling.segmentStart(segment),
                tiling.segmentStart(segment + 1),
                (row, columns, values, start, end) -> {
                  for (int k = start; k < end; k++) {
                    if (columns[k] == row) {
                      diagonal.set(row, values[k]);
                      break;
                    }
                  }
                }));
    return diagonal;
  }

  /**
   * Of the owned entries: the largest, minus the first global row whose entry is not positive, and
   * minus the smallest.
   */
  static double[] extremes(IntToDoubleFunction diagonal, Rows rows, Team team) {
    Tiling tiling = rows.tiling;
    double[] most = new double[tiling.segments()];
    double[] least = new double[most.length];
    team.forEach(
        most.length,
        (segment, part) -> {
          double high = Double.NEGATIVE_INFINITY;
          double low = Double.POSITIVE_INFINITY;
          int end = tiling.clip(tiling.segmentStart(segment + 1));
          for (int i = tiling.clip(tiling.segmentStart(segment)); i < end; i++) {
            double entry = diagonal.applyAsDouble(i);
            high = entry > high ? entry : high;
            low = entry < low ? entry : low;
          }
          most[segment] = high;
          least[segment] = low;
        });
    double largest = Arrays.stream(most).max().orElse(Double.NEGATIVE_INFINITY);
    double smallest = Arrays.stream(least).min().orElse(Double.POSITIVE_INFINITY);
    if (smallest > 0) {
      return new double[] {largest, Double.NEGATIVE_INFINITY, -smallest};
    }
    int first =
        IntStream.range(rows.first, rows.first + tiling.ownedTo() - tiling.ownedFrom())
            .filter(row -> !(diagonal.applyAsDouble(rows.place(row)) > 0))
            .map(rows.numbering::userRow)
            .min()
            .orElseThrow();
    return new double[] {largest, -first, -smallest};
  }

  /** Replaces each entry d by 1/√d, or by 1 if d is not positive. */
  static void toScaling(Column diagonal, Tiling tiling, Team team) {
    team.forEach(
        tiling.segments(),
        (segment, part) -> {
          int end = tiling.segmentStart(segment + 1);
          for (int i = tiling.segmentStart(segment); i < end; i++) {
            diagonal.set(i, diagonal.get(i) > 0 ? 1 / Math.sqrt(diagonal.get(i)) : 1);
          }
        });
  }
}
