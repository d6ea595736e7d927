package sstep.krylov.eigen;

/**
 * How the eigenvalues θ of a {@link Transform} follow from the pencil's λ: as scale/(λ − shift) if
 * it inverts, and otherwise as λ/scale. The sign of the scale makes the wanted θ the largest.
 */
record SpectralMap(boolean inverts, double shift, double scale) {
  static SpectralMap linear(double scale) {
    return new SpectralMap(false, 0, scale);
  }

  static SpectralMap reciprocal(double shift, double scale) {
    return new SpectralMap(true, shift, scale);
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
    return theta;
  }
}
