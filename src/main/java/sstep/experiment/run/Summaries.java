package sstep.experiment.run;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import sstep.analysis.Quantity;
import sstep.basis.Basis;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Method;
import sstep.krylov.Outcome;
import sstep.report.Table;
import sstep.support.Names;

/** Joins the runs of an experiment into its tables, and adds what only several runs can show. */
final class Summaries {
  /** The figures whose spread over the repeats is given, where they were measured. */
  private static final List<String> SPREAD =
      List.of(
          "max_orthogonality",
          "max_normality",
          "max_column_error",
          "max_av_t_deviation",
          "ritz_min_error",
          "ritz_max_error",
          "min_a_norm_error",
          "iterations_to_2_digits",
          "iterations_to_4_digits",
          "iterations_to_8_digits",
          "iterations_to_12_digits",
          "reductions_to_8_digits");

  /** Errors saturate near 1, so a slope is fitted only below this. */
  private static final double LARGEST_FITTED = 1e-2;

  private Summaries() {}

  static Map<String, Table> tables(Descriptor descriptor, List<RunResult> results) {
    Map<String, Table> tables = new LinkedHashMap<>();
    if (results.isEmpty()) {
      return tables;
    }
    for (String name : results.get(0).tables().keySet()) {
      tables.put(
          name,
          Table.concat(
              results.stream()
                  .map(
                      result ->
                          Objects.requireNonNull(result.tables().get(name))
                              .withConstants(result.run().listedKeys(descriptor)))
                  .toList()));
    }
    if (descriptor.repeats() > 1) {
      groups(
              results,
              run -> List.of(run.matrix(), run.variant(), run.preconditioner(), run.input()))
          .forEach(Summaries::addSpread);
    }
    results.forEach(
        result -> result.summary().put("note", result.note().isEmpty() ? null : result.note()));
    results.forEach(result -> result.run().listedKeys(descriptor).forEach(result.summary()::put));
    tables.put("summary", Row.table(results.get(0).summary(), results, RunResult::summary));
    if (descriptor.sweep() && descriptor.method() == Method.LANCZOS) {
      tables.put("fits", fits(descriptor, results));
    }
    return tables;
  }

  private static Collection<List<RunResult>> groups(
      List<RunResult> results, Function<Run, List<Object>> key) {
    return results.stream()
        .collect(
            Collectors.groupingBy(
                result -> key.apply(result.run()), LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private static void addSpread(List<RunResult> repeats) {
    List<Row> rows = repeats.stream().map(RunResult::summary).toList();
    for (String figure : SPREAD.stream().filter(rows.get(0)::has).toList()) {
      Statistics spread = Statistics.of(rows, row -> row.number(figure));
      for (Row row : rows) {
        row.put(figure + "_low", spread.min())
            .put(figure + "_median", spread.median())
            .put(figure + "_high", spread.max());
      }
    }
  }

  private static Table fits(Descriptor descriptor, List<RunResult> results) {
    List<RunResult> sStep =
        results.stream().filter(result -> result.run().variant().basis().isPresent()).toList();
    List<Row> rows = new ArrayList<>();
    for (List<RunResult> sweep :
        groups(
            sStep,
            run ->
                List.of(
                    run.matrix(),
                    run.variant().precision(),
                    run.variant().basis(),
                    run.listedKeys(descriptor)))) {
      for (Quantity quantity : Quantity.values()) {
        rows.add(fit(descriptor, sweep.get(0).run(), quantity, sweep));
      }
    }
    return Row.table(
        fit(descriptor, results.get(0).run(), Quantity.NORMALITY, List.of()), rows, row -> row);
  }

  /** The least-squares line through log₁₀ of the worst error against log₁₀ Γ̄. */
  private static Row fit(Descriptor descriptor, Run run, Quantity quantity, List<RunResult> sweep) {
    String column = "max_" + quantity.column();
    List<Row> points =
        sweep.stream()
            .map(RunResult::summary)
            // Its Γ̄ is that of a whole block, but its errors stop short of the step that failed.
            .filter(row -> !row.is("outcome", Names.of(Outcome.BREAKDOWN)))
            .filter(row -> row.number(column) > 0 && row.number(column) < LARGEST_FITTED)
            .filter(row -> Double.isFinite(row.number("gamma_bar")))
            .toList();
    double[] x =
        points.stream().mapToDouble(row -> StrictMath.log10(row.number("gamma_bar"))).toArray();
    double[] y = points.stream().mapToDouble(row -> StrictMath.log10(row.number(column))).toArray();
    double meanX = mean(x);
    double meanY = mean(y);
    double covariance = 0;
    double variance = 0;
    for (int i = 0; i < x.length; i++) {
      covariance += (x[i] - meanX) * (y[i] - meanY);
      variance += (x[i] - meanX) * (x[i] - meanX);
    }
    // Through two points, or through the repeats of one s, a slope means nothing.
    boolean enough = points.stream().map(row -> row.number("s")).distinct().count() >= 3;
    double slope = enough ? covariance / variance : Double.NaN;
    Row fit =
        new Row()
            .put("matrix", run.matrix())
            .put("variant", run.variant().label())
            .put("working", run.working().label())
            .put("gram", run.variant().precision().gram().label())
            .put("basis", run.variant().basis().map(Basis::label).orElse("none"))
            .put("quantity", quantity.column())
            .put("slope", slope)
            .put("intercept", meanY - slope * meanX)
            .put("points", points.size());
    run.listedKeys(descriptor).forEach(fit::put);
    return fit;
  }

  /** A plain loop, because the compensated sum of a stream differs between JDKs. */
  private static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }
}
