package sstep.krylov.eigen;

import sstep.basis.Tridiagonal;

/** Small dense symmetric problems, by plane rotations. Only + − × ÷ √, so the bits are portable. */
final class Rotations {
  private static final int MOST_SWEEPS = 60;

  private Rotations() {}

  static double[][] identity(int size) {
    double[][] z = new double[size][size];
    for (int i = 0; i < size; i++) {
      z[i][i] = 1;
    }
    return z;
  }

  /**
   * Jacobi's method: makes p diagonal, and returns the eigenvectors as rows. It is quick on a
   * matrix that is nearly diagonal, and keeps the relative accuracy of its small eigenvalues.
   */
  static double[][] diagonalise(double[][] p) {
    double[][] z = identity(p.length);
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int j = 1; j < p.length; j++) {
        for (int i = 0; i < j; i++) {
          double negligible = 0x1p-50 * Math.sqrt(Math.abs(p[i][i] * p[j][j])) + 0x1p-400;
          if (Math.abs(p[i][j]) > negligible) {
            double cot = (p[i][i] - p[j][j]) / (2 * p[i][j]);
            double tan = Math.copySign(1, cot) / (Math.abs(cot) + Math.sqrt(1 + cot * cot));
            double cos = 1 / Math.sqrt(1 + tan * tan);
            rotate(p, z, i, j, cos, tan * cos);
            p[i][j] = 0;
            p[j][i] = 0;
            rotated = true;
          }
        }
      }
    }
    return z;
  }

  /** Makes p tridiagonal without moving its last coordinate. The rows of z, one fewer, follow. */
  static void tridiagonalise(double[][] p, double[][] z) {
    for (int row = p.length - 1; row > 1; row--) {
      for (int i = 0; i + 1 < row; i++) {
        double length = Math.sqrt(p[row][i] * p[row][i] + p[row][i + 1] * p[row][i + 1]);
        if (p[row][i] != 0 && length > 0x1p-400) {
          rotate(p, z, i, i + 1, p[row][i + 1] / length, -p[row][i] / length);
        }
        p[row][i] = 0;
        p[i][row] = 0;
      }
    }
  }

  /** Coordinate i becomes cos·i + sin·j, and j becomes cos·j − sin·i. */
  private static void rotate(double[][] p, double[][] z, int i, int j, double cos, double sin) {
    Tridiagonal.rotate(z[i], z[j], cos, sin);
    Tridiagonal.rotate(p[i], p[j], cos, sin);
    for (double[] row : p) {
      double first = row[i];
      row[i] = cos * first + sin * row[j];
      row[j] = cos * row[j] - sin * first;
    }
  }
}
