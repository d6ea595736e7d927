package sstep.experiment.run;

import sstep.basis.Basis;
import sstep.krylov.Ending;
import sstep.krylov.Outcome;
import sstep.support.Names;

/** What the summary says of how a run ended. */
final class Endings {
  private Endings() {}

  /** The cells with which every summary starts. */
  static Row summary(Run run, Ending ending, Work work, double gammaBar) {
    return run.keys()
        .put("outcome", Names.of(ending.outcome()))
        .put("iterations", ending.iterations())
        .put("reductions", work.reductions())
        .put("matvecs", work.matvecs())
        .put("gamma_bar", gammaBar);
  }

  /** Advice after a breakdown, in the words that saved tables have; "" otherwise. */
  static String note(Run run, Ending ending) {
    return advice(run, ending, "scale the matrix");
  }

  /** The same for people: it names the key that scales. */
  static String explanation(Run run, Ending ending) {
    return advice(run, ending, cure(run));
  }

  private static String cure(Run run) {
    return run.input().equilibrate()
        ? "take a format with a wider range"
        : "try --equilibrate true";
  }

  private static String advice(Run run, Ending ending, String scaling) {
    if (ending.outcome() != Outcome.BREAKDOWN) {
      return "";
    }
    String basis = run.variant().basis().map(Basis::label).orElse("");
    if (!ending.outOfRange()) {
      return basis.isEmpty()
          ? "a squared norm underflowed; " + scaling
          : "a squared norm from the Gram matrix was not positive; try a smaller s"
              + (basis.endsWith("chebyshev") ? "" : ", the basis scaled-chebyshev")
              + " or a wider Gram format";
    }
    String cure =
        basis.isEmpty()
            ? scaling
            : basis.startsWith("scaled-")
                ? "try a smaller s, or " + scaling
                : "try a scaled basis such as scaled-chebyshev";
    return "overflow or underflow: a number left the range of "
        + run.working().label()
        + "; "
        + cure;
  }

  /** The note for a run whose matrix is already out of range. */
  static String matrixOutOfRange(Run run) {
    return outside(run) + "scale it";
  }

  static String matrixOutOfRangeExplained(Run run) {
    return outside(run) + cure(run);
  }

  private static String outside(Run run) {
    return "overflow or underflow: the matrix lies outside the range of "
        + run.working().label()
        + "; ";
  }
}
