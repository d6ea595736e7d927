package sstep.experiment.overview;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import sstep.experiment.run.KeyColumns;
import sstep.report.Table;
import sstep.report.html.Chapter.Grid;

/** The summary for people: a row for each case, with its key figures. */
final class SummaryGrid {
  private static final int MOST_ROWS = 300;
  private static final List<String> ALWAYS = List.of("variant", "working", "gram", "s");
  private static final List<String> FIGURES =
      List.of(
          "iterations",
          "reductions",
          "gamma_bar",
          "rows_under_assumptions",
          "informative_rows",
          "bound_violations",
          "max_orthogonality",
          "max_normality",
          "max_column_error",
          "max_av_t_deviation",
          "max_recurrence_ratio",
          "max_global_orthogonality",
          "mean_block_length",
          "restarts",
          "ritz_error",
          "ritz_residual",
          "ritz_min_error",
          "ritz_max_error",
          "ritz_max_residual",
          "ritz_copies",
          "paige_informative_rows",
          "radius_at_least",
          "radius_at_most",
          "min_a_norm_error",
          "iterations_to_4_digits",
          "iterations_to_8_digits",
          "iterations_to_12_digits",
          "nonpositive_steps");

  private SummaryGrid() {}

  static Grid of(Table summary) {
    List<Case> cases = Case.of(summary);
    List<String> keys =
        KeyColumns.SETTING.stream().filter(k -> ALWAYS.contains(k) || varies(cases, k)).toList();
    List<String> figures = FIGURES.stream().filter(summary::has).toList();
    String ending = KeyColumns.ending(summary);
    List<String> header =
        Stream.of(keys, List.of(ending), figures)
            .flatMap(List::stream)
            .map(column -> column.replace('_', ' '))
            .toList();
    List<List<String>> rows =
        cases.stream().limit(MOST_ROWS).map(c -> row(c, keys, ending, figures)).toList();
    String remark =
        (cases.size() < summary.size() ? "Numbers are medians over the repeats. " : "")
            + (cases.size() > MOST_ROWS ? "These are the first " + MOST_ROWS + " cases. " : "")
            + "summary.csv has every run and column, in full precision.";
    return new Grid("Summary", header, rows, remark);
  }

  private static List<String> row(
      Case one, List<String> keys, String ending, List<String> figures) {
    return Stream.of(
            keys.stream().map(one.repeats().get(0)::text),
            Stream.of(outcome(one, ending)),
            figures.stream().map(column -> figure(column, one.median(column))))
        .flatMap(cells -> cells)
        .toList();
  }

  private static String figure(String column, double value) {
    return column.endsWith("_digits") ? Words.iterations(value) : Words.number(value);
  }

  private static String outcome(Case one, String column) {
    Map<String, Long> counts =
        one.repeats().stream()
            .collect(groupingBy(row -> row.text(column), TreeMap::new, counting()));
    return counts.entrySet().stream()
        .map(count -> (counts.size() > 1 ? count.getValue() + " " : "") + count.getKey())
        .collect(joining(", "));
  }

  private static boolean varies(List<Case> cases, String key) {
    return cases.stream()
            .filter(c -> !c.setting().isBaseline())
            .map(c -> c.repeats().get(0).text(key))
            .distinct()
            .count()
        > 1;
  }
}
