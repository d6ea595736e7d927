package sstep.preconditioner.multigrid;

import sstep.kernel.Workers;
import sstep.kernel.distributed.NodeNumbers;
import sstep.preconditioner.sparse.Sparse;

/**
 * The way from a grid to the next: aggregates of its nodes, each of which is a coarse node, and the
 * prolongator P. Unsmoothed, P is the tentative prolongator T, whose columns are an orthonormal
 * basis of the near-null vectors on each aggregate.
 */
interface Coarsening {
  /** ωρ(D⁻¹A) for the Jacobi step that smooths P. It minimises a bound on ρ(PᵀAP). */
  double DAMPING = 4.0 / 3;

  /** Collective. It keeps earlier aggregates if there are any, and they fit. */
  static Coarsening of(Grid grid, InverseDiagonal diagonal, int[] earlier, Workers workers) {
    return grid.block == 1 && grid.count == 1
        ? new ScalarCoarsening(grid, earlier, workers)
        : new BlockCoarsening(grid, diagonal.tiles, earlier, workers);
  }

  /** Collective. No aggregate at all, which leaves the grid to its smoother. */
  static Coarsening none(Grid grid) {
    NodeNumbers none = new NodeNumbers(0, grid.nodes.network());
    return new Coarsening() {
      @Override
      public NodeNumbers coarseNodes() {
        return none;
      }

      @Override
      public int[] aggregates() {
        return new int[0];
      }

      @Override
      public double[] coarseModes() {
        return new double[0];
      }

      @Override
      public Sparse prolongator(boolean smoothed) {
        Sparse empty = new Sparse(grid.a.tile, grid.a.rows, 0);
        empty.rows = grid.a.rows;
        return empty;
      }
    };
  }

  NodeNumbers coarseNodes();

  /** The coarse node of each node. */
  int[] aggregates();

  /** The own coarse nodes' near-null vectors, which T takes to the fine ones. */
  double[] coarseModes();

  /** Collective. The own nodes' rows of P. */
  Sparse prolongator(boolean smoothed);
}
