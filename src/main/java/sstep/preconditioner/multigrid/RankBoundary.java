package sstep.preconditioner.multigrid;

import java.util.Arrays;
import java.util.BitSet;
import sstep.preconditioner.sparse.Sparse;

/**
 * What the smoother does about the entries E that link ranks. Each rank sweeps its own rows at the
 * same time as the others, so across E a sweep is Jacobi's, which may diverge. It therefore takes
 * (1 + δ)D for a row's diagonal, with δ just large enough that (1 + 2δ)D − E is positive definite:
 * the ℓ₁ smoother of A. Baker, R. Falgout, T. Kolev and U. Yang, SIAM J. Sci. Comput. 33 (2011).
 */
final class RankBoundary {
  /**
   * A row's entries of E may come to this share of its diagonal before δ is positive. Any share
   * below 1 keeps the smoother convergent, and most rows of a mesh's boundary are within this one.
   */
  private static final double TOLERATED = 0.9;

  /** The tiles of the smoother's inverse diagonal. */
  final double[] inverse;

  private final BitSet linked = new BitSet();
  private final double[] growth;

  /** Collective. */
  RankBoundary(Grid grid, InverseDiagonal diagonal) {
    Sparse a = grid.a;
    double[] all = grid.withGhosts(diagonal.tiles, grid.width() * a.area);
    boolean hasGhosts = grid.nodes.known() > grid.nodes.own();
    inverse = hasGhosts ? Arrays.copyOf(all, diagonal.tiles.length) : diagonal.tiles;
    growth = new double[hasGhosts ? a.rows : 0];
    for (int i = 0; i < growth.length; i++) {
      weigh(a, i, all);
    }
  }

  private void weigh(Sparse a, int i, double[] inverses) {
    double sum = 0;
    for (int k = a.start[i]; k < a.start[i + 1]; k++) {
      if (a.columns[k] >= a.rows) {
        linked.set(i);
        sum += scaledNorm(a, k, inverses, i);
      }
    }
    if (sum > TOLERATED) {
      growth[i] = (sum - TOLERATED) / 2;
      for (int p = a.area * i; p < a.area * (i + 1); p++) {
        inverse[p] /= 1 + growth[i];
      }
    }
  }

  /** The Frobenius norm of D^(−1/2)ED^(−1/2) for entry k: the root of trace(D⁻¹E · D⁻¹Eᵀ). */
  private static double scaledNorm(Sparse a, int k, double[] inverses, int i) {
    int n = a.tile;
    double trace = 0;
    for (int p = 0; p < n; p++) {
      for (int q = 0; q < n; q++) {
        double left = 0;
        double right = 0;
        for (int m = 0; m < n; m++) {
          left += inverses[a.area * i + n * p + m] * a.values[a.area * k + n * m + q];
          right += a.values[a.area * k + n * p + m] * inverses[a.area * a.columns[k] + n * m + q];
        }
        trace += left * right;
      }
    }
    return Math.sqrt(Math.max(0, trace));
  }

  /** Whether a row has entries in E. */
  boolean links(int row) {
    return growth.length > 0 && linked.get(row);
  }

  /** The δ of such a row. */
  double growth(int row) {
    return growth[row];
  }
}
