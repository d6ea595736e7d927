package sstep.experiment.figure;

import java.util.List;
import sstep.report.Table.Row;

/** Tells the runs whose figures a reader must not take for those of a success. */
public final class Shortfall {
  /** These count a whole run, so they are the cost of convergence only if it converged. */
  private static final List<String> WHOLE_RUN = List.of("iterations", "reductions", "matvecs");

  private Shortfall() {}

  public static boolean brokeOff(Row summary) {
    return List.of("breakdown", "not-positive-definite").contains(summary.text("outcome"));
  }

  /** Whether this column counts a run that ended for another reason than convergence. */
  static boolean isUnconvergedCount(Row summary, String column) {
    return WHOLE_RUN.contains(column) && !converged(summary);
  }

  /**
   * Whether a value is that of a failure. A count to some accuracy is one if the run never got
   * there. Any other is one if the run broke off, diverged or missed its tolerance, or if it counts
   * a run that did not converge.
   */
  public static boolean failed(Row summary, String column, boolean hasTolerance) {
    if (column.matches("(iterations|reductions|matvecs)_to_.*") && !summary.isEmpty(column)) {
      return Double.isInfinite(summary.number(column));
    }
    return brokeOff(summary)
        || verdict(summary).equals("diverged")
        || summary.text("outcome").equals("iteration-limit")
        || (hasTolerance && !converged(summary))
        || isUnconvergedCount(summary, column);
  }

  /** A summary's value as a cost: infinite if the run did not get what the column pays for. */
  static double cost(Row summary, String column) {
    return isUnconvergedCount(summary, column) ? Double.POSITIVE_INFINITY : summary.number(column);
  }

  /**
   * CG without a tolerance has converged if it stopped by itself at full accuracy. Lanczos, which
   * has no behaviour, aims at nothing but its iterations.
   */
  private static boolean converged(Row summary) {
    return switch (summary.text("outcome")) {
      case "converged", "invariant-subspace" -> true;
      case "stagnated" -> verdict(summary).equals("full-accuracy");
      case "completed" -> summary.isEmpty("behaviour");
      default -> false;
    };
  }

  /** A folder of an earlier release has only the behaviour. */
  private static String verdict(Row summary) {
    return summary.text(summary.isEmpty("verdict") ? "behaviour" : "verdict");
  }
}
