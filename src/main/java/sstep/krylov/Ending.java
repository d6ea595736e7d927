package sstep.krylov;

import org.jspecify.annotations.Nullable;

/**
 * How a run ended.
 *
 * @param nonpositiveSteps the steps that CG took through a non-positive r′ᵀGr′ or p′ᵀGBp′
 * @param replacements how often s-step CG took its residual from a product with A
 * @param cause why the recurrence took no further step, where the outcome alone does not tell
 */
public record Ending(
    Outcome outcome,
    int iterations,
    int nonpositiveSteps,
    int replacements,
    @Nullable Pause cause) {
  public Ending(Outcome outcome, int iterations) {
    this(outcome, iterations, 0, 0, null);
  }

  public static Ending notFinite(int iterations) {
    return new Ending(Outcome.BREAKDOWN, iterations, 0, 0, Pause.NOT_FINITE);
  }

  public boolean outOfRange() {
    return cause == Pause.NOT_FINITE;
  }

  public Ending withOutcome(Outcome other) {
    return new Ending(other, iterations, nonpositiveSteps, replacements, null);
  }
}
