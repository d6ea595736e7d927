package sstep.krylov.eigen;

/**
 * How the eigenvalues θ of a {@link Transform} follow from the pencil's λ: as scale/(λ − shift) if
 * it inverts, and otherwise as λ/scale. The sign of the scale makes the wanted θ the largest.
 *
 * @param twoSided whether those of the largest magnitude are wanted instead
 * @param least no θ is wanted whose {@link #score} is not above this
 */
record SpectralMap(boolean inverts, double shift, double scale, boolean twoSided, double least) {
  static SpectralMap linear(double scale) {
    return new SpectralMap(false, 0, scale, false, Double.NEGATIVE_INFINITY);
  }

  /** For the eigenvalues within {@code reach} of the shift. */
  static SpectralMap reciprocal(double shift, double scale, boolean twoSided, double reach) {
    return new SpectralMap(true, shift, scale, twoSided, Math.abs(scale) / reach);
  }

  double theta(double lambda) {
    return inverts ? scale / (lambda - shift) : lambda / scale;
  }

  double lambda(double theta) {
    return inverts ? shift + scale / theta : theta * scale;
  }

  /** |dθ/dλ|·error. */
  double errorInTheta(double theta, double error) {
    return error / Math.abs(scale) * (inverts ? theta * theta : 1);
  }

  /** The larger, the more θ is wanted. */
  double score(double theta) {
    return twoSided ? Math.abs(theta) : theta;
  }

  /** Whether the wanted θ are the largest in magnitude, so that a product purifies a vector. */
  boolean wantsDominant() {
    return inverts || twoSided;
  }
}
