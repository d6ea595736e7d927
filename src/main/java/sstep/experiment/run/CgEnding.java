package sstep.experiment.run;

import java.util.List;
import sstep.analysis.CgHistory;
import sstep.analysis.CgRow;
import sstep.analysis.TrueSolution;
import sstep.basis.Interval;
import sstep.krylov.Ending;
import sstep.krylov.Outcome;
import sstep.krylov.Pause;
import sstep.precision.Stage;
import sstep.support.Names;

/**
 * What the summary says of the end of a CG run. Saved tables fix the values of {@code behaviour}
 * and {@code note}; people are shown {@code verdict} and {@code explanation}, which say more.
 */
record CgEnding(Ending ending, String behaviour, String note, String verdict, String explanation) {
  /** No reader would call a larger error full accuracy, whatever the format allows. */
  private static final double FOUR_DIGITS = 1e-4;

  /** For a run that could not start. */
  static CgEnding outOfRange(Run run) {
    String breakdown = Names.of(Outcome.BREAKDOWN);
    return new CgEnding(
        new Ending(Outcome.BREAKDOWN, 0),
        breakdown,
        Endings.matrixOutOfRange(run),
        breakdown,
        Endings.matrixOutOfRangeExplained(run));
  }

  /** {@code epsilon} is the finest rounding that x can have, and 0 for none. */
  static CgEnding of(
      Run run,
      CgHistory.Problem problem,
      List<CgRow> rows,
      Ending ended,
      boolean tolerance,
      double epsilon) {
    TrueSolution.Search search = problem.search();
    Interval spectrum = problem.spectrum();
    // A run that missed its tolerance never has full accuracy, for that would read as a success.
    double floor = tolerance ? -1 : Behaviour.floor(epsilon, spectrum);
    if (search.notDefinite()) {
      // CG need not meet pᵀAp ≤ 0 on such a matrix, but what it then reports has no meaning.
      boolean converged = ended.outcome() == Outcome.CONVERGED;
      Ending ending = converged ? ended : ended.withOutcome(Outcome.NOT_POSITIVE_DEFINITE);
      String behaviour = Behaviour.of(ending.outcome(), rows, floor);
      String note = notDefinite(run, spectrum);
      return new CgEnding(ending, behaviour, note, behaviour, note);
    }
    String unknown =
        search.solution().isEmpty() && !run.variant().isExact()
            ? "the matrix is too ill-conditioned to find the true solution, so there is no A-norm error"
            : "";
    String behaviour = Behaviour.of(ended.outcome(), rows, floor);
    String verdict = Behaviour.of(ended.outcome(), rows, Math.min(floor, FOUR_DIGITS));
    String why = Endings.explanation(run, ended);
    if (!verdict.equals(Names.of(Behaviour.FULL_ACCURACY))) {
      if (!verdict.equals(behaviour)) {
        why =
            joined(
                why,
                "the error is above 1e-4, but near the least that %s allows for this matrix"
                    .formatted(run.workingLabel()));
      }
      if (ended.cause() == Pause.NO_CURVATURE && search.solution().isPresent()) {
        verdict = "nonpositive-curvature";
        why =
            "the run stopped because its p'Ap came out as zero or less, by rounding or underflow;"
                + " the matrix is positive definite";
      } else if (ended.cause() == Pause.INDEFINITE_PRECONDITIONER) {
        verdict = "indefinite-preconditioner";
        why = "the run stopped because r'z came out negative for the preconditioned residual z";
      } else if (ended.cause() == Pause.CHECK_DUE && hasUnderflowed(run, rows)) {
        why = "the run stopped because the residual's squared norm underflowed to zero";
      }
    }
    return new CgEnding(
        ended, behaviour, joined(Endings.note(run, ended), unknown), verdict, joined(why, unknown));
  }

  /** The finest rounding that x can have; a narrow stage shows as a loss against it. */
  static double epsilonOfX(Run run) {
    double stored = run.variant().precision().of(Stage.RECOVERY).epsilon();
    return run.variant().isExact() ? 0 : Math.min(run.working().epsilon(), stored);
  }

  private static boolean hasUnderflowed(Run run, List<CgRow> rows) {
    CgRow last = rows.get(rows.size() - 1);
    double epsilon = run.working().epsilon();
    return last.rho() == 0 && last.updatedResidual() > epsilon * epsilon;
  }

  private static String notDefinite(Run run, Interval spectrum) {
    return "the matrix"
        + (run.working().isFp64() ? "" : ", rounded to " + run.working().label() + ",")
        + (spectrum.high() < 0
            ? " is negative definite; give -A here, or use 'sstep solve', which changes the sign itself"
            : " is indefinite, or singular to working accuracy, so there is no A-norm error");
  }

  private static String joined(String first, String second) {
    return first + (first.isEmpty() || second.isEmpty() ? "" : "; ") + second;
  }
}
