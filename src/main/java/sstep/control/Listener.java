package sstep.control;

import java.util.function.DoubleSupplier;

/** Follows a solve. */
@FunctionalInterface
public interface Listener {
  Listener NONE = (iteration, residual) -> true;

  /** Told of the relative residual of the start, before the first step. */
  default void started(double residual) {}

  /** Offered the condition number of M⁻¹A as CG has seen it so far, to ask for at any step. */
  default void mayAsk(DoubleSupplier condition) {}

  default void event(Event event) {}

  /**
   * Told of each step, from 1, and its updated relative residual. Returns whether to go on, and
   * must return the same on every rank.
   */
  boolean step(int iteration, double residual);
}
