package sstep.experiment.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table in GitHub's Markdown, padded so that it also reads on a terminal. */
final class MarkdownTable {
  /** An underscore inside a word is no markup. */
  private static final Pattern MARKUP =
      Pattern.compile("[\\\\`*\\[\\]<>|&~$]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})");

  private static final Wording.Markup ENTRIES =
      new Wording.Markup(
          MarkdownTable::escaped, number -> number, range -> range, mark -> " " + mark);

  private static final int SHORTEST_RULE = 3;

  private MarkdownTable() {}

  static String of(Wording table) {
    List<Wording.Column> columns = table.columns();
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        Stream.concat(
                table.keyHeadings().stream(),
                columns.stream().map(column -> String.join(", ", table.headings(column))))
            .map(MarkdownTable::escaped)
            .toList());
    for (List<String> row : table.pivot().rows()) {
      Stream<String> entries = columns.stream().map(column -> table.entry(row, column, ENTRIES));
      lines.add(
          Stream.concat(table.names(row).stream().map(MarkdownTable::escaped), entries).toList());
    }
    int keys = table.keyHeadings().size();
    int[] widths =
        IntStream.range(0, keys + columns.size())
            .map(
                c ->
                    lines.stream()
                        .mapToInt(line -> line.get(c).length())
                        .reduce(SHORTEST_RULE, Math::max))
            .toArray();
    lines.add(
        1,
        IntStream.range(0, widths.length)
            .mapToObj(c -> "-".repeat(widths[c] - 1) + (c < keys ? "-" : ":"))
            .toList());
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      for (int c = 0; c < widths.length; c++) {
        String padding = " ".repeat(widths[c] - line.get(c).length());
        text.append("| ")
            .append(c < keys ? line.get(c) + padding : padding + line.get(c))
            .append(' ');
      }
      text.append("|\n");
    }
    List<String> notes = table.notes();
    return text + (notes.isEmpty() ? "" : "\n" + String.join(" ", notes) + "\n");
  }

  private static String escaped(String text) {
    return MARKUP.matcher(text.replaceAll("\\p{Cc}", " ")).replaceAll("\\\\$0");
  }
}
