package sstep.experiment.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sstep.experiment.descriptor.FigureSpec;
import sstep.experiment.run.KeyColumns;
import sstep.io.collection.MatrixSpec;
import sstep.report.Table;
import sstep.report.Table.Row;
import sstep.report.figure.Axis;
import sstep.report.figure.Curve.Role;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.figure.Text;
import sstep.support.InputException;
import sstep.support.Names;

/** The user's own figure: a panel for each column of {@code y}, against {@code x}. */
final class CustomPanels {
  /** The names for the precision, in whole or in part. */
  private static final List<String> PRECISION =
      List.of("precision", "variant", "working", "gram", "digits");

  private final Table summary;
  private final FigureSpec spec;
  private final List<String> ys;
  private final String x;
  private final boolean byIteration;
  private final Map<String, MatrixSpec.Generated> generated = new HashMap<>();
  private final List<Trial> trials;

  /** The values of an x that is a word, in the order of their places. */
  private final List<String> words;

  CustomPanels(Source source, Table summary, Table history, List<Trial> trials, FigureSpec spec) {
    this.summary = summary;
    this.spec = spec;
    this.trials = trials;
    ys =
        spec.get(FigureSpec.Y)
            .orElseThrow(() -> new InputException("--x needs --y, the columns to draw"));
    source.descriptors().stream()
        .flatMap(d -> d.matrices().stream())
        .forEach(
            matrix -> {
              if (matrix instanceof MatrixSpec.Generated one) {
                generated.put(one.label(), one);
              }
            });
    x = spec.get(FigureSpec.X).orElse(ys.stream().allMatch(history::has) ? "iteration" : "s");
    List<String> measured =
        Stream.of(summary, history)
            .flatMap(
                table -> table.columns().stream().filter(column -> holdsNumbers(table, column)))
            .filter(column -> !KeyColumns.SETTING.contains(column))
            .distinct()
            .toList();
    ys.stream()
        .filter(y -> !measured.contains(y))
        .findFirst()
        .ifPresent(
            y -> {
              throw Names.unknown("column", y, measured);
            });
    List<String> valid =
        Stream.of(
                measured.stream(),
                KeyColumns.SETTING.stream().filter(summary::has),
                PRECISION.stream(),
                generated.values().stream().flatMap(g -> parameters(g).keySet().stream()))
            .flatMap(names -> names)
            .distinct()
            .toList();
    if (!valid.contains(x)) {
      throw Names.unknown("column, key or parameter", x, valid);
    }
    List<String> columns =
        Stream.concat(Stream.of(x).filter(measured::contains), ys.stream()).toList();
    byIteration = !columns.stream().allMatch(summary::has);
    if (byIteration && !(history.has(x) && columns.stream().allMatch(history::has))) {
      throw new InputException(mismatch(columns, history));
    }
    boolean numeric =
        byIteration
            || measured.contains(x)
            || isParameter()
            || List.of("s", "seed", "digits").contains(x);
    words =
        numeric
            ? List.of()
            : trials.stream()
                .filter(t -> !isLevel(t))
                .map(t -> word(t.runs().get(0).summary()))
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

  private static boolean holdsNumbers(Table table, String column) {
    return !column.equals("note")
        && table.rows().stream().noneMatch(row -> row.cell(column) instanceof String);
  }

  /** A series runs along x, so the key that x stands for does not tell series or panels apart. */
  List<Facet> facets(List<String> compare) {
    List<Trial> along =
        trials.stream().map(t -> new Trial(without(t.setting(), compare), t.runs())).toList();
    return Facets.of(along, x.equals("digits") ? Sweep.DIGITS : Sweep.NONE, compare);
  }

  private Setting without(Setting setting, List<String> compare) {
    MatrixSpec.Generated matrix = generated.get(setting.get("matrix"));
    if (byIteration || x.equals("digits")) {
      return setting;
    } else if (isParameter() && matrix != null) {
      String label =
          matrix.label().replaceFirst("(?<=[:,])" + x.replace("_", "[-_]") + "=[^,]*,?", "");
      return setting.with("matrix", label.replaceFirst("[:,]$", ""));
    } else if (x.equals("working")) {
      return setting.with("working", "").with("gram", "");
    } else if (PRECISION.contains(x)) {
      Setting any =
          setting.isBaseline() ? setting : setting.with("variant", "s-step").with("gram", "");
      return x.equals("precision") ? any.with("working", "") : any;
    } else if (KeyColumns.SETTING.contains(x)) {
      return setting.with(x, "");
    }
    // Against a measured value, the runs of all s form one cloud of points.
    boolean several =
        summary.rows().stream()
                .filter(row -> !Setting.of(row).isBaseline())
                .map(row -> row.text("s"))
                .distinct()
                .count()
            > 1;
    return several && !compare.contains("s") ? setting.with("s", "") : setting;
  }

  List<Tile> tiles() {
    List<Row> rows =
        trials.stream()
            .flatMap(trial -> trial.runs().stream())
            .flatMap(run -> byIteration ? run.history().stream() : Stream.of(run.summary()))
            .toList();
    Axis across =
        words.isEmpty()
            ? ColumnAxis.of(x, rows.stream().mapToDouble(this::x), spec.get(FigureSpec.XLIM))
            : Axis.count(Text.plain(x)).withNames(words.stream().map(Text::plain).toList());
    List<Tile> tiles = new ArrayList<>();
    for (String y : ys) {
      Axis up =
          ColumnAxis.of(
              y, rows.stream().mapToDouble(row -> row.number(y)), spec.get(FigureSpec.YLIM));
      tiles.add(new Tile(y, facet -> panel(facet, y).build(Text.EMPTY, across, up)));
    }
    return tiles;
  }

  private Panel.Builder panel(Facet facet, String y) {
    Panel.Builder panel = Panel.builder();
    DoubleSummaryStatistics range =
        facet.sStep().stream()
            .flatMap(series -> series.trials().stream())
            .mapToDouble(this::x)
            .filter(Double::isFinite)
            .summaryStatistics();
    List<Series> shown = facet.series().stream().filter(series -> hasValues(series, y)).toList();
    shown.forEach(series -> panel.key(series.label(), pen(series)));
    long off = shown.stream().flatMap(this::rows).filter(row -> Double.isInfinite(x(row))).count();
    panel.note(
        off == 0
            ? Text.EMPTY
            : Text.plain("not shown: " + off + " with infinite ").plus(ColumnAxis.label(x)));
    for (Series series : shown) {
      Trial first = series.trial();
      boolean level = isLevel(first);
      Pen pen = pen(series);
      if (x.equals("iteration")) {
        HistoryPanels.measured(panel, series, Spread.running(first.curves(y)).withoutGaps());
      } else if (byIteration || summaryMeasures(x)) {
        List<Row> rows = rows(series).toList();
        Points points = Points.of(rows, this::x, row -> row.number(y));
        panel.curve(points, pen, Role.DATA);
        series.cross(panel, points.where(i -> Trial.brokeOff(rows.get(i))));
      } else {
        List<Trial> along =
            level
                ? List.of(first, first)
                : series.trials().stream().sorted(Comparator.comparingDouble(this::x)).toList();
        double[] xs =
            level
                ? new double[] {range.getMin(), range.getMax()}
                : along.stream().mapToDouble(this::x).toArray();
        Spread spread = Spread.of(xs, i -> along.get(i).results(row -> row.number(y)));
        spread.draw(panel, pen);
        series.cross(panel, spread.median().where(i -> along.get(i).brokeOff()));
      }
    }
    return panel;
  }

  /** Points are joined where x has an order that the runs follow. */
  private Pen pen(Series series) {
    boolean ordered =
        x.equals("iteration") || (!byIteration && !summaryMeasures(x) && words.isEmpty());
    Pen pen = ordered || isLevel(series.trial()) ? series.pen() : series.pen().with(Pen.Dash.NONE);
    return pen.equals(Pen.INVISIBLE) ? pen.with(Pen.Marker.DOT) : pen;
  }

  private Stream<Row> rows(Series series) {
    return series.trials().stream()
        .flatMap(trial -> trial.runs().stream())
        .flatMap(run -> byIteration ? run.history().stream() : Stream.of(run.summary()));
  }

  private boolean hasValues(Series series, String y) {
    return rows(series)
        .anyMatch(
            row ->
                !Double.isNaN(row.number(y)) && (isLevel(series.trial()) || !Double.isNaN(x(row))));
  }

  private boolean summaryMeasures(String column) {
    return summary.has(column) && !KeyColumns.SETTING.contains(column);
  }

  /** A run that does not depend on the key along x is drawn as a level line. */
  private boolean isLevel(Trial trial) {
    if (x.equals("digits")) {
      return Double.isNaN(Setting.of(trial.runs().get(0).summary()).digits());
    }
    boolean ofTheProblem =
        x.equals("working")
            || Stream.of(Factor.values()).anyMatch(f -> f.setsTheProblem() && f.key().equals(x));
    return trial.setting().isBaseline()
        && !byIteration
        && !ofTheProblem
        && !x.equals("precision")
        && KeyColumns.SETTING.contains(x);
  }

  private boolean isParameter() {
    return !summary.has(x)
        && generated.values().stream().anyMatch(g -> parameters(g).containsKey(x));
  }

  private double x(Trial trial) {
    return x(trial.runs().get(0).summary());
  }

  private double x(Row row) {
    if (!words.isEmpty()) {
      return words.indexOf(word(row));
    } else if (x.equals("digits")) {
      return Setting.of(row).digits();
    }
    MatrixSpec.Generated matrix = generated.get(row.text("matrix"));
    return !row.isEmpty(x) || matrix == null
        ? row.number(x)
        : parameters(matrix).getOrDefault(x, Double.NaN);
  }

  private String word(Row row) {
    return x.equals("precision") ? Setting.of(row).precision() : row.text(x);
  }

  private static Map<String, Double> parameters(MatrixSpec.Generated matrix) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int k = 0; k < matrix.values().size(); k++) {
      values.put(
          matrix.generator().parameters().get(k).name().replace('-', '_'), matrix.values().get(k));
    }
    return values;
  }
}
