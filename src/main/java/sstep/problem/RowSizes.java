package sstep.problem;

import java.util.Arrays;
import sstep.kernel.Operator;
import sstep.kernel.Slice;

/**
 * The sizes of this rank's rows, from an operator's entries or else from a {@link Probe}. The
 * scalars are over all ranks.
 *
 * @param diagonal without entries, the rows' sizes with the sign of the trace
 * @param rows each row's largest entry; without entries, about its length
 * @param smallest the size of the smallest row that is not empty
 * @param largest that of the largest; infinite if the operator returned a number that is not finite
 * @param norm at most the 2-norm, and near it; 0 only for a zero operator
 * @param isDiagonal whether it is known to have no other entries
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RowSizes(
    double[] diagonal,
    double[] rows,
    double smallest,
    double largest,
    double norm,
    boolean isDiagonal) {
  /** With so many vectors, no row in a million seems ten times smaller than it is. */
  static final int PROBES = 8;

  /** Up to this ratio of sizes, a 2-norm leaves every row most of the usual tolerance's digits. */
  private static final double EVEN = 1e3;

  public static RowSizes ofIdentity(int rows) {
    double[] ones = new double[rows];
    Arrays.fill(ones, 1);
    return new RowSizes(ones, ones, 1, 1, 1, true);
  }

  static RowSizes of(Slice slice) {
    double[] diagonal = new double[slice.ownedRows()];
    double[] rows = new double[diagonal.length];
    boolean[] coupled = {false};
    int offset = slice.ownedOffset();
    slice
        .local()
        .rows(
            offset,
            offset + diagonal.length,
            (row, columns, values, start, end) -> {
              double largest = 0;
              for (int k = start; k < end; k++) {
                if (columns[k] == row) {
                  diagonal[row - offset] = values[k];
                } else if (values[k] != 0) {
                  coupled[0] = true;
                }
                largest = Math.abs(values[k]) > largest ? Math.abs(values[k]) : largest;
              }
              rows[row - offset] = largest;
            });
    double[] most = extremes(rows, coupled[0], slice);
    return new RowSizes(diagonal, rows, -most[0], most[1], most[1], most[2] == 0);
  }

  static RowSizes of(Probe probe, Operator operator) {
    double[] rows = probe.rowSizes();
    double sign = Math.signum(probe.quadratic());
    double[] most = extremes(rows, true, operator);
    double[] diagonal = Arrays.stream(rows).map(size -> sign * size).toArray();
    return new RowSizes(diagonal, rows, -most[0], most[1], probe.gain(), false);
  }

  /** Over all ranks: minus the least size that is not 0, the largest, and 1 if any is coupled. */
  private static double[] extremes(double[] sizes, boolean coupled, Operator operator) {
    double[] most = {Double.NEGATIVE_INFINITY, 0, coupled ? 1 : 0};
    for (double size : sizes) {
      most[0] = size > 0 && -size > most[0] ? -size : most[0];
      most[1] = size > most[1] ? size : most[1];
    }
    operator.communicator().max(most);
    return most;
  }

  /** The largest row's size over the smallest's. */
  public double spread() {
    return largest / smallest;
  }

  /** Whether some rows are so much larger than others that a 2-norm hides the small ones. */
  public boolean isUneven() {
    return Double.isFinite(largest) && spread() > EVEN;
  }
}
