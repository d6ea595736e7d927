package sstep.krylov.cg;

import sstep.kernel.Dot;

/**
 * Says when a CG run should pause for a check. It only listens to numbers that the method has
 * anyway: it makes no reduction, and changes no vector.
 */
public interface Stopping {
  /** Dot products to add to each reduction that sees the residual r itself. */
  default Dot[] extraDots() {
    return new Dot[0];
  }

  /** Takes rᵀM⁻¹r from such a reduction, and the sums that start with the extra dot products. */
  void measured(double square, double[] sums);

  /** Takes a step's coefficients, and the recurrence's own value of the new rᵀM⁻¹r. */
  default void stepped(double alpha, double beta, double square) {}

  boolean isDue();

  /**
   * The factor by which the residual has still to fall until a check is due; 0 if none is planned.
   */
  default double remainingReduction() {
    return 0;
  }

  /** Whether a method may spend extra work on its rounding errors, or must run as published. */
  default boolean wantsSafeguards() {
    return true;
  }
}
