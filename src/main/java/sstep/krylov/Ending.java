package sstep.krylov;

/**
 * How a run ended.
 *
 * @param nonpositiveSteps the steps that CG took through a non-positive r′ᵀGr′ or p′ᵀGBp′
 * @param replacements how often s-step CG took its residual from a product with A
 */
public record Ending(
    Outcome outcome, int iterations, int nonpositiveSteps, int replacements, Cause cause) {
  /** What the outcome alone does not tell. */
  public enum Cause {
    NONE,
    /** Of a breakdown: a number that is not finite. */
    OUT_OF_RANGE,
    /** It is M that is not positive definite. */
    PRECONDITIONER
  }

  public Ending(Outcome outcome, int iterations) {
    this(outcome, iterations, 0, 0, Cause.NONE);
  }

  public static Ending notFinite(int iterations) {
    return new Ending(Outcome.BREAKDOWN, iterations, 0, 0, Cause.OUT_OF_RANGE);
  }

  public boolean outOfRange() {
    return cause == Cause.OUT_OF_RANGE;
  }

  public Ending withOutcome(Outcome other) {
    return new Ending(other, iterations, nonpositiveSteps, replacements, Cause.NONE);
  }
}
