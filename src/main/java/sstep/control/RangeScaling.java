package sstep.control;

import java.util.function.IntToDoubleFunction;
import sstep.kernel.MatrixFacts;
import sstep.kernel.Space;
import sstep.kernel.Vec;

/**
 * Multiplies b by a power of two, which is exact, so that no square in CG leaves the range of fp64.
 */
record RangeScaling(int exponent) {
  /** A b within this many binary orders of its ideal size is left as it is. */
  private static final int HARMLESS = 100;

  /**
   * The ideal size is 1. A scaled space shares the scale of A out between rᵀr and ‖S⁻¹r‖² instead.
   */
  static RangeScaling of(MatrixFacts facts, Rhs b) {
    int ofA = facts.isScaled() ? exponentOf(facts.largestDiagonal()) / 4 : 0;
    int ideal = ofA - exponentOf(b.magnitude());
    return new RangeScaling(Math.abs(ideal) > HARMLESS ? ideal : 0);
  }

  private static int exponentOf(double magnitude) {
    return magnitude > 0 ? Math.getExponent(magnitude) : 0;
  }

  IntToDoubleFunction apply(IntToDoubleFunction users) {
    return exponent == 0 ? users : row -> Math.scalb(users.applyAsDouble(row), exponent);
  }

  /** Brings x back to the user's scale. */
  void undo(Space space, Vec x) {
    shift(space, x, -exponent);
  }

  /** Gives x the overflow or underflow that {@link #undo} will; without any, no bit changes. */
  void anticipateLoss(Space space, Vec x) {
    shift(space, x, -exponent);
    shift(space, x, exponent);
  }

  /** x = 2^by · x, in two steps where the factor itself would overflow. */
  private static void shift(Space space, Vec x, int by) {
    int first = Math.abs(by) > Double.MAX_EXPONENT - 2 ? by / 2 : 0;
    for (int part : new int[] {first, by - first}) {
      if (part != 0) {
        space.divide(x, Math.scalb(1.0, -part), x);
      }
    }
  }
}
