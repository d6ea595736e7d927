package sstep.krylov;

import sstep.basis.Block;
import sstep.precision.Gram;

/** Watches a CG run. Nothing it does counts as the algorithm's work. */
@FunctionalInterface
public interface CgObserver {
  /**
   * The space holds a new basis Y, with G = YᵀY; if {@code fromOneVector}, its two parts start
   * alike.
   */
  default void block(Block block, Gram gram, boolean fromOneVector) {}

  /** Returns whether the run should go on; if not, it counts as converged. */
  boolean step(Step step);

  /**
   * Step i, from 1, in the space's scaled system.
   *
   * @param alpha the step length that gave x_i
   * @param beta the ratio of the new rᵀr to the old, which gives the next p
   * @param square the recurrence's own rᵀr, which may be negative in an s-step run
   */
  record Step(int iteration, double alpha, double beta, double square, Iterate x, Iterate r) {}
}
