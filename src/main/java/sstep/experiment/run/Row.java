package sstep.experiment.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sstep.report.Table;

/** A table's row under construction, so that each column's name stands beside its value. */
final class Row {
  private final Map<String, @Nullable Object> cells = new LinkedHashMap<>();
  private final Map<String, @Nullable Object> appended = new LinkedHashMap<>();

  /** Null and NaN are empty cells. */
  Row put(String column, @Nullable Object value) {
    cells.put(column, value);
    return this;
  }

  /**
   * A column that comes after all those that are {@link #put}, whenever that happens. A new column
   * goes here, so that a script which counts the columns of format 1 keeps working.
   */
  Row append(String column, @Nullable Object value) {
    appended.put(column, value);
    return this;
  }

  /** Puts or appends a column, as another one was. */
  Row like(String other, String column, @Nullable Object value) {
    return appended.containsKey(other) ? append(column, value) : put(column, value);
  }

  /** In the order of the table. */
  Map<String, @Nullable Object> cells() {
    Map<String, @Nullable Object> all = new LinkedHashMap<>(cells);
    all.putAll(appended);
    return all;
  }

  /** NaN unless the cell holds a number. */
  double number(String column) {
    return cell(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  boolean is(String column, String text) {
    return text.equals(cell(column));
  }

  boolean has(String column) {
    return cells.containsKey(column) || appended.containsKey(column);
  }

  private @Nullable Object cell(String column) {
    return cells.getOrDefault(column, appended.get(column));
  }

  /** A row for each item. Every row has the columns of {@code header}, even if there is none. */
  static <T> Table table(Row header, List<T> items, Function<T, Row> row) {
    Table.Builder builder = Table.builder(List.copyOf(header.cells().keySet()));
    items.forEach(item -> builder.add(new ArrayList<>(row.apply(item).cells().values())));
    return builder.build();
  }
}
