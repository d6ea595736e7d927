package sstep.cli;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import sstep.experiment.run.KeyColumns;
import sstep.report.Table;
import sstep.support.Numbers;

/**
 * The summary as the terminal shows it: a line for each run, or, where that would fill the screen,
 * for each group of runs, with the range of each figure.
 */
final class RunTable {
  private static final int MOST_LINES = 40;
  private static final int MOST_NOTES = 3;

  private static final List<String> KEYS =
      Stream.concat(KeyColumns.SETTING.stream(), Stream.of("repeat")).toList();
  private static final Set<String> ALWAYS_SHOWN = Set.of("variant", "s", "basis");

  /** The keys over which runs are merged, until few enough lines remain. */
  private static final List<String> MERGE_ORDER =
      List.of(
          "repeat",
          "seed",
          "s",
          "gram",
          "stages",
          "matrix",
          "basis",
          "preconditioner",
          "scheme",
          "replacement",
          "adaptive",
          "rhs",
          "start",
          "interval",
          "solution",
          "initial",
          "subspace",
          "k",
          "which",
          "working",
          "summation",
          "rounding");

  private record Statistic(String header, String column, boolean count) {}

  /** Each is shown if the summary has it. */
  private static final List<Statistic> FIGURES =
      List.of(
          new Statistic("iterations", "iterations", true),
          new Statistic("theorem rows", "rows_under_assumptions", true),
          new Statistic("informative", "informative_rows", true),
          new Statistic("violations", "bound_violations", true),
          new Statistic("orthogonality", "max_orthogonality", false),
          new Statistic("normality", "max_normality", false),
          new Statistic("least error", "min_a_norm_error", false),
          new Statistic("to 1e-4", "iterations_to_4_digits", true),
          new Statistic("to 1e-8", "iterations_to_8_digits", true),
          new Statistic("lower fails", "lower_failures", true),
          new Statistic("upper fails", "upper_failures", true),
          new Statistic("radius from", "radius_at_least", false),
          new Statistic("radius to", "radius_at_most", false));

  private static final List<Statistic> OF_EIGS =
      List.of(
          new Statistic("iterations", "iterations", true),
          new Statistic("reductions", "reductions", true),
          new Statistic("longest block", "max_block_length", true),
          new Statistic("orthogonality", "max_global_orthogonality", false),
          new Statistic("error", "ritz_error", false),
          new Statistic("residual", "ritz_residual", false));

  private final Table summary;
  private final List<String> keys = new ArrayList<>();
  private final List<String> merged = new ArrayList<>();

  RunTable(Table summary) {
    this.summary = summary;
    KEYS.stream().filter(key -> ALWAYS_SHOWN.contains(key) || varies(key)).forEach(keys::add);
    // The variant tells fp64 from dd, unless other formats take part or a method file runs in both.
    List<String> others = keys.stream().filter(key -> !key.equals("gram")).toList();
    if (summary.rows().stream().allMatch(row -> row.text("gram").matches("none|fp64|dd"))
        && !keys.contains("working")
        && groupBy(summary.rows(), others).size() == groups().size()) {
      keys.remove("gram");
    }
    for (String key : MERGE_ORDER) {
      int lines = groups().size();
      if (lines > MOST_LINES && keys.contains(key)) {
        merged.add(key);
        if (groups().size() == lines) {
          merged.remove(key);
        }
      }
    }
  }

  String text() {
    Stream<Statistic> thresholds =
        summary.columns().stream()
            .filter(column -> column.matches("iterations_to_[\\d.]+e-\\d+"))
            .map(column -> new Statistic(column.replace("iterations_to_", "to "), column, true))
            .filter(own -> FIGURES.stream().noneMatch(f -> f.header().equals(own.header())));
    List<Statistic> figures =
        summary.has("ritz_residual")
            ? OF_EIGS
            : Stream.concat(FIGURES.stream().filter(f -> summary.has(f.column())), thresholds)
                .toList();
    List<String> header = new ArrayList<>(List.of(merged.isEmpty() ? "run" : "runs"));
    header.addAll(keys);
    header.add(KeyColumns.ending(summary));
    figures.forEach(figure -> header.add(figure.header()));
    TextColumns columns = new TextColumns(header);
    for (List<Table.Row> group : groups()) {
      List<String> cells = new ArrayList<>();
      cells.add(merged.isEmpty() ? group.get(0).text("run") : Integer.toString(group.size()));
      keys.forEach(key -> cells.add(key(group, key)));
      cells.add(outcomes(group));
      figures.forEach(figure -> cells.add(range(group, figure)));
      columns.add(cells);
    }
    StringJoiner text = new StringJoiner(System.lineSeparator()).add(columns.text());
    if (!merged.isEmpty()) {
      text.add(
          "  %s runs, merged over %s as least..most; summary.csv has each run"
              .formatted(summary.size(), String.join(" and ", merged)));
    }
    String why = KeyColumns.explanation(summary);
    groupBy(summary.rows().stream().filter(row -> !row.isEmpty(why)).toList(), List.of(why))
        .stream()
        .limit(MOST_NOTES)
        .forEach(runs -> text.add(note(runs, why)));
    return text.toString();
  }

  private static String note(List<Table.Row> runs, String column) {
    String others = runs.size() > 1 ? " and " + (runs.size() - 1) + " more" : "";
    return "  run " + runs.get(0).text("run") + others + ": " + runs.get(0).text(column);
  }

  private boolean varies(String key) {
    return summary.rows().stream()
            .map(row -> row.text(key))
            .filter(value -> !(key.equals("scheme") && value.equals("none")))
            .distinct()
            .count()
        > 1;
  }

  private Collection<List<Table.Row>> groups() {
    return groupBy(summary.rows(), keys.stream().filter(key -> !merged.contains(key)).toList());
  }

  private static Collection<List<Table.Row>> groupBy(List<Table.Row> rows, List<String> columns) {
    return rows.stream()
        .collect(
            groupingBy(
                row -> columns.stream().map(row::text).toList(), LinkedHashMap::new, toList()))
        .values();
  }

  private static String key(List<Table.Row> group, String key) {
    List<String> values = group.stream().map(row -> row.text(key)).distinct().toList();
    if (values.size() == 1) {
      return values.get(0);
    }
    return group.get(0).cell(key) instanceof Double
        ? range(group, new Statistic(key, key, true))
        : "(" + values.size() + ")";
  }

  private String outcomes(List<Table.Row> group) {
    var counts =
        group.stream()
            .collect(
                groupingBy(
                    row -> row.text(KeyColumns.ending(summary)), LinkedHashMap::new, counting()));
    return counts.entrySet().stream()
        .map(outcome -> (counts.size() > 1 ? outcome.getValue() + " " : "") + outcome.getKey())
        .collect(joining(", "));
  }

  private static String range(List<Table.Row> group, Statistic figure) {
    DoubleSummaryStatistics values =
        group.stream()
            .mapToDouble(row -> row.number(figure.column()))
            .filter(x -> !Double.isNaN(x))
            .summaryStatistics();
    if (values.getCount() == 0) {
      return "-";
    }
    String least = number(values.getMin(), figure);
    String most = number(values.getMax(), figure);
    return least.equals(most) ? least : least + ".." + most;
  }

  private static String number(double x, Statistic figure) {
    if (!figure.count()) {
      return Numbers.brief(x);
    }
    return Double.isInfinite(x) ? "never" : Long.toString((long) x);
  }
}
