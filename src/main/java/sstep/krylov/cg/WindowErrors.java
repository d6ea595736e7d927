package sstep.krylov.cg;

import java.util.List;
import sstep.krylov.Coordinates;

/**
 * Estimates the errors that a {@link ResidualWindow} hands from block to block, at no cost in long
 * vectors. A residual of the window meets its recurrence only up to an error: AY = YB + E. A
 * combination Yc inherits Ec, and adds its own rounding error, of about uΣ|c_i|‖y_i‖. Those are
 * taken to be independent, so all that is needed of E is EᵀE, in units of ‖A‖².
 */
final class WindowErrors {
  private final double roundoff;

  /** EᵀE on the window's columns; empty while the basis has none. */
  private double[][] products = new double[0][];

  WindowErrors(double roundoff) {
    this.roundoff = roundoff;
  }

  void clear() {
    products = new double[0][];
  }

  /** ‖Ec‖/‖A‖, and the rounding error of Yc. The window starts at column {@code first}. */
  double of(double[] c, int first, Coordinates in) {
    return Math.hypot(Math.sqrt(Math.max(0, dot(c, first, times(c, first)))), rounding(c, in));
  }

  /**
   * Goes over to the next window.
   *
   * @param inherited for each of its columns, the c whose Ec it inherits
   * @param columns their coordinates
   */
  void advance(List<double[]> inherited, List<double[]> columns, int first, Coordinates in) {
    double[][] next = new double[columns.size()][columns.size()];
    for (int i = 0; i < next.length; i++) {
      double[] image = times(inherited.get(i), first);
      for (int j = 0; j <= i; j++) {
        next[i][j] = dot(inherited.get(j), first, image);
        next[j][i] = next[i][j];
      }
      double own = Math.max(rounding(columns.get(i), in), rounding(inherited.get(i), in));
      next[i][i] = Math.max(0, next[i][i]) + own * own;
    }
    products = next;
  }

  /** ‖Ee_j‖/‖A‖ for column j of the window. */
  double ofColumn(int j) {
    return Math.sqrt(products[j][j]);
  }

  private double[] times(double[] c, int first) {
    double[] image = new double[Math.min(products.length, c.length - first)];
    for (int i = 0; i < image.length; i++) {
      for (int j = 0; j < image.length; j++) {
        image[i] += products[i][j] * c[first + j];
      }
    }
    return image;
  }

  private static double dot(double[] c, int first, double[] image) {
    double sum = 0;
    for (int i = 0; i < image.length; i++) {
      sum += c[first + i] * image[i];
    }
    return sum;
  }

  private double rounding(double[] c, Coordinates in) {
    return roundoff * in.absoluteNorm(c);
  }
}
