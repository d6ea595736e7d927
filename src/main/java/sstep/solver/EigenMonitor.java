package sstep.solver;

/** Follows a search for eigenpairs, and may end it. It is called on the thread that searches. */
@FunctionalInterface
public interface EigenMonitor {
  /**
   * Is told of each block of Lanczos steps.
   *
   * @param iterations the steps so far
   * @param converged the wanted pairs whose estimated residuals are small enough
   * @return false to end the search, as {@link EigenResult.Outcome#STOPPED}, with the best pairs so
   *     far
   */
  boolean block(int iterations, int converged);
}
