package sstep.experiment.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sstep.experiment.figure.RunKeys;
import sstep.experiment.figure.Source;
import sstep.report.Table;
import sstep.report.Table.Row;
import sstep.support.InputException;
import sstep.support.Notices;

/**
 * The runs of a summary, grouped into cells by some keys down and others across.
 *
 * @param rows the values of the keys down, for each row of the table
 * @param columns the values of the keys across, for each group of columns
 * @param values the summary's columns that each group shows
 */
public record Pivot(
    List<String> rowKeys,
    List<String> columnKeys,
    List<List<String>> rows,
    List<List<String>> columns,
    List<String> values,
    Map<List<String>, List<Row>> cells,
    boolean hasTolerance) {

  /**
   * What the user asks for, as typed.
   *
   * @param where items {@code KEY=VALUE}; a run must have one of the values of each key
   * @param over keys whose values count as repeats
   */
  public record Request(
      List<String> rows,
      List<String> columns,
      List<String> values,
      List<String> where,
      List<String> over) {}

  /** A key that varies within a cell is added to the rows, so that no median mixes two cases. */
  public static Pivot of(Source source, Request request, Notices notices) {
    RunKeys keys = new RunKeys(source);
    List<Row> runs = selected(source.runs(), keys, request.where());
    List<String> down = new ArrayList<>(request.rows().stream().map(keys::choose).toList());
    List<String> across = request.columns().stream().map(keys::choose).toList();
    List<String> over = request.over().stream().map(keys::choose).toList();
    List<String> named = Stream.of(down, across, over).flatMap(List::stream).toList();
    for (String key : named) {
      if (Collections.frequency(named, key) > 1) {
        throw new InputException(
            "the key " + key + " is named twice; give it to one of --rows, --columns and --over");
      }
    }
    List<String> added = new ArrayList<>();
    for (String key : keys.columns()) {
      List<String> fixed = Stream.of(named, added).flatMap(List::stream).toList();
      if (grouped(runs, keys, fixed).values().stream()
          .anyMatch(cell -> keys.values(cell, key).size() > 1)) {
        added.add(key);
      }
    }
    if (!added.isEmpty() && !down.isEmpty()) {
      notices.notice(
          "the runs also differ in %s, so the rows do too; --where picks one value, and --over takes the median of all"
              .formatted(String.join(" and ", added)));
    }
    down.addAll(added);
    return new Pivot(
        down,
        across,
        ordered(runs, keys, down),
        ordered(runs, keys, across),
        values(source.summary(), keys, request.values()),
        grouped(runs, keys, Stream.concat(down.stream(), across.stream()).toList()),
        source.descriptors().stream().allMatch(descriptor -> descriptor.tolerance().isPresent()));
  }

  Entry entry(List<String> row, List<String> column, String value) {
    List<String> place = Stream.concat(row.stream(), column.stream()).toList();
    return Entry.of(cells.getOrDefault(place, List.of()), value, hasTolerance);
  }

  Stream<Entry> entries(String value) {
    return cells.values().stream().map(runs -> Entry.of(runs, value, hasTolerance));
  }

  private static List<Row> selected(List<Row> all, RunKeys keys, List<String> conditions) {
    Map<String, Set<String>> wanted = new HashMap<>();
    for (String condition : conditions) {
      String[] parts = condition.split("=", 2);
      if (parts.length < 2) {
        throw new InputException("--where is a key, = and a value, such as variant=mixed");
      }
      String key = keys.choose(parts[0]);
      wanted
          .computeIfAbsent(key, unused -> new HashSet<>())
          .add(RunKeys.among("value of " + key, parts[1], keys.values(all, key)));
    }
    List<Row> runs =
        all.stream()
            .filter(
                run ->
                    wanted.entrySet().stream()
                        .allMatch(key -> key.getValue().contains(keys.text(run, key.getKey()))))
            .toList();
    if (runs.isEmpty()) {
      throw new InputException("no run meets all of --where " + String.join(" ", conditions));
    }
    return runs;
  }

  private static List<String> values(Table summary, RunKeys keys, List<String> typed) {
    List<String> valid =
        summary.columns().stream().filter(column -> !keys.columns().contains(column)).toList();
    if (typed.isEmpty()) {
      return Stream.of(
              "iterations",
              "min_a_norm_error",
              "iterations_to_8_digits",
              "max_normality",
              "max_orthogonality",
              "reductions")
          .filter(summary::has)
          .toList();
    }
    return typed.stream()
        .map(name -> RunKeys.among("column of summary.csv", name, valid))
        .distinct()
        .toList();
  }

  private static Map<List<String>, List<Row>> grouped(
      List<Row> runs, RunKeys keys, List<String> by) {
    return runs.stream()
        .collect(
            Collectors.groupingBy(run -> by.stream().map(key -> keys.text(run, key)).toList()));
  }

  /** The combinations that occur, the first key slowest. */
  private static List<List<String>> ordered(List<Row> runs, RunKeys keys, List<String> by) {
    List<List<String>> values = by.stream().map(key -> keys.values(runs, key)).toList();
    Comparator<List<String>> order =
        Comparator.comparing(
            place ->
                IntStream.range(0, by.size())
                    .map(k -> values.get(k).indexOf(place.get(k)))
                    .toArray(),
            Arrays::compare);
    return grouped(runs, keys, by).keySet().stream().sorted(order).toList();
  }
}
