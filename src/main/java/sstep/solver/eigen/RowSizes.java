package sstep.solver.eigen;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import sstep.kernel.Operator;
import sstep.kernel.Slice;
import sstep.kernel.Space;
import sstep.kernel.Vec;

/**
 * The largest entry in each row of a K whose rows differ by many decades, as with penalties. A
 * residual that is small beside such a ‖K‖ proves nothing of a vector that avoids the large rows.
 */
final class RowSizes {
  /**
   * A vector may be judged by a norm this much above the rows where it lives. Its residual is then
   * below 10⁻⁶ of their size, and an eigenvalue errs by the square of that over its gap.
   */
  private static final double SLACK = 1e7;

  private final Slice slice;
  private final double unit;

  /** This rank's rows, in that unit; none is below the lower quartile. */
  private final double[] sizes;

  private RowSizes(Slice slice, double unit, double[] sizes) {
    this.slice = slice;
    this.unit = unit;
    this.sizes = sizes;
  }

  /** Collective. Absent without entries, or if {@code unit}, about ‖K‖, suits every vector. */
  static Optional<RowSizes> of(Operator operator, double unit) {
    if (!(operator instanceof Slice slice)) {
      return Optional.empty();
    }
    double[] sizes = new double[slice.ownedRows()];
    int offset = slice.ownedOffset();
    slice
        .local()
        .rows(
            offset,
            offset + sizes.length,
            (row, columns, values, start, end) -> {
              double largest = 0;
              for (int k = start; k < end; k++) {
                largest = Math.abs(values[k]) > largest ? Math.abs(values[k]) : largest;
              }
              sizes[row - offset] = largest / unit;
            });
    double[] counts = new double[Magnitudes.EXPONENTS];
    for (double size : sizes) {
      counts[Magnitudes.bin(size)] += size > 0 ? 1 : 0;
    }
    slice.communicator().sum(counts);
    double typical = Magnitudes.lowerQuartile(counts).orElse(1);
    if (SLACK * typical >= 1) {
      return Optional.empty();
    }
    Arrays.setAll(sizes, i -> Math.max(sizes[i], typical));
    return Optional.of(new RowSizes(slice, unit, sizes));
  }

  /** Collective. What may stand for ‖K‖·‖x‖ in the test of each x. */
  double[] along(Space space, List<Vec> x) {
    double[] entries = new double[sizes.length];
    double[] squares = new double[x.size()];
    for (int j = 0; j < squares.length; j++) {
      space.read(x.get(j), entries);
      for (int i = 0; i < entries.length; i++) {
        squares[j] += (sizes[i] * entries[i]) * (sizes[i] * entries[i]);
      }
    }
    slice.communicator().sum(squares);
    return Arrays.stream(squares).map(square -> SLACK * Math.sqrt(square) * unit).toArray();
  }
}
