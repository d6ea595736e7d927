package sstep.control;

import java.util.OptionalInt;
import sstep.support.InputException;
import sstep.support.Numbers;

/**
 * When a solve ends: at ‖b − Ax‖₂ ≤ max(tolerance · ‖b‖₂, absolute), or after its iterations.
 *
 * @param iterations absent for max(1000, 100n)
 */
public record Goal(double tolerance, double absolute, OptionalInt iterations) {
  /** Its square, times the scale of any system, is still a normal number. */
  private static final double SMALLEST_TOLERANCE = 1e-50;

  public static final Goal DEFAULT = new Goal(1e-8, 0, OptionalInt.empty());

  public Goal {
    if (!(absolute >= 0 && Double.isFinite(absolute))) {
      throw new InputException(
          "the absolute tolerance must be finite and not negative, not " + Numbers.exact(absolute));
    }
    if (!(tolerance >= SMALLEST_TOLERANCE && tolerance < 1) && !(tolerance == 0 && absolute > 0)) {
      throw new InputException(
          "the tolerance must be at least %s and below 1, not %s"
              .formatted(Numbers.exact(SMALLEST_TOLERANCE), Numbers.exact(tolerance)));
    }
    if (iterations.orElse(0) < 0) {
      throw new InputException("the number of iterations cannot be negative");
    }
  }

  public Goal withIterations(int limit) {
    return new Goal(tolerance, absolute, OptionalInt.of(limit));
  }

  /** For a b that is multiplied by 2^exponent. */
  Goal scaled(int exponent) {
    double moved = Math.min(Math.scalb(absolute, exponent), Double.MAX_VALUE);
    return new Goal(Math.max(tolerance, SMALLEST_TOLERANCE), moved, iterations);
  }

  /** The norm that the residual must come down to. */
  double target(double normOfB) {
    return Math.max(tolerance * normOfB, absolute);
  }

  public int iterationLimit(int n) {
    return iterations.orElse((int) Math.min(Integer.MAX_VALUE, Math.max(1000, 100L * n)));
  }
}
