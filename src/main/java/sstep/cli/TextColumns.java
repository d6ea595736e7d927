package sstep.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Rows of text, aligned for a terminal: columns of numbers to the right, others to the left. */
final class TextColumns {
  private static final Pattern NUMERIC = Pattern.compile("(?:[-\\d.e+]|inf|never)*+");

  private final List<List<String>> rows = new ArrayList<>();

  TextColumns(List<String> header) {
    add(header);
  }

  void add(List<String> cells) {
    rows.add(cells.stream().map(cell -> cell.replaceAll("\\p{Cc}", "?")).toList());
  }

  /** The lines, each indented, without a line end after the last. */
  String text() {
    List<String> formats = IntStream.range(0, rows.get(0).size()).mapToObj(this::format).toList();
    StringJoiner lines = new StringJoiner(System.lineSeparator());
    for (List<String> row : rows) {
      lines.add(String.join("", formats).formatted(row.toArray()).stripTrailing());
    }
    return lines.toString();
  }

  private String format(int column) {
    int width = rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
    boolean numeric =
        rows.stream().skip(1).allMatch(row -> NUMERIC.matcher(row.get(column)).matches());
    return "  %" + (numeric ? "" : "-") + Math.max(1, width) + "s";
  }
}
