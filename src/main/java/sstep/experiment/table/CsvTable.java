package sstep.experiment.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import sstep.report.Cells;
import sstep.report.Csv;
import sstep.report.Table;
import sstep.support.InputException;

/** A table for programs: exact medians, with the range and the failures in columns of their own. */
final class CsvTable {
  private CsvTable() {}

  static String of(Wording table) {
    List<String> header = new ArrayList<>(table.keyHeadings());
    List<Function<List<String>, Object>> cells = new ArrayList<>();
    for (int k = 0; k < header.size(); k++) {
      int key = k;
      cells.add(
          row ->
              row.get(key).isEmpty()
                  ? ""
                  : keyCell(table.names(row).get(key), table.pivot().rowKeys().get(key)));
    }
    for (Wording.Column column : table.columns()) {
      Map<String, Function<Entry, Object>> parts = new LinkedHashMap<>();
      parts.put("", entry -> entry.words().isEmpty() ? entry.median() : entry.words());
      if (table
          .pivot()
          .entries(column.value())
          .anyMatch(entry -> entry.runs() > 1 && entry.words().isEmpty())) {
        parts.put("_low", Entry::low);
        parts.put("_high", Entry::high);
      }
      if (table.pivot().entries(column.value()).anyMatch(entry -> entry.failed() > 0)) {
        parts.put("_failed", entry -> entry.runs() == 0 ? "" : entry.failed());
      }
      parts.forEach(
          (suffix, part) -> {
            header.add(String.join(" ", table.headings(column)) + suffix);
            cells.add(row -> part.apply(table.entry(row, column)));
          });
    }
    if (Set.copyOf(header).size() < header.size()) {
      throw new InputException(
          "two columns would have the same heading; give each its own --label");
    }
    Table.Builder csv = Table.builder(header);
    table
        .pivot()
        .rows()
        .forEach(row -> csv.add(cells.stream().map(cell -> cell.apply(row)).toList()));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      Csv.write(csv.build(), out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString(UTF_8);
  }

  /** A value of s is a number, but a matrix that is called 007 stays text. */
  private static Object keyCell(String name, String key) {
    boolean numeric = !key.equals("matrix") && name.matches("-?\\d+(\\.\\d+)?(e-?\\d+)?");
    return numeric && Cells.text(Double.valueOf(name)).equals(name) ? Double.valueOf(name) : name;
  }
}
