package sstep.analysis;

/**
 * What the theorem says of row i of a Lanczos run. It promises nothing unless its assumptions hold.
 */
public record Bounds(int i, double eps0, double eps1, double sigma, boolean assumptionsHold) {
  public double of(Quantity quantity) {
    return switch (quantity) {
      case ORTHOGONALITY -> eps0 * sigma;
      case NORMALITY -> eps0 / 2;
      case COLUMN_ERROR -> eps1 * sigma;
      case AV_T_DEVIATION -> 2 * i * (3 * eps0 + 2 * eps1) * sigma * sigma;
    };
  }

  Bounds withoutAssumptions() {
    return new Bounds(i, eps0, eps1, sigma, false);
  }

  /**
   * Whether the assumptions hold and each of the four bounds is below the size of what it bounds:
   * σ, 1, σ and σ². The assumptions imply the first three.
   */
  public boolean informative() {
    return assumptionsHold && 2 * i * (3 * eps0 + 2 * eps1) < 1;
  }

  /** The bound on |η_{ℓ,i}|, an entry of H_m, for 1 ≤ ℓ ≤ i. */
  double eta(int l) {
    if (l == i) {
      return (i == 1 ? 1 : 2) * eps0 * sigma;
    }
    return (l == i - 1 ? eps0 + 2 * eps1 : 2 * eps1) * sigma;
  }

  /** The δ_{m,i} at or below which a Ritz value of T_m has stabilised: √3 m² σ ε₂. */
  double stabilisation() {
    return Math.sqrt(3) * i * i * sigma * eps2();
  }

  /** How far a stabilised Ritz value can be from an eigenvalue: (m+1)³ σ ε₂. */
  double ritzDistance() {
    double next = i + 1;
    return next * next * next * sigma * eps2();
  }

  double sigmaEps2() {
    return sigma * eps2();
  }

  private double eps2() {
    return Math.sqrt(2) * Math.max(6 * eps0, eps1);
  }
}
