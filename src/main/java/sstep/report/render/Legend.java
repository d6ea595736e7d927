package sstep.report.render;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sstep.report.figure.Figure;
import sstep.report.figure.LegendEntry;
import sstep.report.figure.Pen;

/** Keys in aligned columns. A legend has a strip of the page to itself, so it covers no data. */
final class Legend {
  static final double SAMPLE = 22;
  private static final double INDENT = SAMPLE + 4;
  private static final double BETWEEN = 12;

  private final Lettering lettering;
  private final List<List<Item>> columns;

  private record Item(Pen pen, List<Label> lines) {}

  Legend(List<LegendEntry> keys, Lettering lettering, double room) {
    this.lettering = lettering;
    List<Item> items =
        keys.stream()
            .map(k -> new Item(k.pen(), lettering.wrap(k.label(), room - INDENT, 3)))
            .toList();
    int rows = 1;
    while (rows < items.size() && width(Figure.split(items, rows)) > room) {
      rows++;
    }
    columns = Figure.split(items, rows);
  }

  /** Adds the legend to the parts of a page, and gives the y below it. */
  double place(List<Consumer<Surface>> parts, double centre, double top) {
    double left = centre - width(columns) / 2;
    double bottom = top;
    for (List<Item> column : columns) {
      double x = left;
      double y = top;
      for (Item item : column) {
        double middle = y + lettering.leading() / 2;
        parts.add(surface -> surface.sample(item.pen(), x + SAMPLE / 2, middle));
        for (Label line : item.lines()) {
          double baseline = y + lettering.leading() / 2 + 0.33 * lettering.size();
          parts.add(surface -> surface.text(line, x + INDENT, baseline, 0, false));
          y += lettering.leading();
        }
      }
      bottom = Math.max(bottom, y);
      left += width(List.of(column)) + BETWEEN;
    }
    return bottom;
  }

  private static double width(List<List<Item>> columns) {
    double width = -BETWEEN;
    for (List<Item> column : columns) {
      Stream<Label> lines = column.stream().flatMap(item -> item.lines().stream());
      width += INDENT + lines.mapToDouble(Label::width).max().orElse(0) + BETWEEN;
    }
    return width;
  }
}
