package sstep.experiment.run;

import java.util.ArrayList;
import java.util.Iterator;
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
  private final Map<String, @Nullable Object> last = new LinkedHashMap<>();

  /** Null and NaN are empty cells. */
  Row put(String column, @Nullable Object value) {
    cells.put(column, value);
    return this;
  }

  /** A column of the second release: it follows those that are {@link #put}, whenever that is. */
  Row append(String column, @Nullable Object value) {
    appended.put(column, value);
    return this;
  }

  /** A column after both kinds. A new one goes here, so that released ones keep their places. */
  Row last(String column, @Nullable Object value) {
    last.put(column, value);
    return this;
  }

  /** Adds a column in the way that another one was. */
  Row like(String other, String column, @Nullable Object value) {
    if (last.containsKey(other)) {
      return last(column, value);
    }
    return appended.containsKey(other) ? append(column, value) : put(column, value);
  }

  /** How many columns are put, appended and last. */
  List<Integer> groups() {
    return List.of(cells.size(), appended.size(), last.size());
  }

  /** The first row of a table whose first columns are in these {@link #groups}. */
  static Row of(Table table, List<Integer> groups) {
    Row row = new Row();
    Iterator<String> columns = table.columns().iterator();
    List<Map<String, @Nullable Object>> parts = List.of(row.cells, row.appended, row.last);
    for (int part = 0; part < parts.size(); part++) {
      for (int k = 0; k < groups.get(part); k++) {
        String column = columns.next();
        parts.get(part).put(column, table.row(0).cell(column));
      }
    }
    return row;
  }

  /** In the order of the table. */
  Map<String, @Nullable Object> cells() {
    Map<String, @Nullable Object> all = new LinkedHashMap<>(cells);
    all.putAll(appended);
    all.putAll(last);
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
    return cells.containsKey(column) || appended.containsKey(column) || last.containsKey(column);
  }

  private @Nullable Object cell(String column) {
    return cells.getOrDefault(column, appended.getOrDefault(column, last.get(column)));
  }

  /** A row for each item. Every row has the columns of {@code header}, even if there is none. */
  static <T> Table table(Row header, List<T> items, Function<T, Row> row) {
    Table.Builder builder = Table.builder(List.copyOf(header.cells().keySet()));
    items.forEach(item -> builder.add(new ArrayList<>(row.apply(item).cells().values())));
    return builder.build();
  }
}
