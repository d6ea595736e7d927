package sstep.solver;

/** Follows a solve, and may end it. It is called on the thread that called the solver. */
@FunctionalInterface
public interface Monitor {
  /**
   * Is told of each step, as soon as it is taken.
   *
   * @param iteration the step, counted from 1
   * @param relativeResidual ‖r‖₂ / ‖b‖₂ for the residual r that CG updates. Within a block of a
   *     preconditioned s-step solve it is an estimate.
   * @return false to end the solve, as {@link SolveResult.Outcome#STOPPED}, with this step's x
   */
  boolean step(int iteration, double relativeResidual);
}
