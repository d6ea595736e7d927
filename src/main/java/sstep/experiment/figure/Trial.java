package sstep.experiment.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import sstep.report.Table;
import sstep.report.Table.Row;
import sstep.report.figure.Points;

/** One setting with all its repeats. */
record Trial(Setting setting, List<Repeat> runs) {

  /** A run's row of the summary, and its rows of the history. */
  static final class Repeat {
    private final Row summary;
    private final Table history;
    private final int[] rows;

    private Repeat(Row summary, Table history, int[] rows) {
      this.summary = summary;
      this.history = history;
      this.rows = rows;
    }

    Row summary() {
      return summary;
    }

    /** By iteration, even if the file was sorted otherwise. */
    List<Row> history() {
      return Arrays.stream(rows)
          .mapToObj(history::row)
          .sorted(Comparator.comparingDouble(row -> row.number("iteration")))
          .toList();
    }
  }

  /** The trials in the order in which they were run. */
  static List<Trial> of(Table summary, Table history) {
    Map<List<Object>, IntStream.Builder> rows = new HashMap<>();
    for (int i = 0; i < history.size(); i++) {
      rows.computeIfAbsent(identity(history.row(i)), run -> IntStream.builder()).add(i);
    }
    Map<Setting, List<Repeat>> runs = new LinkedHashMap<>();
    List<String> folders =
        summary.rows().stream().map(row -> row.text(Setting.FOLDER)).distinct().toList();
    Comparator<Row> order =
        Comparator.comparingInt(row -> folders.indexOf(row.text(Setting.FOLDER)));
    for (Row row :
        summary.rows().stream().sorted(order.thenComparingDouble(r -> r.number("run"))).toList()) {
      IntStream.Builder own = rows.remove(identity(row));
      runs.computeIfAbsent(Setting.of(row), setting -> new ArrayList<>())
          .add(new Repeat(row, history, own == null ? new int[0] : own.build().toArray()));
    }
    return runs.entrySet().stream().map(e -> new Trial(e.getKey(), e.getValue())).toList();
  }

  private static List<Object> identity(Row row) {
    return List.of(row.text(Setting.FOLDER), row.number("run"));
  }

  /** The first repeat's row of the summary, which has the keys that a figure may have blanked. */
  Row first() {
    return runs.get(0).summary();
  }

  Trial with(Setting other) {
    return new Trial(other, runs);
  }

  /** Whether every repeat ended in a failure. */
  boolean brokeOff() {
    return runs.stream().allMatch(run -> Shortfall.brokeOff(run.summary()));
  }

  /** A value of the history against the iteration, for each repeat. */
  List<Points> curves(ToDoubleFunction<Row> value) {
    List<Points> curves =
        runs.stream()
            .map(run -> Points.of(run.history(), row -> row.number("iteration"), value))
            .toList();
    // The eigensolver has a row for each block, and the blocks of two repeats end at other steps.
    return runs.size() > 1 && !first().text("which").isEmpty()
        ? Spread.onCommonSteps(curves)
        : curves;
  }

  List<Points> curves(String column) {
    return curves(row -> row.number(column));
  }

  /** A value of the summary, for each repeat. */
  double[] results(ToDoubleFunction<Row> value) {
    return runs.stream().map(Repeat::summary).mapToDouble(value).toArray();
  }
}
