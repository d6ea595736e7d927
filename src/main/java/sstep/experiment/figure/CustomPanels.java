package sstep.experiment.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import sstep.experiment.descriptor.FigureSpec;
import sstep.report.Table;
import sstep.report.Table.Row;
import sstep.report.figure.Axis;
import sstep.report.figure.Curve.Role;
import sstep.report.figure.Figure;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.figure.Text;
import sstep.support.InputException;

/**
 * The user's own figure: the columns of {@code y} against {@code x}, each in a panel or all in one.
 */
final class CustomPanels {
  /** In an overlay of several series the colour says which series, and the dashes which column. */
  private static final List<Pen.Dash> DASHES =
      List.of(Pen.Dash.SOLID, Pen.Dash.DASHED, Pen.Dash.DOTTED, Pen.Dash.DASH_DOTTED);

  private final Table summary;
  private final FigureSpec spec;
  private final Styles styles;
  private final RunKeys keys;
  private final List<String> compare;
  private final List<String> ys;
  private final String x;

  /** Whether x is a key, and not something that was measured. */
  private final boolean alongKey;

  private final boolean byIteration;
  private final List<Trial> trials;

  /** The values of an x that is a word, in the order of their places. */
  private final List<String> words;

  CustomPanels(Source source, FigureSpec spec, Styles styles) {
    this.spec = spec;
    this.styles = styles;
    summary = source.summary();
    keys = new RunKeys(source);
    compare = spec.get(FigureSpec.COMPARE).orElse(List.of());
    Table history = source.optional("history");
    List<String> measured = ColumnAxis.measured(source, summary, history);
    ys =
        spec
            .get(FigureSpec.Y)
            .orElseThrow(() -> new InputException("--x needs --y, the columns to draw"))
            .stream()
            .map(y -> RunKeys.among("column", y, measured))
            .toList();
    x =
        RunKeys.among(
            "column, key or parameter",
            spec.get(FigureSpec.X).orElse(ys.stream().allMatch(history::has) ? "iteration" : "s"),
            Stream.concat(measured.stream(), keys.names().stream()).distinct().toList());
    alongKey = !measured.contains(x);
    List<String> columns =
        Stream.concat(Stream.of(x).filter(measured::contains), ys.stream()).toList();
    byIteration = !columns.stream().allMatch(summary::has);
    if (byIteration && !(history.has(x) && columns.stream().allMatch(history::has))) {
      throw new InputException(mismatch(columns, history));
    }
    boolean spansS = !byIteration && (x.equals("s") || !alongKey);
    trials = spansS ? source.trialsAlongS(history) : source.trials(history);
    words =
        byIteration || !alongKey || keys.isNumeric(x)
            ? List.of()
            : trials.stream()
                .filter(t -> !isLevel(t))
                .map(t -> keys.text(t.first(), x))
                .distinct()
                .toList();
  }

  private String mismatch(List<String> columns, Table history) {
    String each = columns.stream().filter(column -> !summary.has(column)).findFirst().orElse(x);
    String once = columns.stream().filter(column -> !history.has(column)).findFirst().orElse(x);
    String instead =
        summary.columns().stream()
            .filter(column -> column.endsWith("_" + each))
            .map(column -> ", such as " + column)
            .findFirst()
            .orElse("");
    return "%s has a value for each iteration, and %s one for each run; take both from history.csv, or both from summary.csv%s"
        .formatted(each, once, instead);
  }

  /** A series runs along x, so the key that x stands for does not tell series or panels apart. */
  List<Facet> facets() {
    boolean severalS =
        trials.stream()
                .filter(t -> !t.setting().isBaseline())
                .map(t -> t.setting().get("s"))
                .distinct()
                .count()
            > 1;
    // Against a measured value, the runs of all s form one cloud of points.
    String along = alongKey ? x : severalS && !compare.contains("s") ? "s" : "";

    List<Trial> blanked =
        trials.stream().map(t -> byIteration ? t : keys.without(t, along)).toList();
    return Facets.of(blanked, Sweep.NONE, compare, styles);
  }

  List<Tile> tiles() {
    List<Row> rows = trials.stream().flatMap(this::rows).toList();
    Axis across =
        words.isEmpty()
            ? ColumnAxis.of(
                x, styles, rows.stream().mapToDouble(this::x), spec.get(FigureSpec.XLIM))
            : Axis.count(ColumnAxis.label(x, styles))
                .withNames(
                    words.stream()
                        .map(word -> Text.plain(styles.label(x, word).orElse(word)))
                        .toList());
    List<Tile> tiles = new ArrayList<>();
    for (List<String> columns : Figure.split(ys, spec.is(FigureSpec.OVERLAY) ? ys.size() : 1)) {
      DoubleStream values =
          columns.stream().flatMapToDouble(y -> rows.stream().mapToDouble(row -> row.number(y)));
      Axis up =
          ColumnAxis.of(columns.get(0), values, spec.get(FigureSpec.YLIM))
              .withLabel(
                  Text.join(", ", columns.stream().map(y -> ColumnAxis.label(y, styles)).toList()));
      tiles.add(
          new Tile(columns.get(0), facet -> panel(facet, columns).build(Text.EMPTY, across, up)));
    }
    return tiles;
  }

