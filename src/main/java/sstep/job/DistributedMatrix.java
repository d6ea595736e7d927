package sstep.job;

import java.util.Optional;
import sstep.kernel.Operator;
import sstep.kernel.distributed.Distribution;
import sstep.kernel.distributed.RowPlan;

/**
 * This rank's rows of a matrix, and what it took to get them.
 *
 * @param distribution absent for a matrix-free operator
 * @param seconds the time that sharing out the rows took, without reading
 */
public record DistributedMatrix(
    Operator operator, Optional<Distribution> distribution, double readingSeconds, double seconds) {
  static DistributedMatrix of(Distribution rows, double readingSeconds, long startNanos) {
    double seconds = 1e-9 * (double) (System.nanoTime() - startNanos);
    return new DistributedMatrix(rows.slice(), Optional.of(rows), readingSeconds, seconds);
  }

  public int n() {
    return operator.globalRows();
  }

  RowPlan plan() {
    return distribution.map(Distribution::plan).orElseGet(() -> RowPlan.alone(n()));
  }
}
