package sstep.krylov;

import sstep.precision.Arithmetic;
import sstep.precision.Gram;

/** Arithmetic on the coordinates of vectors in a block's basis, in the working format. */
public record Coordinates(Gram gram, Arithmetic arithmetic) {
  /** xᵀ(G·y): G·y in the Gram format, the outer product in the working one. */
  public double inner(double[] x, double[] y) {
    return arithmetic.combination(x, gram.times(y));
  }

  /** x + ay. */
  public double[] plus(double[] x, double a, double[] y) {
    double[] sum = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      sum[i] = arithmetic.axpby(1, x[i], a, y[i]);
    }
    return sum;
  }

  /** x / a. */
  public double[] over(double[] x, double a) {
    double[] quotient = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      quotient[i] = arithmetic.divide(x[i], a);
    }
    return quotient;
  }

  /** Σ|c_i|·‖y_i‖. */
  public double absoluteNorm(double[] c) {
    double sum = 0;
    for (int i = 0; i < c.length; i++) {
      sum += c[i] == 0 ? 0 : Math.abs(c[i]) * Math.sqrt(gram.diagonal(i));
    }
    return sum;
  }

  /** Σ|c_i|·‖y_i‖ / ‖Yc‖: how much forming Yc amplifies rounding errors, given cᵀGc. */
  public double amplification(double[] c, double square) {
    double ratio = absoluteNorm(c) / Math.sqrt(square);
    return Double.isFinite(square) && ratio > 0 ? ratio : Double.POSITIVE_INFINITY;
  }
}
