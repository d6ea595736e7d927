package sstep.krylov;

/** Every way in which a run can end. */
public enum Outcome {
  /** It ran its iterations, and no tolerance was set. */
  COMPLETED,
  /** The true residual met the tolerance. */
  CONVERGED,
  /** It ran its iterations without meeting the tolerance. */
  ITERATION_LIMIT,
  /** CG can gain nothing more in this precision. */
  STAGNATED,
  /** CG met a vector p with pᵀAp ≤ 0, or a residual with rᵀM⁻¹r < 0. */
  NOT_POSITIVE_DEFINITE,
  /** Lanczos exhausted the Krylov space. */
  INVARIANT_SUBSPACE,
  /** A squared norm was not positive, or a coefficient not finite. */
  BREAKDOWN,
  /** Its observer ended it. */
  STOPPED,
  /** A caller's operator or preconditioner is not symmetric, so no step was taken. */
  NOT_SYMMETRIC
}
