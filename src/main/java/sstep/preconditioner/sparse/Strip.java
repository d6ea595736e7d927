package sstep.preconditioner.sparse;

import java.util.Arrays;

/**
 * Consecutive rows of the map z = (D + U)⁻¹(Dx − Qe), where x = (D + L)⁻¹r and U = Lᵀ. Without Q
 * that solves with an incomplete factorisation. With A = L + D + U and Q = LP, it is a forward
 * Gauss–Seidel sweep, the coarse correction Pe and a backward sweep, and the restricted residual
 * Pᵀ(r − Ax) is −Qᵀx. So a cycle reads each triangle once, and never P.
 */
public final class Strip {
  private final int tile;
  private final int from;
  private final int count;
  private final Compact lower;
  private final Compact upper;
  private final Compact q;

  /** The tiles of D⁻¹, for all the strips. */
  private final double[] inverse;

  /** This strip's share of −Qᵀx, from coarse tile row {@link #firstCoarse} on. */
  private final double[] share;

  private final int firstCoarse;

  /**
   * @param rows its first tile row, and one past its last
   * @param coarse the same for the columns of Q, which is not read if there are none
   */
  public Strip(
      int tile,
      int[] rows,
      Compact lower,
      Compact upper,
      double[] inverse,
      Compact q,
      int[] coarse) {
    this.tile = tile;
    this.lower = lower;
    this.upper = upper;
    this.inverse = inverse;
    this.q = q;
    from = rows[0];
    count = rows[1] - rows[0];
    firstCoarse = coarse[0];
    share = new double[tile * (coarse[1] - coarse[0])];
  }

  /** x = (D + L)⁻¹r, and the share of −Qᵀx. */
  public void forward(double[] r, int rAt, double[] x) {
    Arrays.fill(share, 0);
    if (tile == 3) {
      forwardTiles(r, rAt, x);
      return;
    }
    boolean coarsens = share.length > 0;
    for (int i = 0; i < count; i++) {
      int row = from + i;
      double value = (r[rAt + row] - lower.dot(i, x)) * inverse[row];
      x[row] = value;
      if (coarsens) {
        q.spread(i, -value, share, firstCoarse);
      }
    }
  }

  private void forwardTiles(double[] r, int rAt, double[] x) {
    double[] sums = new double[3];
    for (int i = 0; i < count; i++) {
      int row = 3 * (from + i);
      for (int p = 0; p < 3; p++) {
        sums[p] = r[rAt + row + p];
        x[row + p] = 0;
      }
      lower.subtractTiles(i, x, sums);
      addSolved(sums, x, row);
      if (share.length > 0) {
        q.spreadTiles(i, x, row, share, firstCoarse);
      }
    }
  }

  private void addSolved(double[] sums, double[] x, int row) {
    for (int p = 0; p < 3; p++) {
      int at = 3 * (row + p);
      x[row + p] += inverse[at] * sums[0] + inverse[at + 1] * sums[1] + inverse[at + 2] * sums[2];
    }
  }

  /** Adds its share to numbers {@code least <= i < end} of the coarse right-hand side. */
  public void addShare(int least, int end, double[] coarse) {
    int first = tile * firstCoarse;
    for (int i = Math.max(least, first), to = Math.min(end, first + share.length); i < to; i++) {
      coarse[i] += share[i - first];
    }
  }

  /** Turns x into z, in place, and stores a copy. */
  public void backward(double[] e, double[] x, double[] z, int zAt) {
    if (tile == 3) {
      backwardTiles(e, x);
    } else {
      backwardNumbers(e, x);
    }
    if (z != x) {
      System.arraycopy(x, tile * from, z, zAt + tile * from, tile * count);
    }
  }

  private void backwardNumbers(double[] e, double[] x) {
    boolean coarsens = share.length > 0;
    for (int i = count - 1; i >= 0; i--) {
      int row = from + i;
      double correction = coarsens ? q.dot(i, e) : 0;
      x[row] -= (correction + upper.dot(i, x)) * inverse[row];
    }
  }

  private void backwardTiles(double[] e, double[] x) {
    double[] sums = new double[3];
    for (int i = count - 1; i >= 0; i--) {
      sums[0] = 0;
      sums[1] = 0;
      sums[2] = 0;
      if (share.length > 0) {
        q.subtractTiles(i, e, sums);
      }
      upper.subtractTiles(i, x, sums);
      addSolved(sums, x, 3 * (from + i));
    }
  }
}
