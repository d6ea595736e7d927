package sstep.krylov.cg;

import java.util.ArrayDeque;
import java.util.Deque;
import sstep.basis.Interval;
import sstep.basis.Tridiagonal;
import sstep.krylov.cg.LanczosFromCg.Row;

/**
 * The interval [0, U] for a basis, learnt from CG's own coefficients. U starts as an upper bound or
 * an estimate, and is then the largest Ritz value seen. It has no safety margin: a basis on an
 * interval that is too wide is worse conditioned than one on an interval slightly too narrow.
 */
final class RitzInterval {
  /** The trailing rows of the Lanczos tridiagonal that are kept, which bounds the cost. */
  private static final int WINDOW = 32;

  /** Leaves room for the rounding errors of an eigenvalue. */
  private static final double CLEARLY = 1 - 1e-12;

  private final double first;
  private final double ceiling;
  private final Deque<Row> rows = new ArrayDeque<>();
  private LanczosFromCg lanczos = new LanczosFromCg();
  private double largest;

  RitzInterval(SpectralBounds bounds) {
    first = bounds.preconditioned();
    ceiling = bounds.proven() ? first : Double.POSITIVE_INFINITY;
  }

  void stepped(double alpha, double beta) {
    Row row = lanczos.next(alpha, beta);
    if (alpha > 0 && Double.isFinite(row.alpha() + row.beta())) {
      rows.addLast(row);
    } else {
      restart();
    }
    if (rows.size() > WINDOW) {
      rows.removeFirst();
    }
  }

  /** The next step starts a new tridiagonal. */
  void restart() {
    absorb();
    rows.clear();
    lanczos = new LanczosFromCg();
  }

  Interval interval() {
    absorb();
    return new Interval(0, largest > 0 ? Math.min(ceiling, largest) : first);
  }

  /** Whether bound·I − T has positive pivots, which is far cheaper to see than T's eigenvalues. */
  private boolean isAllBelow(double bound) {
    double carried = 0;
    for (Row row : rows) {
      double pivot = bound - row.alpha() - carried;
      if (!(pivot > 0)) {
        return false;
      }
      carried = row.beta() / pivot * row.beta();
    }
    return true;
  }

  private void absorb() {
    if (largest < ceiling && !isAllBelow(CLEARLY * largest)) {
      double[] values =
          Tridiagonal.eigenvalues(
              rows.stream().mapToDouble(Row::alpha).toArray(),
              rows.stream().mapToDouble(Row::beta).toArray());
      largest = Math.max(largest, values[values.length - 1]);
    }
  }
}
