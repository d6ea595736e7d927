package sstep.testing;

import java.util.Arrays;
import sstep.matrix.SymmetricMatrix;

/** The symmetric Gauss–Seidel preconditioner, as a user would write it. */
public record GaussSeidel(SymmetricMatrix a) {
  /** z = M⁻¹r: a sweep forwards from z = 0, and one backwards. */
  public void apply(double[] r, double[] z) {
    Arrays.fill(z, 0);
    for (int step = 0; step < 2 * a.n(); step++) {
      int i = step < a.n() ? step : 2 * a.n() - 1 - step;
      double sum = r[i];
      double diagonal = 0;
      for (int k = a.rowStart()[i]; k < a.rowStart()[i + 1]; k++) {
        if (a.columns()[k] == i) {
          diagonal = a.values()[k];
        } else {
          sum -= a.values()[k] * z[a.columns()[k]];
        }
      }
      z[i] = sum / diagonal;
    }
  }
}
