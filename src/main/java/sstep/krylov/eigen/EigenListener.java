package sstep.krylov.eigen;

/** Follows a search for eigenpairs. */
@FunctionalInterface
public interface EigenListener {
  EigenListener NONE = (steps, converged, checking) -> {};

  /**
   * Told after each block.
   *
   * @param steps the Lanczos steps so far
   * @param converged the wanted pairs whose estimated residuals are small enough
   * @param checking whether all k are held, and further copies are being looked for
   */
  void block(int steps, int converged, boolean checking);
}
