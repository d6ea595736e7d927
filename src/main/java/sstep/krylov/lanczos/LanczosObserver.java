package sstep.krylov.lanczos;

import org.jspecify.annotations.Nullable;
import sstep.krylov.BlockBasis;
import sstep.krylov.Iterate;
import sstep.krylov.Outcome;

/** Watches a Lanczos run. Nothing it does counts as the algorithm's work. */
public interface LanczosObserver {
  /** A block begins. */
  default void block(BlockBasis basis) {}

  /** Returns whether the run should go on; if not, it ends as {@link Outcome#STOPPED}. */
  boolean step(Step step);

  /**
   * Step i, from 1.
   *
   * @param beta β_{i+1}
   * @param next v_{i+1}; absent at an invariant subspace
   * @param coordinates absent for the classical method
   */
  record Step(
      int iteration,
      double alpha,
      double beta,
      @Nullable Iterate next,
      @Nullable Primes coordinates) {}

  /** v′_i, u′_i and w′_i in the current basis. */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
  record Primes(double[] v, double[] u, double[] w) {}
}
