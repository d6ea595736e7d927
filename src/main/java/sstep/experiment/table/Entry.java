package sstep.experiment.table;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sstep.experiment.figure.Shortfall;
import sstep.experiment.figure.Spread;
import sstep.report.Table.Row;

/**
 * One column of the summary over the runs of a cell. The numbers are NaN if no run has one.
 *
 * @param words for a column of text: each one, with its count if the runs disagree
 * @param failed the runs whose number is not that of a success
 */
record Entry(int runs, double low, double median, double high, String words, int failed) {
  static Entry of(List<Row> runs, String column, boolean hasTolerance) {
    double[] numbers =
        runs.stream()
            .mapToDouble(run -> run.number(column))
            .filter(x -> !Double.isNaN(x))
            .toArray();
    Map<String, Integer> counts = new LinkedHashMap<>();
    runs.stream()
        .filter(run -> run.cell(column) instanceof String)
        .forEach(run -> counts.merge(run.text(column), 1, Integer::sum));
    String words =
        counts.entrySet().stream()
            .map(
                word ->
                    word.getKey()
                        + (word.getValue() == runs.size() ? "" : " (" + word.getValue() + ")"))
            .collect(joining(", "));
    long failed =
        words.isEmpty()
            ? runs.stream().filter(run -> Shortfall.failed(run, column, hasTolerance)).count()
            : 0;
    return new Entry(
        runs.size(),
        Arrays.stream(numbers).min().orElse(Double.NaN),
        Spread.medianOf(numbers),
        Arrays.stream(numbers).max().orElse(Double.NaN),
        words,
        (int) failed);
  }
}
