package sstep.control;

/** What the driver does between steps. Each comes after so many iterations. */
public sealed interface Event {
  int iteration();

  /** The true residual was computed, and had this 2-norm relative to b's. */
  record Checked(int iteration, double residual) implements Event {}

  /** CG starts again from the true residual. */
  record Restarted(int iteration) implements Event {}

  /** Classical CG takes over from a method that saves reductions. */
  record HandedOver(int iteration) implements Event {}
}
