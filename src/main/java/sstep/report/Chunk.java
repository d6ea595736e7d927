package sstep.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Consecutive rows of a table, each column in the smallest form that holds it. */
record Chunk(Map<String, Integer> positions, List<Column> columns, int size) {
  private static final Column EMPTY = row -> null;

  /** The cells of one column. */
  interface Column {
    @Nullable Object cell(int row);

    default double number(int row) {
      return cell(row) instanceof Double x ? x : Double.NaN;
    }
  }

  static Chunk of(Map<String, Integer> positions, List<List<@Nullable Object>> rows) {
    List<Column> columns = new ArrayList<>();
    for (int c = 0; c < positions.size(); c++) {
      List<@Nullable Object> cells = new ArrayList<>(rows.size());
      for (List<@Nullable Object> row : rows) {
        cells.add(row.get(c));
      }
      columns.add(pack(cells));
    }
    return new Chunk(positions, columns, rows.size());
  }

  Chunk withConstants(Map<String, Object> cells) {
    if (cells.isEmpty()) {
      return this;
    }
    Map<String, Integer> allPositions = new HashMap<>(positions);
    List<Column> all = new ArrayList<>(columns);
    cells.forEach(
        (name, value) -> {
          Object cell = Cells.of(value);
          allPositions.put(name, all.size());
          all.add(row -> cell);
        });
    return new Chunk(allPositions, all, size);
  }

  Column column(String name) {
    Integer position = positions.get(name);
    return position == null ? EMPTY : columns.get(position);
  }

  private static Column pack(List<@Nullable Object> cells) {
    Object first = cells.get(0);
    boolean constant = true;
    boolean numeric = true;
    double[] numbers = new double[cells.size()];
    for (int i = 0; i < numbers.length; i++) {
      Object cell = cells.get(i);
      constant &= Objects.equals(cell, first);
      numeric &= !(cell instanceof String);
      numbers[i] = cell instanceof Double x ? x : Double.NaN;
    }
    if (constant) {
      return row -> first;
    }
    return numeric ? new NumberColumn(numbers) : cells::get;
  }

  private static final class NumberColumn implements Column {
    private final double[] numbers;

    NumberColumn(double[] numbers) {
      this.numbers = numbers;
    }

    @Override
    public @Nullable Object cell(int row) {
      return Cells.of(numbers[row]);
    }

    @Override
    public double number(int row) {
      return numbers[row];
    }
  }
}
