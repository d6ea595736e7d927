package sstep.report.render;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import sstep.report.figure.Figure;
import sstep.report.figure.LegendEntry;
import sstep.report.figure.Pen;

/** Keys in aligned columns. A legend has a strip of the page to itself, so it covers no data. */
final class Legend {
  private static final double SAMPLE = 22;
  private static final double AFTER_SAMPLE = 4;
  private static final double BETWEEN = 12;

  private final double size;
  private final List<List<Entry>> columns;

  private record Entry(Pen pen, List<Label> lines) {}

  Legend(List<LegendEntry> keys, double size, double room) {
    this.size = size;
    List<Entry> entries =
        keys.stream()
            .map(
                k ->
                    new Entry(
                        k.pen(), Label.wrap(k.label(), size, room - SAMPLE - AFTER_SAMPLE, 3)))
            .toList();
    int rows = 1;
    while (rows < entries.size() && width(Figure.split(entries, rows)) > room) {
      rows++;
    }
    columns = Figure.split(entries, rows);
  }

  double height() {
    int lines =
        columns.stream()
            .mapToInt(column -> column.stream().mapToInt(e -> Math.max(1, e.lines().size())).sum())
            .max()
            .orElse(0);
    return lines * size * Label.LEADING;
  }

  List<Mark> at(double centre, double top) {
    List<Mark> marks = new ArrayList<>();
    double left = centre - width(columns) / 2;
    double leading = size * Label.LEADING;
    for (List<Entry> column : columns) {
      double middle = top + leading / 2;
      for (Entry entry : column) {
        marks.addAll(sample(entry.pen(), left, middle));
        for (int i = 0; i < entry.lines().size(); i++) {
          double baseline = middle + i * leading + 0.33 * size;
          marks.addAll(entry.lines().get(i).at(left + SAMPLE + AFTER_SAMPLE, baseline));
        }
        middle += leading * Math.max(1, entry.lines().size());
      }
      left += width(List.of(column)) + BETWEEN;
    }
    return marks;
  }

  private static List<Mark> sample(Pen pen, double left, double y) {
    List<Mark> marks =
        new ArrayList<>(Pens.line(new Line2D.Double(left, y, left + SAMPLE, y), pen));
    if (pen.line() == Pen.Dash.SHADE) {
      Mark shade = Pens.shade(new Rectangle2D.Double(left, y - 3, SAMPLE, 6), pen);
      marks.add(shade);
      // A faint key stands for one band, and a full one for a band that lies on another.
      if (!pen.faint()) {
        marks.add(shade);
      }
    }
    marks.addAll(Pens.marker(left + SAMPLE / 2, y, pen));
    return marks;
  }

  private static double width(List<List<Entry>> columns) {
    double width = -BETWEEN;
    for (List<Entry> column : columns) {
      double text =
          column.stream()
              .flatMap(e -> e.lines().stream())
              .mapToDouble(Label::width)
              .max()
              .orElse(0);
      width += SAMPLE + AFTER_SAMPLE + text + BETWEEN;
    }
    return width;
  }
}
