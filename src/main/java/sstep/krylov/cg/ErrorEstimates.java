package sstep.krylov.cg;

import java.util.Arrays;

/**
 * Estimates of CG's squared A-norm error ε_k = ‖x* − x_k‖²_A from its coefficients alone. With ρ_k
 * = r_kᵀM⁻¹r_k and Δ_k = α_k ρ_k, Hestenes and Stiefel showed that ε_k − ε_{k+1} = Δ_k.
 *
 * <p>So Δ_ℓ + … + Δ_k is a lower bound on ε_ℓ (Gauss). The delay k − ℓ is chosen as by G. Meurant,
 * J. Papež and P. Tichý, "Accurate error estimation in CG", Numer. Algorithms 88 (2021).
 */
public final class ErrorEstimates {
  /** A bound is accepted once the rest of the sum seems to be at most this share of it. */
  private static final double SHARE = 0.25;

  /** The safety factor looks back until the squared error was this many times larger. */
  private static final double LOOK_BACK = 1e4;

  private double[] terms = new double[16];
  private double[] bounds = new double[16];
  private int steps;
  private int accepted;
  private double safety = 1;

  /** Adds step k = {@link #steps}, of length α from a residual with this ρ. */
  public void add(double alpha, double rho) {
    if (steps == terms.length) {
      terms = Arrays.copyOf(terms, 2 * steps);
      bounds = Arrays.copyOf(bounds, 2 * steps);
    }
    terms[steps++] = alpha * rho;
  }

  /**
   * Accepts the bounds that the steps so far allow. The published rule calls this after each step.
   *
   * @return the terms that it had to read
   */
  public int accept() {
    int k = steps - 1;
    if (k < 1) {
      return 0;
    }
    double sum = terms[k];
    double fromOldest = Double.POSITIVE_INFINITY;
    int j = k;
    safety = 0;
    while (j > 0 && !(sum >= LOOK_BACK * fromOldest)) {
      sum += terms[--j];
      safety = Math.max(safety, sum / terms[j]);
      if (j >= accepted) {
        bounds[j] = sum;
        fromOldest = j == accepted ? sum : fromOldest;
      }
    }
    while (accepted < k && safety * terms[k] <= SHARE * (bounds[accepted] - terms[k])) {
      accepted++;
    }
    return k - j;
  }

  public int steps() {
    return steps;
  }

  /** The iterates x_0, x_1, … that have a lower bound. */
  public int accepted() {
    return accepted;
  }

  /** The lower bound on ε_ℓ, for ℓ below {@link #accepted}. */
  public double lower(int l) {
    return bounds[l];
  }

  /** The largest ε_j / Δ_j of the recent steps, as of the last {@link #accept}. */
  public double safety() {
    return safety;
  }

  /**
   * The Gauss–Radau bound is ε_k ≤ γ_k ρ_k for any 0 < μ ≤ λ_min(M⁻¹A), with γ_0 = 1/μ. This gives
   * γ_{k+1} from γ_k, α_k and β_{k+1} = ρ_{k+1}/ρ_k.
   */
  public static double nextRadau(double gamma, double mu, double alpha, double beta) {
    return (gamma - alpha) / (mu * (gamma - alpha) + beta);
  }
}
