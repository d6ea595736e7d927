package sstep.krylov.cg;

import sstep.krylov.BlockBasis;
import sstep.krylov.Iterate;
import sstep.krylov.Outcome;

/** Watches a CG run. Nothing it does counts as the algorithm's work. */
@FunctionalInterface
public interface CgObserver {
  /** A block begins; if {@code fromOneVector}, the two parts of its basis start alike. */
  default void block(BlockBasis basis, boolean fromOneVector) {}

  /** The residual has been measured, and this x belongs to it. */
  default void measured(Iterate x) {}

  /** Returns whether the run should go on; if not, it ends as {@link Outcome#STOPPED}. */
  boolean step(Step step);

  /**
   * Step i, from 1, in the space's scaled system.
   *
   * @param alpha the step length that gave x_i
   * @param beta the ratio of the new rᵀM⁻¹r to the old, which gives the next p
   * @param square the recurrence's own rᵀM⁻¹r, which may be negative in an s-step run
   */
  record Step(int iteration, double alpha, double beta, double square, Iterate x, Iterate r) {}
}
