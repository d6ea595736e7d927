package sstep.report;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable table of numbers and text, with named columns.
 *
 * <p>Rows are held in chunks, column by column, and a column that is constant over a chunk is held
 * once. So the key columns of a long history cost next to nothing, and joining tables copies no
 * cell.
 */
public final class Table {
  private static final int CHUNK_ROWS = 256;

  private final List<String> columns;
  private final List<Chunk> chunks;
  private final int[] firstRows;

  private Table(List<String> columns, List<Chunk> chunks) {
    this.columns = List.copyOf(columns);
    this.chunks = List.copyOf(chunks);
    firstRows = new int[chunks.size() + 1];
    for (int c = 0; c < chunks.size(); c++) {
      firstRows[c + 1] = Math.addExact(firstRows[c], chunks.get(c).size());
    }
  }

  public static Builder builder(List<String> columns) {
    return new Builder(columns);
  }

  /** These columns of some rows. */
  public static Table of(List<String> columns, List<Row> rows) {
    Builder builder = builder(columns);
    rows.forEach(row -> builder.add(columns.stream().<@Nullable Object>map(row::cell).toList()));
    return builder.build();
  }

  /** All the rows, in order. A column that only some tables have is empty in the others' rows. */
  public static Table concat(List<Table> tables) {
    return new Table(
        tables.stream().flatMap(t -> t.columns.stream()).distinct().toList(),
        tables.stream().flatMap(t -> t.chunks.stream()).toList());
  }

  /** This table with further columns, each of which has one value in every row. */
  public Table withConstants(Map<String, Object> cells) {
    return new Table(
        Stream.concat(columns.stream(), cells.keySet().stream()).distinct().toList(),
        chunks.stream().map(chunk -> chunk.withConstants(cells)).toList());
  }

  public List<String> columns() {
    return columns;
  }

  public boolean has(String column) {
    return columns.contains(column);
  }

  /** The number of rows. */
  public int size() {
    return firstRows[chunks.size()];
  }

  /** The row at an index from 0. */
  public Row row(int index) {
    int found = Arrays.binarySearch(firstRows, index);
    int chunk = found >= 0 ? found : -found - 2;
    return new Row(chunks.get(chunk), index - firstRows[chunk]);
  }

  /** A view of all rows. */
  public List<Row> rows() {
    return new Rows();
  }

  private final class Rows extends AbstractList<Row> implements RandomAccess {
    @Override
    public Row get(int index) {
      return row(index);
    }

    @Override
    public int size() {
      return Table.this.size();
    }
  }

  /** One row. A column that the table lacks reads as empty. */
  public static final class Row {
    private final Chunk chunk;
    private final int index;

    private Row(Chunk chunk, int index) {
      this.chunk = chunk;
      this.index = index;
    }

    /** The cell as a {@code Double} or a {@code String}, or null where it is empty. */
    public @Nullable Object cell(String column) {
      return chunk.column(column).cell(index);
    }

    /** The cell's number; NaN where it is empty or holds text. */
    public double number(String column) {
      return chunk.column(column).number(index);
    }

    /** The cell as text that identifies it exactly; "" where it is empty. */
    public String text(String column) {
      return Cells.text(cell(column));
    }

    /** Whether the cell is {@code true}. */
    public boolean flag(String column) {
      return "true".equals(cell(column));
    }

    public boolean isEmpty(String column) {
      return cell(column) == null;
    }
  }

  /** Collects rows. It is not thread-safe. */
  public static final class Builder {
    private final List<String> columns;
    private final Map<String, Integer> positions = new HashMap<>();
    private final List<Chunk> chunks = new ArrayList<>();
    private final List<List<@Nullable Object>> pending = new ArrayList<>();

    private Builder(List<String> columns) {
      this.columns = List.copyOf(columns);
      for (String column : columns) {
        if (positions.put(column, positions.size()) != null) {
          throw new IllegalArgumentException("the column '" + column + "' occurs twice");
        }
      }
    }

    /** Adds a row of strings, numbers and booleans; null and NaN stand for an empty cell. */
    public Builder add(List<? extends @Nullable Object> cells) {
      if (cells.size() != columns.size()) {
        throw new IllegalArgumentException(cells.size() + " cells for the columns " + columns);
      }
      List<@Nullable Object> row = new ArrayList<>(cells.size());
      for (Object cell : cells) {
        row.add(Cells.of(cell));
      }
      pending.add(row);
      if (pending.size() == CHUNK_ROWS) {
        flush();
      }
      return this;
    }

    public Table build() {
      flush();
      return new Table(columns, chunks);
    }

    private void flush() {
      if (!pending.isEmpty()) {
        chunks.add(Chunk.of(positions, pending));
        pending.clear();
      }
    }
  }
}
