package sstep.analysis;

/** Paige's results on eigenvalues and eigenvectors, in the order of the paper's section 6. */
public enum Statement {
  /** The lemma: where orthogonality is lost, an earlier Ritz value had nearly converged. */
  EARLIER_RITZ_VALUE,
  /** A stabilised Ritz value lies near an eigenvalue of A. */
  STABILISED_VALUE,
  /** The corollary: a Ritz pair near it is an exact eigenpair of a matrix near A. */
  BACKWARD_EIGENPAIR,
  /** After n steps, some Ritz value lies near an eigenvalue of A. */
  ONE_BY_STEP_N,
  /** Until a value stabilises, V spans a Krylov space of a matrix near A. */
  NEARBY_KRYLOV_SPACE,
  /** Until then, the Rayleigh–Ritz pairs of that span have residuals of about δ. */
  IDEAL_EIGENPAIR,
  /** Until then, each eigenvalue of T lies near a Rayleigh–Ritz value of that span. */
  IDEAL_VALUE
}
