package sstep.krylov.eigen;

/** What shows that no wanted eigenvalue is missing, from the weakest up. */
public enum Evidence {
  NONE,
  /** Lanczos from a random vector would have found one, but for a chance of 10⁻⁶. */
  RANDOM_STARTS,
  /** The signs of the pivots of K − τM count the eigenvalues below τ. */
  INERTIA
}
