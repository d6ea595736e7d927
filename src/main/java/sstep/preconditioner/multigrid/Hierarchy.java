package sstep.preconditioner.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import sstep.kernel.OwnRows.ArrayMap;
import sstep.kernel.Workers;
import sstep.preconditioner.sparse.Cuts;
import sstep.preconditioner.sparse.Sparse;
import sstep.preconditioner.sparse.Strip;
import sstep.preconditioner.sparse.SweepOrder;

/**
 * Smoothed aggregation: P. Vaněk, J. Mandel and M. Brezina, Computing 56 (1996). Applying it is one
 * V-cycle, with a forward Gauss–Seidel sweep on the way down and a backward one on the way up. That
 * is symmetric positive definite whatever the coarse levels are.
 */
public final class Hierarchy implements ArrayMap {
  /** So many unknowns are solved for with a dense inverse. */
  private static final int COARSEST = 64;

  private final List<Level> levels = new ArrayList<>();
  private final Pivots pivots = new Pivots();
  private final Workers workers;

  /** The coarsest level's inverse, right-hand side and solution. They may be empty. */
  private final double[] dense;

  private final double[] lastR;
  private final double[] lastX;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Level(int tile, SweepOrder order, Strip[] strips, double[] r, double[] x) {}

  /** The finest grid is asked for here, so that nothing holds it once it is coarsened. */
  public Hierarchy(Supplier<Grid> finest, Workers workers) {
    this.workers = workers;
    Grid grid = finest.get();
    while (grid.unknowns() > COARSEST) {
      grid = coarsen(grid);
    }
    lastR = new double[grid.unknowns()];
    lastX = new double[grid.unknowns()];
    dense = dense(grid.a());
    pivots.invert(dense, 0, lastR.length);
  }

  /** Adds the grid's level, and returns the next grid. */
  private Grid coarsen(Grid grid) {
    Sparse a = grid.a();
    double[] inverse = new double[a.area * a.rows];
    Cuts cuts = Cuts.of(a);
    workers.forEach(cuts.count(), (k, part) -> invert(a, cuts.from(k), cuts.to(k), inverse));
    Prolongator p =
        grid.isScalar()
            ? ScalarCoarsening.of(grid, workers)
            : BlockCoarsening.of(grid, inverse, workers);
    if (p.columns() >= a.rows) {
      p = new Prolongator(new Sparse(a.tile, a.rows, 0), 0, new double[0]);
    }
    SweepOrder order = new SweepOrder(a, workers);
    Galerkin galerkin = new Galerkin(a, p, order, inverse, workers);
    double[] r = new double[levels.isEmpty() ? 0 : grid.unknowns()];
    levels.add(new Level(a.tile, order, galerkin.strips, r, new double[grid.unknowns()]));
    return new Grid(galerkin.coarse(), grid.count(), grid.count(), p.modes());
  }

  private void invert(Sparse a, int from, int to, double[] inverse) {
    for (int i = from; i < to; i++) {
      int k = a.start[i];
      while (k < a.start[i + 1] && a.columns[k] != i) {
        k++;
      }
      if (k < a.start[i + 1]) {
        Sparse.copyTile(a.area, a.values, k, inverse, i);
      }
      if (a.tile == 1) {
        inverse[i] = pivots.invert(inverse[i]);
      } else {
        pivots.invert(inverse, a.area * i, a.tile);
      }
    }
  }

  private static double[] dense(Sparse a) {
    int n = a.tile * a.rows;
    double[] dense = new double[n * n];
    for (int i = 0; i < a.rows; i++) {
      for (int k = a.area * a.start[i]; k < a.area * a.start[i + 1]; k++) {
        int row = a.tile * i + k % a.area / a.tile;
        int column = a.tile * a.columns[k / a.area] + k % a.tile;
        dense[row * n + column] += a.values[k] / 2;
        dense[column * n + row] += a.values[k] / 2;
      }
    }
    return dense;
  }

  /** The least pivot that was too small to use; 1 if there was none. */
  public double leastPivot() {
    return pivots.least();
  }

  @Override
  public void apply(double[] r, int rAt, double[] z, int zAt) {
    if (levels.isEmpty()) {
      solveDense(r, rAt, z, zAt);
    } else {
      cycle(0, r, rAt, z, zAt);
    }
  }

  private void cycle(int depth, double[] r, int rAt, double[] z, int zAt) {
    Level level = levels.get(depth);
    Cuts cuts = level.order.cuts;
    level.order.forward(
        (strip, part) -> {
          if (depth > 0) {
            restrict(depth - 1, level.tile * cuts.from(strip), level.tile * cuts.to(strip), r);
          }
          level.strips[strip].forward(r, rAt, level.x);
        });
    double[] e;
    if (depth + 1 < levels.size()) {
      Level next = levels.get(depth + 1);
      e = next.x;
      cycle(depth + 1, next.r, 0, e, 0);
    } else {
      e = lastX;
      restrict(depth, 0, lastR.length, lastR);
      solveDense(lastR, 0, e, 0);
    }
    level.order.backward((strip, part) -> level.strips[strip].backward(e, level.x, z, zAt));
  }

  /** Sums the shares of a level's strips, in their order, into part of the next level's r. */
  private void restrict(int depth, int from, int to, double[] r) {
    Arrays.fill(r, from, to, 0);
    for (Strip strip : levels.get(depth).strips) {
      strip.addShare(from, to, r);
    }
  }

  private void solveDense(double[] r, int rAt, double[] z, int zAt) {
    int n = lastR.length;
    for (int i = 0; i < n; i++) {
      double sum = 0;
      for (int j = 0; j < n; j++) {
        sum += dense[i * n + j] * r[rAt + j];
      }
      z[zAt + i] = sum;
    }
  }
}
