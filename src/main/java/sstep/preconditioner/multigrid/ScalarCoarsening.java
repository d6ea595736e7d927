package sstep.preconditioner.multigrid;

import sstep.kernel.Workers;
import sstep.preconditioner.sparse.Compact;
import sstep.preconditioner.sparse.Cuts;
import sstep.preconditioner.sparse.RowSum;
import sstep.preconditioner.sparse.Sparse;

/**
 * P = (I − ωD⁻¹F)T for one near-null vector b. A column of T is b on one aggregate, normalised. F
 * is A with each row's weak entries moved to its diagonal D, so that Fb = Ab: P stays sparse, and
 * does not spread across an anisotropy.
 */
final class ScalarCoarsening {
  /** The share of a node's heaviest edge from which another is strong enough to aggregate along. */
  private static final double STRONG = 0.2;

  /** The share from which an entry stays in F. */
  private static final double KEPT = 0.15;

  /** 4/(3ρ), where the spectral radius ρ of D⁻¹F is a little under Gershgorin's bound of 2. */
  private static final double OMEGA = 0.72;

  private final Sparse a;
  private final double[] b;
  private final Aggregates aggregates;
  private final double[] norms;

  /** Each row's one entry of T. */
  private final double[] tentative;

  private ScalarCoarsening(Grid grid, Workers workers) {
    a = grid.a();
    b = grid.modes();
    aggregates = new Aggregates(a, b, STRONG, workers);
    norms = new double[aggregates.count()];
    tentative = new double[a.rows];
    int[] of = aggregates.of;
    for (int i = 0; i < of.length; i++) {
      if (of[i] != Aggregates.NONE) {
        norms[of[i]] += b[i] * b[i];
      }
    }
    for (int k = 0; k < norms.length; k++) {
      norms[k] = Math.max(Math.sqrt(norms[k]), Double.MIN_NORMAL);
    }
    for (int i = 0; i < of.length; i++) {
      tentative[i] = of[i] == Aggregates.NONE ? 0 : b[i] / norms[of[i]];
    }
  }

  static Prolongator of(Grid grid, Workers workers) {
    ScalarCoarsening coarsening = new ScalarCoarsening(grid, workers);
    int columns = coarsening.norms.length;
    RowSum[] sums = new RowSum[workers.size()];
    Sparse p =
        Sparse.build(
            1,
            Cuts.of(grid.a()),
            workers,
            (from, to, piece, part) -> {
              sums[part] = sums[part] == null ? new RowSum(1, columns) : sums[part];
              coarsening.smooth(from, to, sums[part], piece);
            });
    return new Prolongator(p, columns, coarsening.norms);
  }

  private void smooth(int from, int to, RowSum sum, Sparse piece) {
    int[] kept = new int[0];
    for (int i = from; i < to; i++) {
      int length = a.start[i + 1] - a.start[i];
      kept = length > kept.length ? new int[2 * length] : kept;
      smooth(i, kept, sum);
      sum.moveTo(piece);
    }
  }

  private void smooth(int i, int[] kept, RowSum sum) {
    int[] of = aggregates.of;
    if (of[i] == Aggregates.NONE) {
      return;
    }
    int[] columns = a.columns;
    double[] values = a.values;
    int end = a.start[i + 1];
    double least = KEPT * aggregates.heaviest[i];
    double own = -b[i];
    double total = 0;
    int count = 0;
    for (int k = a.start[i]; k < end; k = Compact.next(k)) {
      double weight = values[k] * own * b[columns[k]];
      total += weight;
      kept[count] = k;
      count += (int) (Double.doubleToRawLongBits(least - weight) >>> 63);
    }
    double strong = 0;
    for (int m = 0; m < count; m = Compact.next(m)) {
      strong += values[kept[m]] * own * b[columns[kept[m]]];
    }
    // A row sum below zero would leave D under the rest of its row, and the step unstable.
    double factor = -OMEGA * own * own / (total < 0 ? strong - total : strong);
    sum.add(of[i], (1 - OMEGA) * tentative[i]);
    for (int m = 0; m < count; m = Compact.next(m)) {
      int j = columns[kept[m]];
      if (of[j] != Aggregates.NONE) {
        sum.add(of[j], factor * values[kept[m]] * tentative[j]);
      }
    }
  }
}
