package sstep.preconditioner.multigrid;

/** Inverts small symmetric matrices that may be singular, and remembers the worst pivot. */
final class Pivots {
  /**
   * The finest matrix has a unit diagonal and the prolongators nearly unit columns, so on every
   * level a pivot below this is rounding error: a null vector of A, or a column of P that vanishes.
   */
  static final double NEGLIGIBLE = 1e-12;

  private double least = 1;

  synchronized double least() {
    return least;
  }

  private synchronized void skipped(double pivot) {
    least = Math.min(least, pivot);
  }

  double invert(double pivot) {
    if (pivot > NEGLIGIBLE) {
      return 1 / pivot;
    }
    skipped(pivot);
    return 1;
  }

  /**
   * Inverts n × n numbers in place, by Gauss–Jordan steps on the largest pivot. Unknowns that get
   * no pivot have the identity's rows, so the result is positive definite whatever the matrix is.
   */
  void invert(double[] a, int at, int n) {
    boolean[] done = new boolean[n];
    double[] column = new double[n];
    for (int step = 0; step < n; step++) {
      int k = -1;
      for (int i = 0; i < n; i++) {
        k = !done[i] && (k < 0 || a[at + i * n + i] > a[at + k * n + k]) ? i : k;
      }
      double pivot = a[at + k * n + k];
      boolean usable = pivot > NEGLIGIBLE;
      double inverse = invert(pivot);
      done[k] = true;
      for (int i = 0; i < n; i++) {
        column[i] = usable ? a[at + k * n + i] : 0;
      }
      eliminate(a, at, column, inverse);
      for (int i = 0; i < n; i++) {
        a[at + k * n + i] = column[i] * inverse;
        a[at + i * n + k] = column[i] * inverse;
      }
      a[at + k * n + k] = -inverse;
    }
    for (int k = at; k < at + n * n; k++) {
      a[k] = -a[k];
    }
  }

  private static void eliminate(double[] a, int at, double[] column, double inverse) {
    int n = column.length;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        a[at + i * n + j] -= column[i] * column[j] * inverse;
      }
    }
  }
}
