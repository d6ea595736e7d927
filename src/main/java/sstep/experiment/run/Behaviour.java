package sstep.experiment.run;

import java.util.List;
import sstep.analysis.CgRow;
import sstep.basis.Interval;
import sstep.krylov.Outcome;
import sstep.support.Names;

/** What the error of a CG run did. Its outcome says only why the run ended. */
enum Behaviour {
  /** It came down to about what rounding the solution to the working format leaves. */
  FULL_ACCURACY,
  /** It ended above its start, or far above its least; in exact arithmetic it never grows. */
  DIVERGED,
  /** It had stopped falling, short of full accuracy or of the tolerance. */
  LEVELLED_OFF,
  /** The iterations ran out while it was falling. */
  STILL_FALLING;

  /** Rounding x leaves an error of up to ε√κ/2, and classical CG ends within this factor of ε√κ. */
  private static final double ATTAINABLE = 10;

  private static final double FAR_ABOVE = 100;

  /** An error has stopped falling if the last quarter of the run left this much of it. */
  private static final double STOPPED = 0.9;

  /** The error up to which a run in a format with this ε has all the accuracy that it can have. */
  static double floor(double epsilon, Interval spectrum) {
    double rootOfKappa = Math.sqrt(spectrum.high() / Math.max(spectrum.low(), 0));
    return Math.min(ATTAINABLE * epsilon * rootOfKappa, Math.sqrt(epsilon));
  }

  /** A behaviour's name; or the outcome's, where that already says what happened. */
  static String of(Outcome outcome, List<CgRow> rows, double floor) {
    if (outcome == Outcome.CONVERGED || rows.isEmpty() || Double.isNaN(rows.get(0).error())) {
      return Names.of(outcome);
    }
    double last = rows.get(rows.size() - 1).error();
    if (last <= floor) {
      return Names.of(FULL_ACCURACY);
    }
    double least = Statistics.of(rows, CgRow::error).min();
    if (!(last <= Math.min(Math.max(1, rows.get(0).error()), FAR_ABOVE * least))) {
      return Names.of(DIVERGED);
    }
    if (outcome == Outcome.BREAKDOWN || outcome == Outcome.NOT_POSITIVE_DEFINITE) {
      return Names.of(outcome);
    }
    List<CgRow> earlier = rows.subList(0, Math.max(1, 3 * rows.size() / 4));
    boolean falling =
        outcome != Outcome.STAGNATED && last < STOPPED * Statistics.of(earlier, CgRow::error).min();
    return Names.of(falling ? STILL_FALLING : LEVELLED_OFF);
  }
}
