package sstep.solver;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;

/**
 * Diffusion on a grid in random units, with random unknowns fixed as finite element codes fix them.
 */
final class BoundaryProblem {
  enum Imposed {
    /** One large number added to the diagonal. */
    PENALTY,
    /** The diagonal entry multiplied by a large number. */
    PENALTY_FACTOR,
    /** A unit row and column. */
    UNIT_ROWS,
    /** A row with any diagonal entry, whose column is kept. */
    ROWS_ONLY
  }

  final double[][] a;
  final double[] b;
  private final int bandwidth;

  BoundaryProblem(Random random, Imposed how, int side) {
    bandwidth = 2 + random.nextInt(side);
    int n = bandwidth * (2 + random.nextInt(side));
    double unit = Math.pow(10, random.nextDouble(-18, 12));
    double size = Math.pow(10, random.nextDouble(-6, 6));
    a = new double[n][n];
    b = random.doubles(n, -1, 1).map(f -> f * unit * size).toArray();
    for (int i = 0; i < n; i++) {
      link(i, i % bandwidth > 0 ? i - 1 : -1, unit * Math.exp(random.nextGaussian()));
      link(i, i - bandwidth, unit * Math.exp(random.nextGaussian()));
    }
    double penalty = Math.pow(10, random.nextDouble(6, 36));
    double diagonal = (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextInt(-12, 13));
    double values = random.nextInt(4) == 0 ? 0 : size;
    for (int i : random.ints(1 + random.nextInt(n / 3), 0, n).distinct().toArray()) {
      double value = values * random.nextDouble(-3, 3);
      switch (how) {
        case PENALTY -> a[i][i] += penalty * unit;
        case PENALTY_FACTOR -> a[i][i] *= penalty;
        case UNIT_ROWS -> {
          for (int j = 0; j < n; j++) {
            b[j] -= a[j][i] * value;
            a[j][i] = 0;
          }
          Arrays.fill(a[i], 0);
          a[i][i] = 1;
        }
        case ROWS_ONLY -> {
          Arrays.fill(a[i], 0);
          a[i][i] = diagonal;
        }
      }
      b[i] = a[i][i] * value;
    }
    if (random.nextInt(4) == 0) {
      Arrays.stream(a).forEach(row -> Arrays.setAll(row, j -> -row[j]));
    }
  }

  private void link(int i, int j, double conductance) {
    if (j >= 0) {
      a[i][i] += conductance;
      a[j][j] += conductance;
      a[i][j] = -conductance;
      a[j][i] = -conductance;
    }
  }

  SparseMatrix matrix() {
    int n = b.length;
    int[] at = IntStream.range(0, n * n).filter(k -> a[k / n][k % n] != 0).toArray();
    return SparseMatrix.fromTriplets(
        n,
        Arrays.stream(at).map(k -> k / n).toArray(),
        Arrays.stream(at).map(k -> k % n).toArray(),
        Arrays.stream(at).mapToDouble(k -> a[k / n][k % n]).toArray());
  }

  /** ‖x − x*‖₂ / ‖x*‖₂, with x* from banded elimination in double-double. */
  double error(double[] x) {
    int n = b.length;
    DD[][] u = Stream.of(a).map(BoundaryProblem::extended).toArray(DD[][]::new);
    DD[] exact = extended(b);
    for (int k = 0; k < n; k++) {
      int end = Math.min(n, k + bandwidth + 1);
      for (int i = k + 1; i < end; i++) {
        DD factor = u[i][k].divide(u[k][k]);
        for (int j = k; j < end; j++) {
          u[i][j] = u[i][j].subtract(factor.multiply(u[k][j]));
        }
        exact[i] = exact[i].subtract(factor.multiply(exact[k]));
      }
    }
    double off = 0;
    double size = 0;
    for (int i = n - 1; i >= 0; i--) {
      for (int j = i + 1; j < Math.min(n, i + bandwidth + 1); j++) {
        exact[i] = exact[i].subtract(u[i][j].multiply(exact[j]));
      }
      exact[i] = exact[i].divide(u[i][i]);
      off = Math.hypot(off, x[i] - exact[i].hi());
      size = Math.hypot(size, exact[i].hi());
    }
    return off / size;
  }

  private static DD[] extended(double[] x) {
    return Arrays.stream(x).mapToObj(DD::of).toArray(DD[]::new);
  }
}
