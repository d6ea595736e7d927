package sstep.report.render;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sstep.report.figure.Figure;
import sstep.report.figure.LegendEntry;
import sstep.report.figure.Panel;
import sstep.report.figure.Text;

/**
 * Lays a figure out from top to bottom. On a narrow page the lettering does not shrink below 7
 * points; the rows are folded instead.
 */
final class PageLayout {
  /** The free space to the right of each frame. */
  static final double GUTTER = 12;

  private static final double MARGIN = 3;
  private static final double NARROWEST_PANEL = 3.95 * Width.CM;
  private static final double WIDEST_UNZOOMED = 20 * Width.CM;

  private final List<Mark> marks = new ArrayList<>();
  private final double width;
  private final int columns;
  private final double cell;
  private final double size;
  private final double leading;
  private final double frameHeight;

  /** For each column, the distance from its left edge to its frames. */
  private final double[] indents;

  private final boolean lettered;
  private int placed;
  private double y = MARGIN;

  private PageLayout(Figure figure, double width) {
    this.width = width;
    int wanted = figure.columns();
    int most = Math.max(1, (int) (width / NARROWEST_PANEL));
    columns = Math.min(wanted, (int) Math.ceil(wanted / Math.ceil((double) wanted / most)));
    cell = (width - MARGIN) / columns;
    size = cell >= 7.5 * Width.CM ? 8.5 : cell >= 5.5 * Width.CM ? 8 : 7;
    leading = size * Label.LEADING;
    frameHeight = Math.max(96, Math.min((figure.rows().size() > 2 ? 0.54 : 0.62) * cell, 230));
    indents = new double[columns];
    for (Figure.PanelRow row : figure.rows()) {
      for (int p = 0; p < row.panels().size(); p++) {
        Panel panel = row.panels().get(p);
        double indent =
            MARGIN
                + yLabel(panel).size() * leading
                + Frame.tickWidth(panel, frameHeight, size)
                + Frame.LABEL_GAP
                + 3;
        indents[p % columns] = Math.max(indents[p % columns], Math.min(indent, 0.6 * cell));
      }
    }
    lettered = figure.panels().size() > 1 && figure.panels().size() <= 26;
  }

  static Page of(Figure figure, Optional<Width> chosen) {
    double natural =
        Width.CM
            * switch (figure.columns()) {
              case 1 -> 10;
              case 2 -> 17;
              default -> 6.5 * figure.columns();
            };
    double printed = chosen.map(Width::points).orElse(natural);
    double zoom = Math.max(1, printed / Math.max(natural, WIDEST_UNZOOMED));
    PageLayout layout = new PageLayout(figure, printed / zoom);
    layout.figure(figure);
    Text name = figure.title().isEmpty() ? figure.panels().get(0).title() : figure.title();
    return new Page(name.toString(), layout.width, layout.y + MARGIN, zoom, layout.marks);
  }

  private void figure(Figure figure) {
    for (Label line : Label.wrap(figure.title(), size + 1.5, width - 2 * MARGIN, 5)) {
      y += (size + 1.5) * Label.LEADING;
      marks.addAll(line.centredAt(width / 2, y - 0.35 * size));
    }
    y += figure.title().isEmpty() ? 0 : 0.4 * size;
    // A pen that means different things in different rows is explained under each of them.
    List<LegendEntry> all = keys(figure.panels());
    List<LegendEntry> shared =
        all.stream()
            .filter(key -> all.stream().filter(k -> k.pen().equals(key.pen())).count() == 1)
            .toList();
    for (Figure.PanelRow row : figure.rows()) {
      heading(row.heading());
      Figure.split(row.panels(), columns).forEach(this::line);
      legend(keys(row.panels()).stream().filter(key -> !shared.contains(key)).toList());
    }
    legend(shared);
  }

  private static List<LegendEntry> keys(List<Panel> panels) {
    return Stream.concat(
            panels.stream().flatMap(panel -> panel.keys().stream()),
            panels.stream().flatMap(panel -> Frame.laneKeys(panel).stream()))
        .distinct()
        .toList();
  }

  private void heading(Text heading) {
    for (Label line : Label.wrap(heading, size + 0.5, width - 2 * MARGIN, 4)) {
      y += leading;
      marks.addAll(line.at(MARGIN, y - 0.2 * size));
    }
    if (!heading.isEmpty()) {
      y += 0.35 * size;
      marks.add(new Mark.Stroke(new Line2D.Double(MARGIN, y, width - MARGIN, y), Color.GRAY, 0.4));
      y += 0.2 * size;
    }
  }

  private void legend(List<LegendEntry> keys) {
    if (!keys.isEmpty()) {
      Legend legend = new Legend(keys, size, width - 2 * MARGIN);
      marks.addAll(legend.at(width / 2, y));
      y += legend.height() + 0.2 * size;
    }
  }

  private void line(List<Panel> panels) {
    List<List<Label>> titles = new ArrayList<>();
    List<List<Label>> xLabels = new ArrayList<>();
    for (Panel panel : panels) {
      Text letter = lettered ? Text.plain("(" + (char) ('a' + placed++) + ") ") : Text.EMPTY;
      List<Label> title =
          new ArrayList<>(Label.wrap(letter.plus(panel.title()), size, cell - GUTTER, 5));
      title.addAll(Label.wrap(panel.note(), size, cell - GUTTER, 4));
      titles.add(title);
      xLabels.add(Label.wrap(panel.x().label(), size, cell - GUTTER, 2));
    }
    double top = y + mostLines(titles) * leading + 0.4 * size;
    double below = top + frameHeight + Frame.LABEL_GAP + 1.05 * size;
    for (int c = 0; c < panels.size(); c++) {
      Panel panel = panels.get(c);
      Rectangle2D box =
          new Rectangle2D.Double(
              c * cell + indents[c], top, cell - indents[c] - GUTTER + MARGIN, frameHeight);
      marks.addAll(Tracing.of(panel, new Frame(panel, box, size)));
      over(box, titles.get(c), top - 0.55 * size - (titles.get(c).size() - 1) * leading);
      over(box, xLabels.get(c), below + 1.05 * size);
      List<Label> yLabel = yLabel(panel);
      for (int i = 0; i < yLabel.size(); i++) {
        double baseline = c * cell + MARGIN + 0.95 * size + i * leading;
        marks.addAll(yLabel.get(i).upwardsAt(baseline, box.getCenterY()));
      }
    }
    y = below + mostLines(xLabels) * leading + 0.6 * size;
  }

  /** Centres lines on a frame; one that is wider reaches out to the left, over the tick labels. */
  private void over(Rectangle2D box, List<Label> lines, double firstBaseline) {
    for (int i = 0; i < lines.size(); i++) {
      Label line = lines.get(i);
      double centre = Math.min(box.getCenterX(), box.getMaxX() - line.width() / 2);
      marks.addAll(line.centredAt(centre, firstBaseline + i * leading));
    }
  }

  private List<Label> yLabel(Panel panel) {
    return Label.wrap(panel.y().label(), size, frameHeight + 2 * size, 2);
  }

  private static int mostLines(List<List<Label>> labels) {
    return labels.stream().mapToInt(List::size).max().orElse(0);
  }
}
