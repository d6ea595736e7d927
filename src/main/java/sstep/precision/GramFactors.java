package sstep.precision;

import java.util.Arrays;

/**
 * The columns of Z and Y in G = (ZᵀY + YᵀZ)/2. With a preconditioner Z is only the rounded image of
 * Y, and taking one triangle of ZᵀY for both would bring the square of Γ back into the errors.
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
public record GramFactors(double[][] z, double[][] y) {
  /** For G = YᵀY. */
  public static GramFactors of(double[][] y) {
    return new GramFactors(y, y);
  }

  /** Whether Z is Y, so that one triangle is all there is to form. */
  boolean isOneSet() {
    return z == y;
  }

  /** u and v with uᵀv = z_iᵀy_j + z_jᵀy_i, or z_iᵀy_j alone for one set; rows stay in order. */
  double[][] factorsOf(int i, int j) {
    if (isOneSet()) {
      return new double[][] {z[i], y[j]};
    }
    double[][] factors = new double[2][2 * y[i].length];
    Arrays.setAll(factors[0], k -> z[k % 2 == 0 ? i : j][k / 2]);
    Arrays.setAll(factors[1], k -> y[k % 2 == 0 ? j : i][k / 2]);
    return factors;
  }
}
