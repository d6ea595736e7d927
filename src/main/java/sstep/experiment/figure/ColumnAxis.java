package sstep.experiment.figure;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import sstep.report.Table;
import sstep.report.figure.Axis;
import sstep.report.figure.AxisRange;
import sstep.report.figure.Text;

/** The axis for a column of the user's choice: its spacing follows from the values. */
final class ColumnAxis {
  /** Values that span this factor, or are all below its inverse, get a log axis. */
  private static final double LOG_FROM = 100;

  private ColumnAxis() {}

  /** A range that a log axis could not show, such as 0,100, asks for a linear one. */
  static Axis of(String column, DoubleStream all, Optional<AxisRange> range) {
    if (column.equals("iteration")) {
      return HistoryPanels.ITERATION;
    }
    double[] values = all.filter(value -> Double.isFinite(value) && value != 0).sorted().toArray();
    double most = values.length == 0 ? 1 : values[values.length - 1];
    boolean wide =
        values.length > 0
            && values[0] > 0
            && (most >= LOG_FROM * values[0] || most < 1 / LOG_FROM || most > 1e6);
    boolean positive = range.filter(given -> given.low() <= 0 || given.high() <= 0).isEmpty();
    if (wide && positive && !column.equals("block")) {
      return Axis.log(label(column));
    }
    boolean whole = DoubleStream.of(values).allMatch(value -> value == Math.rint(value));
    return whole ? Axis.count(label(column)) : Axis.linear(label(column));
  }

  /** Likewise, under the user's words for the column. */
  static Axis of(String column, Styles styles, DoubleStream all, Optional<AxisRange> range) {
    Axis axis = of(column, all, range);
    return styles.heading(column).map(words -> axis.withLabel(Text.plain(words))).orElse(axis);
  }

  static Text label(String column, Styles styles) {
    return styles.heading(column).map(Text::plain).orElse(label(column));
  }

  /** The column of this name among those of the tables that hold measured numbers. */
  static String choose(String typed, Source source, Table... tables) {
    return RunKeys.among("column", typed, measured(source, tables));
  }

  static List<String> measured(Source source, Table... tables) {
    List<String> keys = new RunKeys(source).names();
    return Stream.of(tables)
        .flatMap(table -> table.columns().stream().filter(column -> holdsNumbers(table, column)))
        .filter(column -> !keys.contains(column))
        .distinct()
        .toList();
  }

  private static boolean holdsNumbers(Table table, String column) {
    return !List.of("note", "explanation").contains(column)
        && table.rows().stream().noneMatch(row -> row.cell(column) instanceof String);
  }

  /** The paper's symbol for a column that has one. */
  static Text label(String column) {
    for (Plotted quantity : Plotted.values()) {
      if (column.equals(quantity.column()) || column.equals("max_" + quantity.column())) {
        return column.equals(quantity.column())
            ? quantity.axis().label()
            : quantity.summaryAxis().label();
      }
    }
    return switch (column) {
      case "s" -> Text.tex("$s$");
      case "digits" -> Sweep.DIGITS.axis().label();
      case "bits" -> Sweep.BITS.axis().label();
      case "gamma" -> Text.tex("$Γ_k$");
      case "gamma_bar" -> Text.tex("$Γ̄$");
      case "a_norm_error" -> Text.tex("$A$-norm error");
      case "min_a_norm_error" -> Text.tex("least $A$-norm error");
      default -> Text.plain(column.replace('_', ' '));
    };
  }
}
