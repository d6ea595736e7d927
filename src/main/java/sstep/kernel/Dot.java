package sstep.kernel;

/**
 * xᵀy, after dividing both by the diagonal matrices that are asked for.
 *
 * @param unscaled by the space's S, which takes a residual to the user's system
 * @param rowScaled by the diagonal of the user's A, over {@link MatrixFacts#typicalDiagonal}
 */
public record Dot(Vec x, Vec y, boolean unscaled, boolean rowScaled) {
  public static Dot of(Vec x, Vec y) {
    return new Dot(x, y, false, false);
  }

  /** (S⁻¹x)ᵀ(S⁻¹y). */
  public static Dot unscaled(Vec x, Vec y) {
    return new Dot(x, y, true, false);
  }

  /** ‖S⁻¹r‖². */
  public static Dot unscaledSquare(Vec r) {
    return unscaled(r, r);
  }

  /** The same with each equation divided by its diagonal entry. */
  public Dot withRowsScaled() {
    return new Dot(x, y, unscaled, true);
  }
}
