package sstep.preconditioner.multigrid;

import java.util.Arrays;
import java.util.Optional;
import sstep.kernel.OwnRows.ArrayMap;
import sstep.kernel.distributed.Messages;
import sstep.precision.Arithmetic;
import sstep.preconditioner.sparse.Sparse;

/** The coarsest level, which may be empty. No other rank has a part in it. */
final class DenseInverse implements ArrayMap, CoarseSolver {
  private final int n;
  private final double[] inverse;
  private final double[] x;
  private final Optional<Arithmetic> arithmetic;

  DenseInverse(Sparse a, Pivots pivots, Optional<Arithmetic> arithmetic) {
    this.arithmetic = arithmetic;
    n = a.tile * a.rows;
    x = new double[n];
    inverse = new double[n * n];
    for (int i = 0; i < a.rows; i++) {
      for (int k = a.area * a.start[i]; k < a.area * a.start[i + 1]; k++) {
        int row = a.tile * i + k % a.area / a.tile;
        int column = a.tile * a.columns[k / a.area] + k % a.tile;
        inverse[row * n + column] += a.values[k] / 2;
        inverse[column * n + row] += a.values[k] / 2;
      }
    }
    pivots.invert(inverse, 0, n);
    arithmetic.ifPresent(format -> Arrays.setAll(inverse, k -> format.round(inverse[k])));
  }

  @Override
  public void apply(double[] r, int rAt, double[] z, int zAt) {
    Arithmetic rounded = arithmetic.orElse(null);
    for (int i = 0; i < n; i++) {
      double sum = 0;
      for (int j = 0; j < n; j++) {
        sum =
            rounded == null
                ? sum + inverse[i * n + j] * r[rAt + j]
                : rounded.add(sum, rounded.multiply(inverse[i * n + j], r[rAt + j]));
      }
      z[zAt + i] = sum;
    }
  }

  @Override
  public double[] solve(double[] r, Messages waiting) {
    waiting.exchange();
    apply(r, 0, x, 0);
    return x;
  }

  /** Only an empty level follows a shared one, whose messages it sends. */
  @Override
  public int exchanges() {
    return 1;
  }
}
