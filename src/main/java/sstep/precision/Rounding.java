package sstep.precision;

/** Which of its two neighbours in a format an inexact result becomes. */
public enum Rounding {
  /** The nearer one; of two as near, that whose last bit is even. */
  NEAREST,
  /** Towards +∞. */
  UP,
  /** Towards −∞. */
  DOWN,
  ZERO,
  /** The upper one with a chance equal to the distance from the lower one, in spacings. */
  STOCHASTIC;

  /** Whether every inexact result of this sign moves away from zero. */
  boolean isOutward(boolean negative) {
    return this == (negative ? DOWN : UP);
  }

  /** Whether every inexact result of this sign moves towards zero. */
  boolean isInward(boolean negative) {
    return this == ZERO || this == (negative ? UP : DOWN);
  }
}
