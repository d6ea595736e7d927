package sstep.experiment.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sstep.analysis.CgEstimates;
import sstep.analysis.CgRow;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Measure;
import sstep.support.Numbers;

/** A CG run's history and summary. */
final class CgTables {
  /** The A-norm errors that every summary counts iterations to, by their digits. */
  private static final List<Integer> DIGITS = List.of(2, 4, 8, 12);

  /** The history's columns that follow its keys. */
  static final List<String> LAST_IN_HISTORY =
      List.of("backward_error", "error_lower", "error_upper");

  private final Descriptor descriptor;
  private final Run run;
  private final List<CgRow> rows;
  private final Extras extras;
  private final @Nullable CgEstimates estimates;
  private final double leastError;

  CgTables(StudiedMatrix studied, Run run, List<CgRow> rows, Extras extras) {
    descriptor = studied.descriptor();
    this.run = run;
    this.rows = rows;
    this.extras = extras;
    leastError = Statistics.of(rows, CgRow::error).min();
    estimates =
        descriptor.measures().contains(Measure.ESTIMATES)
            ? new CgEstimates(
                rows, Double.isNaN(leastError) ? 0 : studied.operator(run).lambdaMin())
            : null;
  }

  /** The summary's columns for the descriptor's thresholds, such as iterations_to_1e-5. */
  static List<String> thresholdColumns(Descriptor descriptor) {
    List<String> columns = new ArrayList<>();
    descriptor.thresholds().forEach(t -> columns.add("iterations_to_" + Numbers.scientific(t)));
    return columns;
  }

  RunResult result(CgEnding end, Work work, double normError) {
    Row summary =
        Endings.summary(run, end.ending(), work, Statistics.of(rows, CgRow::gammaBar).max())
            .put("nonpositive_steps", end.ending().nonpositiveSteps())
            .put("min_a_norm_error", leastError);
    for (int digits : DIGITS) {
      double error = Double.parseDouble("1e-" + digits);
      summary.put("iterations_to_" + digits + "_digits", first(error, CgRow::iteration));
    }
    summary
        .put("reductions_to_8_digits", first(1e-8, row -> (double) row.reductions()))
        .put("min_true_residual", Statistics.of(rows, CgRow::trueResidual).min())
        .append("gamma_unit_bar", Statistics.of(rows, CgRow::gammaUnit).max())
        .append("replacements", end.ending().replacements())
        .append("behaviour", end.behaviour())
        .append("max_norm_error", normError)
        .last("verdict", end.verdict())
        .last("explanation", end.explanation().isEmpty() ? null : end.explanation())
        .last("min_backward_error", Statistics.of(rows, CgRow::backwardError).min());
    List<String> columns = thresholdColumns(descriptor);
    for (int k = 0; k < columns.size(); k++) {
      summary.last(columns.get(k), first(descriptor.thresholds().get(k), CgRow::iteration));
    }
    if (estimates != null) {
      summary
          .last("estimate_rows", estimates.judgedRows())
          .last("lower_failures", estimates.lowerFailures())
          .last("upper_failures", estimates.upperFailures())
          .last("max_lower_ratio", estimates.worstLower())
          .last("identity_defect", estimates.identityDefect());
    }
    Function<CgRow, Row> line = row -> extras.history(history(row), row.iteration());
    Row header = line.apply(new CgRow(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    return extras.result(run, Row.table(header, rows, line), summary, end.note());
  }

  /** A figure of the first row with this error or less; infinite if there is none. */
  private double first(double error, ToDoubleFunction<CgRow> figure) {
    return rows.stream()
        .filter(row -> row.error() <= error)
        .mapToDouble(figure)
        .findFirst()
        .orElse(Double.isNaN(leastError) ? Double.NaN : Double.POSITIVE_INFINITY);
  }

  private Row history(CgRow row) {
    Row line =
        run.keys()
            .put("iteration", row.iteration())
            .put("block", row.block() < 0 ? null : row.block())
            .put("a_norm_error", row.error())
            .put("a_norm_error_bound", row.errorBound())
            .put("true_residual", row.trueResidual())
            .put("updated_residual", row.updatedResidual())
            .put("gamma", row.gamma())
            .put("gamma_bar", row.gammaBar())
            .append("alpha", row.alpha())
            .append("beta", row.beta())
            .append("gamma_unit", row.gammaUnit())
            .last("backward_error", row.backwardError());
    return estimates == null
        ? line
        : line.last("error_lower", estimates.lower(row.iteration()))
            .last("error_upper", estimates.upper(row.iteration()));
  }
}
