package sstep.experiment.store;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sstep.experiment.run.FinishedRun;
import sstep.report.Table;
import sstep.report.Table.Row;
import sstep.support.Digest;

/**
 * What it takes to find finished runs in saved tables again, and to see that nobody has changed
 * them: the field {@code runs} of a manifest.
 *
 * @param build the program that computed them
 * @param entries by the runs' identities
 */
record RunIndex(String build, Map<String, Entry> entries) {
  static final RunIndex EMPTY = new RunIndex("", Map.of());

  /**
   * One run.
   *
   * @param digest of its cells
   * @param export the digest of its MATLAB file, or "" if it has none
   */
  record Entry(int number, String digest, String export, double sigma, Layout layout) {
    static Entry of(FinishedRun run, String export) {
      Map<String, List<String>> columns = new LinkedHashMap<>();
      run.tables().forEach((stem, table) -> columns.put(stem, table.columns()));
      return new Entry(
          run.number(),
          RunIndex.digest(run.tables()),
          export,
          run.sigma(),
          new Layout(columns, run.groups(), run.notices()));
    }

    Entry numbered(int other) {
      return new Entry(other, digest, export, sigma, layout);
    }
  }

  /** What many runs have in common, and is therefore written once. */
  record Layout(Map<String, List<String>> columns, List<Integer> groups, List<String> notices) {}

  /** A run's number does not count, for it changes when a list grows. */
  static String digest(Map<String, Table> tables) {
    Digest digest = new Digest();
    for (Table table : tables.values()) {
      List<String> columns = table.columns().stream().filter(name -> !name.equals("run")).toList();
      digest.add(table.size());
      for (Row row : table.rows()) {
        // Hashing each cell by itself would take as long as a small run.
        long sum = 0;
        for (String column : columns) {
          Object cell = row.cell(column);
          sum =
              Long.rotateLeft(sum, 29) * 0x9E3779B97F4A7C15L
                  + (cell instanceof Double x
                      ? Double.doubleToLongBits(x)
                      : Objects.hashCode(cell));
        }
        digest.add(sum);
      }
    }
    return digest.text();
  }

  Map<String, @Nullable Object> json() {
    List<Map.Entry<String, Entry>> ordered =
        entries.entrySet().stream()
            .sorted(Comparator.comparingInt(run -> run.getValue().number()))
            .toList();
    List<Layout> layouts = ordered.stream().map(run -> run.getValue().layout()).distinct().toList();
    Map<String, Object> runs = new LinkedHashMap<>();
    for (Map.Entry<String, Entry> run : ordered) {
      Entry entry = run.getValue();
      runs.put(
          run.getKey(),
          List.of(
              entry.number(),
              entry.digest(),
              entry.export(),
              Double.toHexString(entry.sigma()),
              layouts.indexOf(entry.layout())));
    }
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("build", build);
    json.put(
        "layouts",
        layouts.stream()
            .map(layout -> List.of(layout.columns(), layout.groups(), layout.notices()))
            .toList());
    json.put("entries", runs);
    return json;
  }

  /** An index that is damaged, or of another form, is empty: its runs are computed again. */
  static RunIndex of(@Nullable Object json) {
    try {
      Map<?, ?> root = as(Map.class, json);
      List<Layout> layouts = new ArrayList<>();
      for (Object item : as(List.class, root.get("layouts"))) {
        List<?> parts = as(List.class, item);
        Map<String, List<String>> columns = new LinkedHashMap<>();
        Map<?, ?> tables = as(Map.class, parts.get(0));
        tables.forEach((stem, names) -> columns.put(String.valueOf(stem), texts(names)));
        layouts.add(
            new Layout(
                columns,
                texts(parts.get(1)).stream().map(Integer::valueOf).toList(),
                texts(parts.get(2))));
      }
      Map<String, Entry> entries = new HashMap<>();
      Map<?, ?> runs = as(Map.class, root.get("entries"));
      runs.forEach(
          (identity, fields) -> {
            List<String> cells = texts(fields);
            entries.put(
                String.valueOf(identity),
                new Entry(
                    Integer.parseInt(cells.get(0)),
                    cells.get(1),
                    cells.get(2),
                    Double.parseDouble(cells.get(3)),
                    layouts.get(Integer.parseInt(cells.get(4)))));
          });
      return new RunIndex(String.valueOf(root.get("build")), entries);
    } catch (IllegalArgumentException | IndexOutOfBoundsException damaged) {
      return EMPTY;
    }
  }

  private static List<String> texts(@Nullable Object list) {
    List<?> items = as(List.class, list);
    return items.stream().map(String::valueOf).toList();
  }

  private static <T> T as(Class<T> type, @Nullable Object value) {
    if (value == null || !type.isInstance(value)) {
      throw new IllegalArgumentException("not a " + type.getSimpleName());
    }
    return type.cast(value);
  }
}
