package sstep.analysis;

import sstep.precision.Precision;
import sstep.precision.Rounding;

/** The rounding-error theorem for one Lanczos run: its ε₀ and ε₁ as functions of Γ̄ and τ̄. */
public record Theorem(Kind kind, Constants matrix, double epsilon, int s) {
  /** Whose theorem applies. */
  public enum Kind {
    /** Paige (1976). */
    CLASSICAL,
    /** Carson and Demmel (2015), Theorem 4.2. */
    UNIFORM,
    /** Carson and Gergelits; it needs a Gram format of twice the working digits. */
    MIXED
  }

  public static Theorem classical(Constants matrix, Precision precision) {
    return new Theorem(Kind.CLASSICAL, matrix, epsilon(precision), 1);
  }

  public static Theorem sStep(Constants matrix, Precision precision, int s) {
    Kind kind = precision.doublesTheDigits() ? Kind.MIXED : Kind.UNIFORM;
    return new Theorem(kind, matrix, epsilon(precision), s);
  }

  /** A rounding that is not to nearest errs by up to twice as much. */
  private static double epsilon(Precision precision) {
    return (precision.extended().isPresent()
            ? precision.epsilon()
            : precision.narrowest().epsilon())
        * (precision.rules().rounding() == Rounding.NEAREST ? 1 : 2);
  }

  /** The bounds on row i, given Γ̄ and τ̄σ, the largest ‖|B|‖₂ so far. */
  Bounds at(int i, double gamma, double normOfB) {
    double n = matrix.n();
    double longest = matrix.longestRow();
    double tau = normOfB == 0 ? 0 : normOfB / matrix.sigma();
    double eps0 =
        switch (kind) {
          case CLASSICAL -> 2 * epsilon * (n + 4);
          case UNIFORM -> 2 * epsilon * (n + 11 * s + 15) * gamma * gamma;
          case MIXED -> 2 * epsilon * (9 * s + 14) * gamma;
        };
    double eps1 =
        kind == Kind.CLASSICAL
            ? epsilon * (longest * matrix.theta() + 7)
            : epsilon
                * ((longest + 2 * s + 5) * matrix.theta() + (4 * s + 9) * tau + 10 * s + 16)
                * gamma;
    boolean assumptions =
        i * (3 * eps0 + 2 * eps1) <= 1 && eps0 < 1.0 / 12 && epsilon * n * gamma < 1;
    return new Bounds(i, eps0, eps1, matrix.sigma(), assumptions);
  }
}
