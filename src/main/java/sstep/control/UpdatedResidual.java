package sstep.control;

import sstep.kernel.Dot;
import sstep.krylov.cg.CgWorkspace;

/**
 * Follows the norm of CG's updated residual r in the user's system, in the sense of {@link
 * Residual#norm}, and how far rounding x has probably moved the true residual from it.
 */
final class UpdatedResidual {
  private final Dot plainSquare;

  /** ε‖M⁻¹A‖. */
  private final double roundingError;

  private Dot[] dots;
  private double square;
  private double norm = Double.NaN;

  /** The share of the norm that is the plain 2-norm, as last measured. */
  private double plainShare = 1;

  /** That of {@link Residual#weight}, once the row-scaled norm is followed too. */
  private double weight;

  /** The norm per unit of √(rᵀM⁻¹r), as last measured. It carries the norm through a block. */
  private double unit;

  /** pᵀMp / rᵀM⁻¹r, by its recurrence. */
  private double ratio = 1;

  private double drift;
  private boolean metFlatDirection;

  UpdatedResidual(CgWorkspace work) {
    plainSquare = Dot.unscaledSquare(work.r());
    dots = work.isPreconditioned() ? new Dot[] {plainSquare} : new Dot[0];
    roundingError = work.space().precision().working().epsilon() * work.bounds().preconditioned();
  }

  /** What each reduction that sees r must sum beside rᵀM⁻¹r. */
  Dot[] dots() {
    return dots;
  }

  void measured(double measured, double[] sums) {
    square = measured;
    double plain = Math.sqrt(dots.length > 0 ? sums[0] : square);
    norm = weight > 0 ? Math.max(plain, weight * Math.sqrt(sums[1])) : plain;
    if (norm > 0) {
      plainShare = plain / norm;
      unit = norm / Math.sqrt(square);
    }
  }

  void stepped(double alpha, double beta, double next) {
    drift += roundingError * Math.abs(alpha) * Math.sqrt(ratio) * norm;
    metFlatDirection |= alpha * ratio * roundingError > 1; // 1/(α·ratio) is pᵀAp / pᵀMp.
    ratio = beta > 0 ? 1 + beta * ratio : 1;
    square = next;
    // Where CG ends exactly, the square is a rounding error of either sign.
    norm = Double.isNaN(square) ? norm : unit * Math.sqrt(Math.abs(square));
  }

  /** CG starts afresh, with p = M⁻¹r. */
  void restarted() {
    ratio = 1;
  }

  /**
   * Follows the row-scaled norm as well from now on, if a check found that it lags. Most solves
   * never pay for that second dot product.
   */
  void follow(Residual found) {
    if (weight == 0 && found.norm() > Math.max(found.plain().ofT(), found.target())) {
      weight = found.weight();
      dots = new Dot[] {plainSquare, plainSquare.withRowsScaled()};
      unit *= found.norm() / found.plain().ofT();
      norm = found.norm();
      plainShare = found.plain().ofT() / norm;
    }
  }

  /** rᵀM⁻¹r. */
  double square() {
    return square;
  }

  double norm() {
    return norm;
  }

  /** In the plain 2-norm. */
  double plainNorm() {
    return plainShare * norm;
  }

  /** About the M⁻¹-norm of this true residual less r. */
  double preconditionedGap(Residual found) {
    return (weight > 0 ? found.gap() : found.plain().gap()) / unit;
  }

  /** ε‖A‖ Σ‖αp‖. */
  double drift() {
    return drift;
  }

  /**
   * Whether a direction had a Rayleigh quotient below ε‖A‖. A step along it is so long that its
   * rounding errors cost the later directions their conjugacy, and a block cannot resolve it.
   */
  boolean hasMetFlatDirection() {
    return metFlatDirection;
  }
}
