package sstep.krylov.eigen;

import java.util.List;

/** What a search reports as it goes. */
public sealed interface EigenEvent {
  /** The Lanczos steps so far, over all runs. */
  int steps();

  /**
   * A block of Lanczos steps, or a single one.
   *
   * @param run counts the start vectors from 1
   * @param built the products with the operator
   * @param kept the steps that were accurate enough to keep
   * @param gamma the largest amplification Γ of the vectors that these steps started from
   * @param converged the wanted pairs whose estimated residuals are small enough
   * @param checking whether all k pairs are locked, and the run looks for better ones
   * @param view valid during the call
   */
  record Block(
      int steps,
      int run,
      int built,
      int kept,
      double gamma,
      int converged,
      boolean checking,
      LanczosView view)
      implements EigenEvent {}

  /** A thick restart that kept so many vectors. */
  record Restart(int steps, int kept) implements EigenEvent {}

  /** A run has added to the locked pairs. These are all of them, ascending. */
  record Lock(int steps, List<Eigenpair> pairs) implements EigenEvent {}
}
