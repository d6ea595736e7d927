package sstep.krylov.cg;

import sstep.precision.Format;

/**
 * How far pipelined CG's recurrence for Az has moved from the product that it stands for. Each
 * product leaves an error of about ε‖A‖ times its vector, which the recurrences pass on with CG's
 * own coefficients. The errors are in units of ε‖A‖, and add as independent ones do.
 */
final class PipelineDrift {
  /**
   * The error, in those of a fresh product, at which the vectors are replaced. A larger one delays
   * convergence on an ill-conditioned matrix, as a shorter significand would: at 1000, by up to 1.8
   * times.
   */
  private static final double TOLERATED = 30;

  private final double normOfA;
  private double ofAz;
  private double ofAq;

  /** With a preconditioner, A stands for M⁻¹A. */
  PipelineDrift(double normOfA) {
    this.normOfA = normOfA;
  }

  /** A step with these coefficients was taken from a residual with this rᵀz and zᵀAz. */
  void stepped(double alpha, double beta, double square, double delta) {
    double normOfAz = Math.sqrt(normOfA) * Math.sqrt(Math.abs(delta));
    ofAq = Math.hypot(beta * ofAq, normOfAz);
    ofAz = Math.hypot(Math.hypot(ofAz, Math.sqrt(square)), alpha * ofAq);
  }

  /** Whether it is too large beside a residual with this rᵀz. */
  boolean isTooLarge(double square) {
    return ofAz > TOLERATED * Math.sqrt(square);
  }

  /** The pᵀAp that the tolerated drift can feign, for a direction with this pᵀMp. */
  double noiseIn(double squareOfP, Format format) {
    return TOLERATED * format.epsilon() * normOfA * squareOfP;
  }

  void reset() {
    ofAz = 0;
    ofAq = 0;
  }
}
