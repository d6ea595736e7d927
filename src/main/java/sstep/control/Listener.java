package sstep.control;

/** Follows a solve. */
@FunctionalInterface
public interface Listener {
  Listener NONE = (iteration, residual) -> true;

  /** Told of the relative residual of the start, before the first step. */
  default void started(double residual) {}

  default void event(Event event) {}

  /**
   * Told of each step, from 1, and its updated relative residual. Returns whether to go on, and
   * must return the same on every rank.
   */
  boolean step(int iteration, double residual);
}
