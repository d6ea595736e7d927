package sstep.experiment.figure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import sstep.report.Table.Row;
import sstep.report.figure.Axis;
import sstep.report.figure.Curve.Role;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.figure.Text;

/** The convergence of CG. */
final class CgPanels {
  static final Tile ERROR = new Tile("", CgPanels::error);
  static final Tile RESIDUAL = new Tile("residual", CgPanels::residual);
  static final Tile BLOCKS = new Tile("blocks", CgPanels::blocks);

  /** A run that diverges leaves the frame here, and does not flatten the others. */
  private static final double DIVERGED = 1e4;

  /** The keys that change the condition number or the first error, and so the bound. */
  private static final List<String> PROBLEM =
      List.of("matrix", "preconditioner", "equilibrate", "initial", "solution", "rhs", "seed");

  private static final double SETTLED_WITHIN = 2;
  private static final double RUN_OUT = 1.12;

  static final Axis ERROR_AXIS =
      Axis.log(Text.tex("error $‖x_i − x$*$‖_A$ / $‖x$*$‖_A$")).covering(1).atMost(DIVERGED);
  private static final Axis RESIDUAL_AXIS =
      Axis.log(Text.tex("true residual $‖b − Ax_i‖_2$ / $‖b‖_2$"))
          .covering(1)
          .atMost(DIVERGED * DIVERGED);

  private CgPanels() {}

  /** A matrix that is not positive definite has no A-norm; its residual is shown instead. */
  private static Panel error(Facet facet) {
    if (!hasError(facet)) {
      return residual(facet);
    }
    Panel.Builder panel = HistoryPanels.start(facet);
    Pen pen = Pen.GREY.with(Pen.Dash.DASHED);
    Collection<Points> bounds = bounds(facet);
    bounds.forEach(bound -> panel.curve(bound, pen, Role.GUIDE));
    if (!bounds.isEmpty()) {
      panel.key(Text.plain("bound in exact arithmetic"), pen);
    }
    double end = draw(panel, facet.series(), trial -> trial.curves("a_norm_error"));
    return panel.build(Text.EMPTY, HistoryPanels.ITERATION.atMost(end), ERROR_AXIS);
  }

  /** The longest bound of each problem in the panel. */
  private static Collection<Points> bounds(Facet facet) {
    Map<List<String>, Points> longest = new LinkedHashMap<>();
    for (Series series : facet.series()) {
      Points bound = series.trial().curves("a_norm_error_bound").get(0);
      if (bound.hasValues()) {
        List<String> problem = PROBLEM.stream().map(series.trial().first()::text).toList();
        longest.merge(problem, bound, (a, b) -> a.size() >= b.size() ? a : b);
      }
    }
    return longest.values();
  }

  private static Panel residual(Facet facet) {
    Panel.Builder panel = HistoryPanels.start(facet);
    for (Series series : facet.series()) {
      Points updated = Spread.held(series.trial().curves("updated_residual")).median();
      panel.curve(updated, series.pen().with(Pen.Dash.DOTTED).with(Pen.Marker.NONE), Role.GUIDE);
    }
    panel.key(Text.plain("updated residual"), Pen.GREY.with(Pen.Dash.DOTTED));
    double end = draw(panel, facet.series(), trial -> trial.curves("true_residual"));
    return panel.build(Text.EMPTY, HistoryPanels.ITERATION.atMost(end), RESIDUAL_AXIS);
  }

  /** The classical method has no blocks, and is left out. */
  private static Panel blocks(Facet facet) {
    Panel.Builder panel = Panel.builder();
    facet.sStep().forEach(series -> panel.key(series.label(), series.pen()));
    boolean error = hasError(facet);
    String column = error ? "a_norm_error" : "true_residual";
    double end =
        draw(
            panel,
            facet.sStep(),
            trial -> trial.runs().stream().map(run -> byBlock(run.history(), column)).toList());
    Axis x = Axis.count(Text.plain("blocks (one reduction each)")).covering(0).atMost(end);
    return panel.build(Text.EMPTY, x, error ? ERROR_AXIS : RESIDUAL_AXIS);
  }

  /** The value at the start, and at the end of each block. */
  private static Points byBlock(List<Row> history, String column) {
    List<Row> ends = new ArrayList<>();
    for (int i = 0; i < history.size(); i++) {
      Row row = history.get(i);
      if (i + 1 == history.size() || !history.get(i + 1).text("block").equals(row.text("block"))) {
        ends.add(row);
      }
    }
    return Points.of(
        ends, row -> row.isEmpty("block") ? 0 : row.number("block") + 1, row -> row.number(column));
  }

  private static boolean hasError(Facet facet) {
    return facet.series().stream()
        .anyMatch(series -> series.trial().curves("a_norm_error").get(0).hasValues());
  }

  /** Draws the series, and gives the x a little after the last of them has settled. */
  static double draw(Panel.Builder panel, List<Series> all, Function<Trial, List<Points>> curves) {
    double last = 0;
    for (Series series : all) {
      Spread spread = Spread.held(curves.apply(series.trial()));
      HistoryPanels.measured(panel, series, spread);
      boolean failed = series.trial().brokeOff();
      last =
          Stream.of(spread.least(), spread.median(), spread.most())
              .filter(curve -> curve.size() > 0)
              .mapToDouble(curve -> failed ? curve.x(curve.size() - 1) : settled(curve))
              .reduce(last, Math::max);
    }
    return Math.ceil(RUN_OUT * last + 2);
  }

  /**
   * The x from which a curve stays close to its last value. One that never got anywhere has not
   * settled, and is shown to its end.
   */
  static double settled(Points curve) {
    int at = curve.size() - 1;
    double last = curve.y(at);
    if (!(last < curve.y(0) / 100)) {
      return curve.x(at);
    }
    while (at > 0 && isClose(curve.y(at - 1), last)) {
      at--;
    }
    return curve.x(at);
  }

  private static boolean isClose(double a, double b) {
    return a <= SETTLED_WITHIN * b && b <= SETTLED_WITHIN * a;
  }
}
