package sstep.solver.engine;

import java.util.Optional;
import sstep.control.Goal;
import sstep.control.Rhs;
import sstep.kernel.Slice;
import sstep.support.Numbers;

/** Recognises the commonest system without a solution: Neumann conditions, and a b with a mean. */
final class ConstantNullSpace {
  /** A row sums to zero if its sum is this small beside its entries, which allows for fp32. */
  private static final double ROUNDING = 1e-6;

  private ConstantNullSpace() {}

  /** The advice, if the mean of b alone keeps the residual above the goal. Collective. */
  static Optional<String> advice(Slice slice, Rhs b, Goal goal) {
    // The rows that do not sum to zero, those that do, and over these Σb and Σb², near 1.
    double[] sums = new double[4];
    slice
        .local()
        .rows(
            slice.ownedOffset(),
            slice.ownedOffset() + slice.ownedRows(),
            (row, columns, values, start, end) -> {
              double sum = 0;
              double size = 0;
              for (int k = start; k < end; k++) {
                sum += values[k];
                size += Math.abs(values[k]);
              }
              int global = row - slice.ownedOffset() + slice.firstRow();
              double entry = b.byGlobalRow().applyAsDouble(global) / b.magnitude();
              sums[0] += Math.abs(sum) > ROUNDING * size ? 1 : 0;
              sums[1] += size > 0 ? 1 : 0;
              sums[2] += entry;
              sums[3] += entry * entry;
            });
    slice.communicator().sum(sums);
    double mean = sums[2] / sums[1];
    double least = Math.abs(mean) * Math.sqrt(sums[1] / sums[3]);
    return sums[0] == 0 && least > Math.max(goal.tolerance(), goal.error())
        ? Optional.of(
            "every row of the matrix sums to zero, as with Neumann conditions alone, so there is a solution only if b sums to zero too; subtract its mean, %s, from b, or fix one unknown. As it is, no x has a residual below %s"
                .formatted(Numbers.exact(mean * b.magnitude()), Numbers.brief(least)))
        : Optional.empty();
  }
}
