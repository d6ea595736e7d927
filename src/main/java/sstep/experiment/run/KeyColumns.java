package sstep.experiment.run;

import java.util.List;
import java.util.stream.Stream;
import sstep.report.Table;

/** The columns that say which run a row belongs to. */
public final class KeyColumns {
  /**
   * What the repeats of a run have in common. A table has {@code rhs}, {@code start}, {@code seed}
   * or {@code interval} only if the experiment gives that key several values.
   */
  public static final List<String> SETTING =
      List.of(
          "matrix",
          "variant",
          "working",
          "gram",
          "s",
          "basis",
          "preconditioner",
          "adaptive",
          "replacement",
          "scheme",
          "stages",
          "rhs",
          "start",
          "seed",
          "interval",
          "rounding",
          "summation",
          "subnormals",
          "equilibrate",
          "solution",
          "k",
          "which",
          "subspace",
          "initial",
          "parameters");

  /** The summary's column that best tells people how its runs ended. */
  public static String ending(Table summary) {
    return Stream.of("verdict", "behaviour").filter(summary::has).findFirst().orElse("outcome");
  }

  /** Likewise for why they did, and what to try. */
  public static String explanation(Table summary) {
    return summary.has("explanation") ? "explanation" : "note";
  }

  private KeyColumns() {}
}
