package sstep.precision;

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
}