  private Panel.Builder panel(Facet facet, List<String> columns) {
    Panel.Builder panel = Panel.builder();
    DoubleSummaryStatistics range =
        facet.series().stream()
            .flatMap(series -> series.trials().stream())
            .filter(trial -> !isLevel(trial))
            .mapToDouble(this::x)
            .filter(Double::isFinite)
            .summaryStatistics();
    List<Series> shown =
        facet.series().stream()
            .filter(series -> columns.stream().anyMatch(y -> hasValues(series, y)))
            .toList();
    long off = shown.stream().flatMap(this::rows).filter(row -> Double.isInfinite(x(row))).count();
    panel.note(
        off == 0
            ? Text.EMPTY
            : Text.plain("not shown: " + off + " with infinite ")
                .plus(ColumnAxis.label(x, styles)));
    boolean byDashes = shown.size() > 1 && isOrdered() && columns.size() <= DASHES.size();
    List<Runnable> curves = new ArrayList<>();
    for (Series series : shown) {
      for (String y : columns.stream().filter(column -> hasValues(series, column)).toList()) {
        Series own = series;
        if (columns.size() > 1 && byDashes) {
          own =
              series.with(
                  series.label(), styles.pen(y, series.pen()).with(DASHES.get(columns.indexOf(y))));
        } else if (columns.size() > 1) {
          Text label = Text.join(": ", List.of(series.label(), ColumnAxis.label(y, styles)));
          own =
              series.with(
                  label,
                  styles.pen(
                      y, Pen.series(shown.indexOf(series) * columns.size() + columns.indexOf(y))));
        }
        panel.key(own.label(), pen(byDashes ? series : own));
        Series drawn = own;
        curves.add(() -> draw(panel, drawn, y, range));
      }
    }
    for (int k = 0; columns.size() > 1 && byDashes && k < columns.size(); k++) {
      panel.key(
          ColumnAxis.label(columns.get(k), styles),
          styles.pen(columns.get(k), Pen.GREY).with(DASHES.get(k)));
    }
    // The series come first in the legend, before the marks that their curves may add.
    curves.forEach(Runnable::run);
    return panel;
  }

  private void draw(Panel.Builder panel, Series series, String y, DoubleSummaryStatistics range) {
    Trial first = series.trial();
    if (x.equals("iteration")) {
      HistoryPanels.measured(panel, series, Spread.running(first.curves(y)).withoutGaps());
    } else if (byIteration || !alongKey) {
      List<Row> rows = rows(series).toList();
      Points points = Points.of(rows, this::x, row -> row.number(y));
      IntPredicate unconverged =
          i ->
              Shortfall.isUnconvergedCount(rows.get(i), x)
                  || Shortfall.isUnconvergedCount(rows.get(i), y);
      panel.curve(points.where(unconverged.negate()), pen(series), Role.DATA);
      series.star(panel, points.where(unconverged));
      series.cross(
          panel, points.where(i -> Shortfall.brokeOff(rows.get(i)) && !unconverged.test(i)));
    } else if (isLevel(first)) {
      along(panel, series, y, List.of(first, first), new double[] {range.getMin(), range.getMax()});
    } else {
      List<Trial> sorted =
          series.trials().stream().sorted(Comparator.comparingDouble(this::x)).toList();
      along(panel, series, y, sorted, sorted.stream().mapToDouble(this::x).toArray());
    }
  }

  /**
   * The median of each trial's repeats. Where that is a count of runs that did not converge, the
   * curve has a gap, and a star shows where they ended.
   */
  private void along(Panel.Builder panel, Series series, String y, List<Trial> along, double[] xs) {
    Spread costs = Spread.of(xs, i -> along.get(i).results(row -> Shortfall.cost(row, y)));
    Points ends = Spread.of(xs, i -> along.get(i).results(row -> row.number(y))).median();
    IntPredicate unconverged =
        i -> Double.isFinite(ends.y(i)) && Double.isInfinite(costs.median().y(i));
    Spread.of(
            xs,
            i ->
                unconverged.test(i)
                    ? new double[0]
                    : along.get(i).results(row -> Shortfall.cost(row, y)))
        .draw(panel, pen(series));
    series.star(panel, ends.where(unconverged));
    series.cross(panel, ends.where(i -> along.get(i).brokeOff() && !unconverged.test(i)));
  }

  /** Whether x has an order that the runs follow, so that their points are joined. */
  private boolean isOrdered() {
    return x.equals("iteration") || (!byIteration && alongKey && words.isEmpty());
  }

  private Pen pen(Series series) {
    Pen pen =
        isOrdered() || isLevel(series.trial()) ? series.pen() : series.pen().with(Pen.Dash.NONE);
    return pen.line() == Pen.Dash.NONE && pen.marker() == Pen.Marker.NONE
        ? pen.with(Pen.Marker.DOT)
        : pen;
  }

  private Stream<Row> rows(Series series) {
    return series.trials().stream().flatMap(this::rows);
  }

  private Stream<Row> rows(Trial trial) {
    return trial.runs().stream()
        .flatMap(run -> byIteration ? run.history().stream() : Stream.of(run.summary()));
  }

  private boolean hasValues(Series series, String y) {
    boolean level = isLevel(series.trial());
    return rows(series)
        .anyMatch(row -> !Double.isNaN(row.number(y)) && (level || !Double.isNaN(x(row))));
  }

  /** A run that does not depend on the key along x is drawn as a level line. */
  private boolean isLevel(Trial trial) {
    return alongKey && !byIteration && keys.ignores(trial, x);
  }

  private double x(Trial trial) {
    return x(trial.first());
  }

  private double x(Row row) {
    return words.isEmpty() ? keys.number(row, x) : words.indexOf(keys.text(row, x));
  }
}
