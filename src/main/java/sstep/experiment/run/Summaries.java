package sstep.experiment.run;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sstep.experiment.descriptor.Descriptor;
import sstep.report.Table;
import sstep.support.InputException;

/** Joins the runs of an experiment into its tables, and adds what only several runs can show. */
final class Summaries {
  /** The figures whose spread over the repeats is given, where they were measured. */
  private static final List<String> SPREAD =
      List.of(
          "max_orthogonality",
          "max_normality",
          "max_column_error",
          "max_av_t_deviation",
          "ritz_min_error",
          "ritz_max_error",
          "min_a_norm_error",
          "iterations_to_2_digits",
          "iterations_to_4_digits",
          "iterations_to_8_digits",
          "iterations_to_12_digits",
          "reductions_to_8_digits",
          "radius_at_least",
          "radius_at_most",
          "mean_block_length");

  private Summaries() {}

  static Map<String, Table> tables(Descriptor descriptor, List<RunResult> results) {
    Map<String, Table> tables = new LinkedHashMap<>();
    if (results.isEmpty()) {
      return tables;
    }
    RunResult any = results.get(0);
    for (String name : descriptor.parameterNames()) {
      if (any.summary().has(name)
          || any.tables().values().stream().anyMatch(table -> table.has(name))) {
        throw new InputException(name + " is a column already; give the parameter another name");
      }
    }
    for (String name : any.tables().keySet()) {
      tables.put(
          name,
          ordered(
              Table.concat(
                  results.stream()
                      .map(
                          result ->
                              Objects.requireNonNull(result.tables().get(name))
                                  .withConstants(result.run().listedKeys(descriptor))
                                  .withConstants(result.run().lastKeys(descriptor)))
                      .toList())));
    }
    if (descriptor.repeats() > 1) {
      groups(
              results,
              run -> List.of(run.matrix(), run.variant(), run.preconditioner(), run.input()))
          .forEach(repeats -> addSpread(descriptor, repeats));
    }
    results.forEach(
        result -> result.summary().put("note", result.note().isEmpty() ? null : result.note()));
    results.forEach(result -> result.run().listedKeys(descriptor).forEach(result.summary()::put));
    results.forEach(result -> result.run().lastKeys(descriptor).forEach(result.summary()::append));
    tables.put("summary", Row.table(results.get(0).summary(), results, RunResult::summary));
    Fits.table(descriptor, results).ifPresent(fits -> tables.put("fits", fits));
    return tables;
  }

  static Collection<List<RunResult>> groups(
      List<RunResult> results, Function<Run, List<Object>> key) {
    return results.stream()
        .collect(
            Collectors.groupingBy(
                result -> key.apply(result.run()), LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** Moves the columns that are newer than a table's last keys behind them. */
  private static Table ordered(Table table) {
    List<String> first = new ArrayList<>(table.columns());
    first.removeAll(CgTables.LAST_IN_HISTORY);
    return Table.concat(List.of(Table.builder(first).build(), table));
  }

  private static void addSpread(Descriptor descriptor, List<RunResult> repeats) {
    List<Row> rows = repeats.stream().map(RunResult::summary).toList();
    for (String figure :
        Stream.concat(SPREAD.stream(), CgTables.thresholdColumns(descriptor).stream())
            .filter(rows.get(0)::has)
            .toList()) {
      Statistics spread = Statistics.of(rows, row -> row.number(figure));
      for (Row row : rows) {
        row.like(figure, figure + "_low", spread.min())
            .like(figure, figure + "_median", spread.median())
            .like(figure, figure + "_high", spread.max());
      }
    }
  }
}
