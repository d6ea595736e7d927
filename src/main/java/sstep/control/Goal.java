package sstep.control;

import java.util.OptionalInt;
import sstep.support.InputException;
import sstep.support.Numbers;

/**
 * When a solve ends: at ‖b − Ax‖₂ ≤ max(tolerance · ‖b‖₂, absolute) and an estimated relative
 * A-norm error of at most {@code error}, or after its iterations. A condition whose numbers are all
 * 0 does not apply.
 *
 * @param iterations absent for max(1000, 100n)
 */
public record Goal(double tolerance, double absolute, double error, OptionalInt iterations) {
  /** Its square, times the scale of any system, is still a normal number. */
  private static final double SMALLEST_TOLERANCE = 1e-50;

  public static final Goal DEFAULT = new Goal(1e-8, 0, OptionalInt.empty());

  public Goal {
    if (!(absolute >= 0 && Double.isFinite(absolute))) {
      throw new InputException(
          "the absolute tolerance must be finite and not negative, not " + Numbers.exact(absolute));
    }
    if (error != 0) {
      requireError(error);
    }
    if (tolerance != 0 || (absolute == 0 && error == 0)) {
      requireRelative("tolerance", tolerance);
    }
    if (iterations.orElse(0) < 0) {
      throw new InputException("the number of iterations cannot be negative");
    }
  }

  /** On the residual alone. */
  public Goal(double tolerance, double absolute, OptionalInt iterations) {
    this(tolerance, absolute, 0, iterations);
  }

  /** Returns an error tolerance that a user gave, if it is one. */
  public static double requireError(double error) {
    requireRelative("error tolerance", error);
    return error;
  }

  private static void requireRelative(String name, double value) {
    if (!(value >= SMALLEST_TOLERANCE && value < 1)) {
      throw new InputException(
          "the %s must be at least %s and below 1, not %s"
              .formatted(name, Numbers.exact(SMALLEST_TOLERANCE), Numbers.exact(value)));
    }
  }

  public boolean limitsResidual() {
    return tolerance > 0 || absolute > 0;
  }

  public Goal withIterations(int limit) {
    return new Goal(tolerance, absolute, error, OptionalInt.of(limit));
  }

  /** For a b that is multiplied by 2^exponent. */
  Goal scaled(int exponent) {
    double moved = Math.min(Math.scalb(absolute, exponent), Double.MAX_VALUE);
    return limitsResidual()
        ? new Goal(Math.max(tolerance, SMALLEST_TOLERANCE), moved, error, iterations)
        : this;
  }

  /** The norm that the residual must come down to; 0 if there is no such condition. */
  double target(double normOfB) {
    return Math.max(tolerance * normOfB, absolute);
  }

  public int iterationLimit(int n) {
    return iterations.orElse((int) Math.min(Integer.MAX_VALUE, Math.max(1000, 100L * n)));
  }
}
