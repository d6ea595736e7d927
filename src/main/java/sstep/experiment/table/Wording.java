package sstep.experiment.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import sstep.experiment.figure.Styles;
import sstep.report.Rounded;

/** A table's headings and entries as text, before a format escapes them. */
record Wording(Pivot pivot, Styles styles, int digits) {
  private static final String MISSING = "–";

  /** One column of entries: the values of the keys across, and a column of the summary. */
  record Column(List<String> place, String value) {}

  List<Column> columns() {
    return pivot.columns().stream()
        .flatMap(place -> pivot.values().stream().map(value -> new Column(place, value)))
        .toList();
  }

  /** The headings of the columns that name a row. */
  List<String> keyHeadings() {
    return pivot.rowKeys().stream().map(this::heading).toList();
  }

  List<String> names(List<String> row) {
    return IntStream.range(0, row.size())
        .mapToObj(
            k ->
                styles
                    .label(pivot.rowKeys().get(k), row.get(k))
                    .orElse(row.get(k).isEmpty() ? MISSING : row.get(k)))
        .toList();
  }

  /** A column's heading, from its widest group to itself. A lone value goes without saying. */
  List<String> headings(Column column) {
    List<String> levels = new ArrayList<>();
    for (int k = 0; k < column.place().size(); k++) {
      String key = pivot.columnKeys().get(k);
      String value = column.place().get(k);
      boolean needsKey = value.matches("|true|false|none|[-\\d.].*");
      levels.add(
          styles
              .label(key, value)
              .orElse(
                  needsKey ? heading(key) + " = " + (value.isEmpty() ? "none" : value) : value));
    }
    if (levels.isEmpty() || pivot.values().size() > 1) {
      levels.add(heading(column.value()));
    }
    return levels;
  }

  private String heading(String name) {
    return styles.heading(name).orElse(name);
  }

  Entry entry(List<String> row, Column column) {
    return pivot.entry(row, column.place(), column.value());
  }

  /**
   * How a format sets the parts of an entry.
   *
   * @param text escapes words
   * @param numeral sets a number such as 1.7e-15
   * @param range sets the range, whose numbers are set already
   * @param mark sets the mark of failures
   */
  record Markup(
      UnaryOperator<String> text,
      UnaryOperator<String> numeral,
      UnaryOperator<String> range,
      UnaryOperator<String> mark) {}

  /** A median, its range, and the mark of failures. */
  String entry(List<String> row, Column column, Markup markup) {
    Entry entry = entry(row, column);
    DoubleFunction<String> number =
        x ->
            Double.isFinite(x)
                ? markup.numeral().apply(Rounded.of(x, digits))
                : markup
                    .text()
                    .apply(
                        Double.isNaN(x)
                            ? MISSING
                            : x < 0 ? "−∞" : column.value().contains("_to_") ? "never" : "∞");
    if (!entry.words().isEmpty()) {
      return markup.text().apply(entry.words());
    }
    String range =
        entry.low() < entry.high()
            ? " "
                + markup
                    .range()
                    .apply(
                        "[" + number.apply(entry.low()) + ", " + number.apply(entry.high()) + "]")
            : "";
    String failures =
        entry.failed() == 0
            ? ""
            : markup
                .mark()
                .apply("†" + (entry.runs() == 1 ? "" : entry.failed() + "/" + entry.runs()));
    return number.apply(entry.median()) + range + failures;
  }

  /** What explains the marks that occur. */
  List<String> notes() {
    List<Entry> all = pivot.values().stream().flatMap(pivot::entries).toList();
    int most = all.stream().mapToInt(Entry::runs).max().orElse(0);
    List<String> notes = new ArrayList<>();
    if (most > 1) {
      boolean same = all.stream().allMatch(entry -> entry.runs() == most);
      notes.add("Median [least, greatest] of " + (same ? "" : "up to ") + most + " runs.");
    }
    if (all.stream().anyMatch(entry -> entry.failed() > 0)) {
      notes.add((most > 1 ? "†k/n: k of n runs" : "† The run") + " broke off or did not converge.");
    }
    return notes;
  }
}
