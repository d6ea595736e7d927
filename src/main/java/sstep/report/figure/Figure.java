package sstep.report.figure;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Rows of panels under a title and a subtitle, which may be empty. A row too long for the page is
 * folded.
 */
public record Figure(Text title, Text subtitle, List<PanelRow> rows) {
  /** Panels side by side, under a heading that may be empty. */
  public record PanelRow(Text heading, List<Panel> panels) {
    public PanelRow {
      panels = List.copyOf(panels);
    }
  }

  public Figure {
    rows = List.copyOf(rows);
    if (rows.isEmpty() || rows.stream().anyMatch(row -> row.panels().isEmpty())) {
      throw new IllegalArgumentException("a figure, and each of its rows, needs a panel");
    }
  }

  /** The panels in reading order, so many to a row. */
  public static Figure grid(Text title, List<Panel> panels, int columns) {
    return new Figure(
        title,
        Text.EMPTY,
        split(panels, columns).stream().map(row -> new PanelRow(Text.EMPTY, row)).toList());
  }

  /** Consecutive parts of a list, all but the last of the given length. */
  public static <T> List<List<T>> split(List<T> items, int length) {
    return IntStream.iterate(0, i -> i < items.size(), i -> i + length)
        .mapToObj(i -> items.subList(i, Math.min(items.size(), i + length)))
        .toList();
  }

  /** This figure with each panel changed, in reading order. */
  public Figure map(UnaryOperator<Panel> change) {
    return new Figure(
        title,
        subtitle,
        rows.stream()
            .map(row -> new PanelRow(row.heading(), row.panels().stream().map(change).toList()))
            .toList());
  }

  public List<Panel> panels() {
    return rows.stream().flatMap(row -> row.panels().stream()).toList();
  }

  /** The length of the longest row. */
  public int columns() {
    return rows.stream().mapToInt(row -> row.panels().size()).max().orElseThrow();
  }
}
