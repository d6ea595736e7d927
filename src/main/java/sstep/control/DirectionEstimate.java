package sstep.control;

import sstep.krylov.cg.CgWorkspace;
import sstep.krylov.cg.Diagnosis;

/** What CG's α and β say of its search direction p, at no cost. */
final class DirectionEstimate {
  private final double roundingError;
  private final double singularBelow;

  /** pᵀMp / rᵀM⁻¹r, by its recurrence. */
  private double ratio = 1;

  private double drift;
  private double leastQuotient = Double.POSITIVE_INFINITY;
  private boolean singular;

  /**
   * A drift above the first residual means ‖x‖ > ‖b‖/(ε‖A‖). Unless A may be graded, x is then a
   * null vector, and stays one, whereas p is one only for a step or two that are easily missed.
   */
  private double suspectDrift;

  DirectionEstimate(CgWorkspace work) {
    double epsilon = work.space().precision().working().epsilon();
    double bound = work.bounds().preconditioned();
    roundingError = epsilon * bound;
    suspectDrift = work.space().facts().isScaled() ? 0 : Double.POSITIVE_INFINITY;
    singularBelow = Diagnosis.negligible(epsilon, work.isPreconditioned()) * bound;
  }

  /** A step was taken from a residual of this norm. */
  void stepped(double alpha, double beta, double norm) {
    drift += roundingError * Math.abs(alpha) * Math.sqrt(ratio) * norm;
    suspectDrift = suspectDrift == 0 ? norm : suspectDrift;
    if (drift > suspectDrift) {
      singular = true;
      suspectDrift = 4 * drift;
    }
    // 1/(α·ratio) is the direction's Rayleigh quotient.
    singular |= alpha > 0 && 1 / (alpha * ratio) < singularBelow;
    leastQuotient = alpha > 0 ? Math.min(leastQuotient, 1 / (alpha * ratio)) : leastQuotient;
    ratio = beta > 0 ? 1 + beta * ratio : 1;
  }

  /** Only a hint: in an s-step run the recurrence may have lost all accuracy. */
  boolean seemsSingular() {
    return singular;
  }

  /** The least Rayleigh quotient of any direction so far, in units of ε‖A‖. */
  double leastQuotient() {
    return leastQuotient / roundingError;
  }

  /** About how far rounding x has moved the true residual from the updated one: ε‖A‖ Σ‖αp‖. */
  double drift() {
    return drift;
  }

  /** Starts the recurrence afresh: after a restart, or a hint that proved false. */
  void reset() {
    ratio = 1;
    singular = false;
  }
}
