package sstep.experiment.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sstep.analysis.Quantity;
import sstep.analysis.Statement;
import sstep.basis.Basis;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Measure;
import sstep.experiment.descriptor.Method;
import sstep.krylov.Outcome;
import sstep.report.Table;
import sstep.support.Names;

/** The slopes of a sweep over s: least-squares lines through log₁₀ of an error against log₁₀ Γ̄. */
final class Fits {
  /** Errors saturate near the size of what they are errors of, so a slope is fitted below this. */
  private static final double LARGEST_FITTED = 1e-2;

  /**
   * A column of the summary that is fitted.
   *
   * @param power of σ, which gives the column's scale
   * @param steps the column that counts the steps which it covers
   */
  private record Fitted(String name, String column, int power, String steps) {}

  /**
   * A line.
   *
   * @param error the standard error of the slope
   */
  private record Line(double slope, double intercept, double error, int points) {}

  private Fits() {}

  static Optional<Table> table(Descriptor descriptor, List<RunResult> results) {
    List<Fitted> quantities = quantities(descriptor);
    if (!descriptor.sweep() || quantities.isEmpty()) {
      return Optional.empty();
    }
    List<Row> rows = new ArrayList<>();
    for (List<RunResult> sweep :
        Summaries.groups(
            results.stream().filter(result -> result.run().variant().basis().isPresent()).toList(),
            run -> List.of(keys(descriptor, run).cells(), run.lastKeys(descriptor)))) {
      quantities.forEach(
          quantity -> rows.add(fit(descriptor, sweep.get(0).run(), quantity, sweep)));
    }
    Row header = fit(descriptor, results.get(0).run(), quantities.get(0), List.of());
    return Optional.of(Row.table(header, rows, row -> row));
  }

  private static List<Fitted> quantities(Descriptor descriptor) {
    List<Fitted> all = new ArrayList<>();
    if (descriptor.method() == Method.LANCZOS) {
      for (Quantity q : Quantity.values()) {
        all.add(new Fitted(q.column(), "max_" + q.column(), q.power(), "iterations"));
      }
    }
    if (descriptor.schemes().size() > 1) {
      all.add(new Fitted("norm_error", "max_norm_error", 0, "iterations"));
    }
    if (descriptor.measures().contains(Measure.PAIGE)) {
      for (Statement statement : Statement.values()) {
        all.add(
            new Fitted(Names.of(statement), "last_" + PaigeTable.stem(statement), 0, "iterations"));
      }
    }
    if (descriptor.measures().contains(Measure.GREENBAUM)) {
      for (String column : List.of("radius_at_least", "radius_at_most")) {
        all.add(new Fitted(column, column, 0, "radius_steps"));
      }
    }
    return all;
  }

  /** What the runs of one sweep have in common. */
  private static Row keys(Descriptor descriptor, Run run) {
    Row keys =
        new Row()
            .put("matrix", run.matrix())
            .put("variant", run.variant().label())
            .put("working", run.workingLabel())
            .put("gram", run.variant().gramLabel())
            .put("basis", run.variant().basis().map(Basis::label).orElse("none"));
    if (descriptor.method() == Method.CG) {
      Row all = run.keys();
      List.of("preconditioner", "adaptive", "replacement")
          .forEach(key -> keys.append(key, all.cells().get(key)));
    }
    run.listedKeys(descriptor).forEach(keys::append);
    return keys;
  }

  private static Row fit(Descriptor descriptor, Run run, Fitted quantity, List<RunResult> sweep) {
    List<RunResult> points = sweep.stream().filter(result -> counts(result, quantity)).toList();
    Line line = line(points, "gamma_bar", quantity);
    List<Line> eachRepeat =
        Summaries.groups(points, point -> List.of(point.repeat())).stream()
            .map(repeat -> line(repeat, "gamma_bar", quantity))
            .toList();
    Statistics slopes =
        Statistics.of(descriptor.repeats() > 1 ? eachRepeat : List.of(), Line::slope);
    Statistics gammas =
        Statistics.of(
            points.stream()
                .map(RunResult::summary)
                .filter(point -> Double.isFinite(point.number("gamma_bar")))
                .toList(),
            point -> point.number("gamma_bar"));
    Row row = keys(descriptor, run);
    run.lastKeys(descriptor).forEach(row::last);
    return row.put("quantity", quantity.name)
        .put("slope", line.slope)
        .put("intercept", line.intercept)
        .put("points", line.points)
        .append("slope_error", line.error)
        .append("slope_low", slopes.min())
        .append("slope_high", slopes.max())
        .append("slope_gamma_unit", line(points, "gamma_unit_bar", quantity).slope)
        .append("gamma_bar_low", gammas.min())
        .append("gamma_bar_high", gammas.max());
  }

  private static boolean counts(RunResult result, Fitted quantity) {
    Row row = result.summary();
    double relative = row.number(quantity.column);
    for (int i = 0; i < quantity.power; i++) {
      relative /= result.sigma();
    }
    // The Γ̄ of a run that stopped short is that of steps which the figure does not cover.
    return !row.is("outcome", Names.of(Outcome.BREAKDOWN))
        && row.number(quantity.steps) == row.number("iterations")
        && relative > 0
        && relative < LARGEST_FITTED;
  }

  private static Line line(List<RunResult> runs, String gamma, Fitted quantity) {
    List<Row> points =
        runs.stream()
            .map(RunResult::summary)
            .filter(row -> Double.isFinite(row.number(gamma)))
            .toList();
    double[] x = points.stream().mapToDouble(row -> StrictMath.log10(row.number(gamma))).toArray();
    double[] y =
        points.stream().mapToDouble(row -> StrictMath.log10(row.number(quantity.column))).toArray();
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
    double unexplained = 0;
    for (int i = 0; i < x.length; i++) {
      double residual = (y[i] - meanY) - slope * (x[i] - meanX);
      unexplained += residual * residual;
    }
    double error = enough ? Math.sqrt(unexplained / (x.length - 2) / variance) : Double.NaN;
    return new Line(slope, meanY - slope * meanX, error, x.length);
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
