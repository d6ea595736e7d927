package sstep.krylov;

import org.jspecify.annotations.Nullable;

/** Why a CG method has stopped taking steps. */
public enum Pause {
  /** The stopping rule wants the residual checked. The method can go on afterwards. */
  CHECK_DUE,
  /**
   * Rounding errors have spoilt r or p in an s-step block. The method can go on after a restart.
   */
  RESTART_DUE,
  ITERATION_LIMIT,
  /** The observer ended the run. */
  STOPPED,
  /** pᵀAp came out as zero or less. */
  NO_CURVATURE,
  /** rᵀM⁻¹r came out negative, from the vectors themselves. */
  INDEFINITE_PRECONDITIONER,
  NOT_FINITE;

  /** What forbids a step of this length along a direction with this pᵀAp, if anything does. */
  public static @Nullable Pause beforeStep(double curvature, double alpha) {
    if (curvature <= 0) {
      return NO_CURVATURE;
    }
    return Double.isFinite(curvature) && Double.isFinite(alpha) ? null : NOT_FINITE;
  }
}
