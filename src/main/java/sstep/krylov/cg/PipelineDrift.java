package sstep.krylov.cg;

/**
 * How far pipelined CG's recurrence for Az has moved from the product that it stands for. Each
 * product leaves an error of about ε‖A‖ times its vector, which the recurrences pass on with CG's
 * own coefficients. The errors are in units of ε‖A‖, and add as independent ones do.
 */
final class PipelineDrift {
  private final double normOfA;
  private final double tolerated;
  private double ofAz;
  private double ofAq;

  /** With a preconditioner, A stands for M⁻¹A. */
  PipelineDrift(CgWorkspace work) {
    normOfA = work.bounds().preconditioned();
    tolerated = work.safeguards().pipelineDrift();
  }

  /** A step with these coefficients was taken from a residual with this rᵀz and zᵀAz. */
  void stepped(double alpha, double beta, double square, double delta) {
    double normOfAz = Math.sqrt(normOfA) * Math.sqrt(Math.abs(delta));
    ofAq = Math.hypot(beta * ofAq, normOfAz);
    ofAz = Math.hypot(Math.hypot(ofAz, Math.sqrt(square)), alpha * ofAq);
  }

  /** Whether it is too large beside a residual with this rᵀz. */
  boolean isTooLarge(double square) {
    return ofAz > tolerated * Math.sqrt(square);
  }

  void reset() {
    ofAz = 0;
    ofAq = 0;
  }
}
