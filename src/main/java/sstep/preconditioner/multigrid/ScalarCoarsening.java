package sstep.preconditioner.multigrid;

import sstep.kernel.Workers;
import sstep.kernel.distributed.NodeNumbers;
import sstep.preconditioner.sparse.Compact;
import sstep.preconditioner.sparse.Cuts;
import sstep.preconditioner.sparse.RowSum;
import sstep.preconditioner.sparse.Sparse;

/**
 * P = (I − ωD⁻¹F)T for one near-null vector b. A column of T is b on one aggregate, normalised. F
 * is A with each row's weak entries moved to its diagonal D, so that Fb = Ab: P stays sparse, and
 * does not spread across an anisotropy.
 */
final class ScalarCoarsening implements Coarsening {
  /**
   * The spectral radius of D⁻¹F on an unstructured mesh. Gershgorin's bound of 2 is reached only on
   * grids, and would cost such a mesh a tenth more iterations.
   */
  private static final double RADIUS = 1.85;

  private final Grid grid;
  private final Sparse a;
  private final double[] b;
  private final Workers workers;
  private final Aggregates aggregates;
  private final NodeNumbers coarseNodes;
  private final double[] norms;

  /** Each row's one entry of T, the ghosts' too. Its column is the node's aggregate. */
  private final double[] tentative;

  /** Collective. */
  ScalarCoarsening(Grid grid, int[] earlier, Workers workers) {
    this.grid = grid;
    this.workers = workers;
    a = grid.a;
    b = grid.modes;
    aggregates = new Aggregates(a, b, Aggregates.STRONG, earlier, workers);
    Aggregation aggregation = new Aggregation(aggregates, grid);
    coarseNodes = aggregation.coarseNodes;
    norms = norms(aggregation.of);
    tentative = tentative(aggregation.of, aggregation.share(norms, 1));
  }

  /** Of b on each own aggregate, without the groups that other ranks add to it. */
  private double[] norms(int[] of) {
    double[] found = new double[coarseNodes.own()];
    for (int i = 0; i < a.rows; i++) {
      if (of[i] >= 0) {
        found[of[i]] += b[i] * b[i];
      }
    }
    for (int k = 0; k < found.length; k++) {
      found[k] = Math.max(Math.sqrt(found[k]), Double.MIN_NORMAL);
    }
    return found;
  }

  private double[] tentative(int[] of, double[] allNorms) {
    double[] entries = new double[b.length];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = of[i] == Aggregates.NONE ? 0 : b[i] / allNorms[of[i]];
    }
    return entries;
  }

  @Override
  public NodeNumbers coarseNodes() {
    return coarseNodes;
  }

  @Override
  public int[] aggregates() {
    return aggregates.of;
  }

  @Override
  public double[] coarseModes() {
    return norms;
  }

  @Override
  public Sparse prolongator(boolean smoothed) {
    RowSum[] sums = new RowSum[workers.size()];
    return Sparse.build(
        1,
        Cuts.of(a),
        workers,
        (from, to, piece, part) -> {
          sums[part] = sums[part] == null ? new RowSum(1, coarseNodes.known()) : sums[part];
          addRows(from, to, smoothed, sums[part], piece);
        });
  }

  private void addRows(int from, int to, boolean smoothed, RowSum sum, Sparse piece) {
    int[] kept = new int[0];
    for (int i = from; i < to; i++) {
      int length = a.start[i + 1] - a.start[i];
      kept = length > kept.length ? new int[2 * length] : kept;
      if (aggregates.of[i] != Aggregates.NONE) {
        if (smoothed && !grid.isHub(i)) {
          smooth(i, kept, sum);
        } else {
          sum.add(aggregates.of[i], tentative[i]);
        }
      }
      sum.moveTo(piece);
    }
  }

  private void smooth(int i, int[] kept, RowSum sum) {
    int[] of = aggregates.of;
    int[] columns = a.columns;
    double[] values = a.values;
    int end = a.start[i + 1];
    double least = Aggregates.STRONG * aggregates.heaviest[i];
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
    double omega = DAMPING / RADIUS;
    // A row sum below zero would leave D under the rest of its row, and the step unstable.
    double factor = -omega * own * own / (total < 0 ? strong - total : strong);
    sum.add(of[i], (1 - omega) * tentative[i]);
    for (int m = 0; m < count; m = Compact.next(m)) {
      int j = columns[kept[m]];
      if (of[j] != Aggregates.NONE) {
        sum.add(of[j], factor * values[kept[m]] * tentative[j]);
      }
    }
  }
}
