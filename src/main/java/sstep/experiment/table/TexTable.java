package sstep.experiment.table;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import sstep.report.figure.Text;
import sstep.report.render.TexText;

/** A LaTeX {@code tabular} with the rules of booktabs, to {@code \input} into a {@code table}. */
final class TexTable {
  private static final String END = " \\\\\n";

  private static final Wording.Markup ENTRIES =
      new Wording.Markup(
          TexTable::text, TexTable::number, range -> "{\\scriptsize" + range + "}", TexTable::mark);

  private final Wording table;
  private final List<Wording.Column> columns;
  private final int keys;
  private final StringBuilder tex = new StringBuilder("% Needs \\usepackage{amsmath,booktabs}\n");

  private TexTable(Wording table) {
    this.table = table;
    columns = table.columns();
    keys = table.keyHeadings().size();
  }

  static String of(Wording table) {
    return new TexTable(table).write();
  }

  private String write() {
    tex.append(
        "\\begin{tabular}{" + "l".repeat(keys) + "r".repeat(columns.size()) + "}\n\\toprule\n");
    int levels = table.headings(columns.get(0)).size();
    for (int level = 0; level < levels - 1; level++) {
      groups(level);
    }
    line(
        Stream.concat(
                table.keyHeadings().stream(),
                columns.stream().map(column -> table.headings(column).get(levels - 1)))
            .map(TexTable::text));
    tex.append("\\midrule\n");
    List<String> above = List.of();
    for (List<String> row : table.pivot().rows()) {
      // A name that repeats the one above is left out, and a gap parts the first key's values.
      int same = 0;
      while (same < above.size() - 1 && above.get(same).equals(row.get(same))) {
        same++;
      }
      tex.append(same == 0 && above.size() > 1 ? "\\addlinespace\n" : "");
      Stream<String> names =
          Stream.concat(
              Collections.nCopies(same, "").stream(),
              table.names(row).stream().skip(same).map(TexTable::text));
      line(Stream.concat(names, columns.stream().map(column -> table.entry(row, column, ENTRIES))));
      above = row;
    }
    tex.append("\\bottomrule\n");
    for (String note : table.notes()) {
      tex.append(
              "\\multicolumn{%s}{l}{\\footnotesize %s}"
                  .formatted(keys + columns.size(), text(note)))
          .append(END);
    }
    return tex.append("\\end{tabular}\n").toString();
  }

  /** A line of headings that each span their columns, with a short rule under each. */
  private void groups(int level) {
    List<String> cells = new ArrayList<>(Collections.nCopies(keys, ""));
    StringBuilder rules = new StringBuilder();
    int from = 0;
    while (from < columns.size()) {
      List<String> group = columns.get(from).place().subList(0, level + 1);
      int to = from;
      while (to < columns.size() && columns.get(to).place().subList(0, level + 1).equals(group)) {
        to++;
      }
      cells.add(
          "\\multicolumn{%s}{c}{%s}"
              .formatted(to - from, text(table.headings(columns.get(from)).get(level))));
      rules.append("\\cmidrule(lr){%s-%s}".formatted(keys + from + 1, keys + to));
      from = to;
    }
    line(cells.stream());
    tex.append(rules).append('\n');
  }

  /** The command before a line would take a leading [, ( or * for its own. */
  private void line(Stream<String> cells) {
    tex.append(cells.collect(joining(" & ")).replaceFirst("^[\\[(*]", "{}$0")).append(END);
  }

  private static String text(String plain) {
    return TexText.of(Text.plain(plain));
  }

  private static String number(String rounded) {
    String[] parts = rounded.split("e", -1);
    return "$" + parts[0] + (parts.length == 1 ? "" : "\\times10^{" + parts[1] + "}") + "$";
  }

  private static String mark(String mark) {
    return "\\textsuperscript{" + text(mark) + "}";
  }
}
