package sstep.experiment.figure;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import sstep.experiment.descriptor.FigureSpec;
import sstep.report.Rounded;
import sstep.report.Table;
import sstep.report.Table.Row;
import sstep.report.figure.Axis;
import sstep.report.figure.AxisRange;
import sstep.report.figure.HeatMap;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Text;
import sstep.support.InputException;

/** A column of the summary over two keys. Each value of any other key gets a panel. */
final class HeatMapPanels {
  private static final int MOST_NAMES = 200;

  private final Styles styles;
  private final RunKeys keys;
  private final String across;
  private final String up;
  private final String column;
  private final List<Trial> trials;
  private final List<String> columns;
  private final List<String> rows;
  private final Axis scale;

  HeatMapPanels(Source source, FigureSpec spec, Styles styles) {
    this.styles = styles;
    keys = new RunKeys(source);
    List<String> pair = spec.get(FigureSpec.HEATMAP).orElseThrow();
    across = keys.choose(pair.get(0));
    up = keys.choose(pair.get(1));
    List<String> ys = spec.get(FigureSpec.Y).orElse(List.of());
    if (ys.size() != 1) {
      throw new InputException(
          "--heatmap needs --y with one column of summary.csv, which gives the colours");
    }
    column = ColumnAxis.choose(ys.get(0), source, source.summary());
    trials =
        source.trialsAlongS(Table.concat(List.of())).stream()
            .filter(t -> has(t, across) && has(t, up))
            .toList();
    if (trials.isEmpty()) {
      throw new InputException(
          "--heatmap: no run has a value of both %s and %s".formatted(across, up));
    }
    List<Row> firsts = trials.stream().map(Trial::first).toList();
    columns = keys.values(firsts, across);
    rows = keys.values(firsts, up);
    if (Math.max(columns.size(), rows.size()) > MOST_NAMES) {
      throw new InputException("--heatmap takes at most " + MOST_NAMES + " values of a key");
    }
    scale = scale(spec.get(FigureSpec.YLIM));
  }

  /** The classical method has no s, but it is one of the variants. */
  private boolean has(Trial trial, String key) {
    boolean ignored = !key.equals("variant") && keys.ignores(trial, key);
    return !ignored && !keys.text(trial.first(), key).isEmpty();
  }

  /** One scale serves all panels. */
  private Axis scale(Optional<AxisRange> given) {
    Axis axis = ColumnAxis.of(column, styles, trials.stream().mapToDouble(this::value), given);
    DoubleSummaryStatistics values =
        trials.stream().mapToDouble(this::value).filter(axis::places).summaryStatistics();
    AxisRange ends = given.orElse(AxisRange.AUTOMATIC);
    double low =
        !Double.isNaN(ends.low()) ? ends.low() : values.getCount() > 0 ? values.getMin() : 1;
    double high =
        !Double.isNaN(ends.high()) ? ends.high() : values.getCount() > 0 ? values.getMax() : 1;
    if (!(high - low > 1e-9 * Math.abs(low))) {
      // A bar needs two ends, so the one that the user left free gives way.
      double end = Double.isNaN(ends.high()) ? low : high;
      double room = end == 0 ? 1 : Math.abs(end) / 2;
      low = Double.isNaN(ends.low()) ? end - room : low;
      high = Double.isNaN(ends.high()) ? end + room : high;
    }
    return axis.within(new AxisRange(low, high), false);
  }

  private double value(Trial trial) {
    return Spread.medianOf(trial.results(row -> Shortfall.cost(row, column)));
  }

  void addTo(Sheets sheets) {
    Function<Trial, Setting> rest =
        trial -> keys.without(keys.without(trial, across), up).setting();
    List<Setting> settings = trials.stream().map(rest).distinct().toList();
    List<Factor> factors = Factor.of(settings).stream().sorted(Factor.READING_ORDER).toList();
    List<Facet> facets = new ArrayList<>();
    for (List<Trial> own : Facets.by(trials, rest::apply)) {
      Setting setting = rest.apply(own.get(0));
      List<Text> common = new ArrayList<>();
      List<Text> caption = new ArrayList<>();
      for (Factor factor : factors) {
        if (Facets.by(settings, factor::of).size() > 1) {
          caption.add(factor.of(setting).isEmpty() ? Text.EMPTY : styles.caption(factor, setting));
        } else if (!factor.isPlain(factor.of(setting))
            && !(setting.isBaseline() && factor.equals(Factor.S))) {
          common.add(styles.caption(factor, setting));
        }
      }
      (Facets.by(settings, this::method).size() > 1 ? caption : common).add(method(setting));
      Series cells = new Series(Text.EMPTY, Text.EMPTY, Pen.BLACK, own);
      facets.add(
          new Facet(Text.join(", ", common), Text.join(", ", caption), List.of(), List.of(cells)));
    }
    sheets.grid("heatmap", facets, List.of(new Tile("", this::panel)));
  }

  private Text method(Setting setting) {
    String formats = setting.precision().isEmpty() ? "" : " (" + setting.precision() + ")";
    return setting.variant().equals("s-step")
        ? Text.plain(setting.precision())
        : styles.method(setting).orElse(Text.plain(setting.variant() + formats));
  }

  private Panel panel(Facet facet) {
    Panel.Builder panel = Panel.builder();
    Map<List<Integer>, HeatMap.Cell> cells = new LinkedHashMap<>();
    for (Trial trial : facet.series().get(0).trials()) {
      double value = value(trial);
      int x = columns.indexOf(keys.text(trial.first(), across));
      int y = rows.indexOf(keys.text(trial.first(), up));
      Pen.Marker marker = marker(trial, value, panel);
      Text text =
          marker == Pen.Marker.NONE && !Double.isNaN(value)
              ? Text.plain(Rounded.of(value, 2).replace('-', '−'))
              : Text.EMPTY;
      if (cells.put(List.of(x, y), new HeatMap.Cell(x, y, value, text, marker)) != null) {
        throw new InputException(
            "--heatmap: two cases share the cell %s = %s, %s = %s; try the key precision"
                .formatted(across, columns.get(x), up, rows.get(y)));
      }
    }
    boolean empty = cells.values().stream().allMatch(cell -> Double.isNaN(cell.value()));
    return panel
        .build(Text.EMPTY, axis(across, columns), axis(up, rows))
        .withHeatMap(new HeatMap(empty ? List.of() : List.copyOf(cells.values()), scale));
  }

  /** The mark of a cell whose colour does not tell all, which also gets its key. */
  private Pen.Marker marker(Trial trial, double value, Panel.Builder panel) {
    Pen.Marker marker;
    String meaning;
    if (trial.brokeOff()) {
      marker = Pen.Marker.CROSS;
      meaning = Series.BROKE_OFF;
    } else if (value == Double.POSITIVE_INFINITY) {
      boolean ended = Double.isFinite(Spread.medianOf(trial.results(row -> row.number(column))));
      marker = ended ? Pen.Marker.STAR : Pen.Marker.UP_ARROW;
      meaning = ended ? Series.UNCONVERGED : "infinite, or never reached";
    } else if (value == 0 && !scale.places(0)) {
      marker = Pen.Marker.DOWN_ARROW;
      meaning = "exactly zero";
    } else {
      return Pen.Marker.NONE;
    }
    panel.key(Text.plain(meaning), Pen.GREY.with(Pen.Dash.NONE).with(marker));
    return marker;
  }

  private Axis axis(String key, List<String> values) {
    return Axis.count(ColumnAxis.label(key, styles))
        .withNames(
            values.stream()
                .map(value -> Text.plain(styles.label(key, value).orElse(value)))
                .toList());
  }
}
