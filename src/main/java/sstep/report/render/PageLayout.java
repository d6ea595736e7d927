package sstep.report.render;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sstep.report.figure.Figure;
import sstep.report.figure.HeatMap;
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

  private static final double TALLEST_FRAME = 12 * Width.CM;

  private final List<Consumer<Surface>> parts = new ArrayList<>();
  private final double width;
  private final int columns;
  private final double cell;
  private final double size;
  private final Lettering lettering;
  private final double leading;
  private final double frameHeight;

  /** For each column, the distance from its left edge to its frames. */
  private final double[] indents;

  private final boolean lettered;
  private int placed;
  private double y = MARGIN;

  private PageLayout(Figure figure, double width, FontFamily font) {
    this.width = width;
    int wanted = figure.columns();
    int most = mostColumns(width);
    columns = Math.min(wanted, (int) Math.ceil(wanted / Math.ceil((double) wanted / most)));
    cell = (width - MARGIN) / columns;
    size = cell >= 7.5 * Width.CM ? 8.5 : cell >= 5.5 * Width.CM ? 8 : 7;
    // Times is smaller than Helvetica at one size.
    lettering = new Lettering(font, font == FontFamily.SERIF ? size + 0.5 : size);
    leading = lettering.leading();
    double forCurves = Math.max(96, Math.min((figure.rows().size() > 2 ? 0.54 : 0.62) * cell, 230));
    // Each row of a heat map gets a line of text, as far as a page allows.
    double forNames = figure.panels().get(0).y().names().size() * 1.25 * lettering.size();
    frameHeight = Math.max(forCurves, Math.min(forNames, TALLEST_FRAME));
    indents = new double[columns];
    for (Figure.PanelRow row : figure.rows()) {
      for (int p = 0; p < row.panels().size(); p++) {
        Panel panel = row.panels().get(p);
        Chart trial = Chart.of(panel, new Rectangle2D.Double(0, 0, cell, frameHeight), lettering);
        double indent =
            MARGIN + yLabel(panel).size() * leading + trial.tickWidth() + 2 * Frame.LABEL_GAP;
        indents[p % columns] = Math.max(indents[p % columns], Math.min(indent, 0.6 * cell));
      }
    }
    lettered = figure.panels().size() > 1 && figure.panels().size() <= 26;
  }

  /** How many panels fit side by side on a page of so many points. */
  static int mostColumns(double width) {
    return Math.max(1, (int) (width / NARROWEST_PANEL));
  }

  static Page of(Figure figure, Optional<Width> chosen, FontFamily font) {
    double natural =
        Width.CM
            * switch (figure.columns()) {
              case 1 -> 10;
              case 2 -> 17;
              default -> 6.5 * figure.columns();
            };
    double printed = chosen.map(Width::points).orElse(natural);
    double zoom = Math.max(1, printed / Math.max(natural, WIDEST_UNZOOMED));
    PageLayout layout = new PageLayout(figure, printed / zoom, font);
    layout.figure(figure);
    Text name = figure.title().isEmpty() ? figure.panels().get(0).title() : figure.title();
    return new Page(name.toString(), layout.width, layout.y + MARGIN, zoom, font, layout.parts);
  }

  private void figure(Figure figure) {
    for (Label line : lettering.larger(1.5).wrap(figure.title(), width - 2 * MARGIN, 5)) {
      y += line.lettering.leading();
      text(line, width / 2, y - 0.35 * size, 0.5, false);
    }
    for (Label line : lettering.wrap(figure.subtitle(), width - 2 * MARGIN, 3)) {
      y += leading;
      text(line, width / 2, y - 0.35 * size, 0.5, false);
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
    Optional<HeatMap> map = figure.panels().get(0).heatMap();
    if (map.isPresent()) {
      y = new ColourBar(map.get().scale()).place(parts, lettering, width, y);
    }
    legend(shared);
  }

  private static List<LegendEntry> keys(List<Panel> panels) {
    return Stream.concat(
            panels.stream().flatMap(panel -> panel.keys().stream()),
            panels.stream().flatMap(Frame::laneKeys))
        .distinct()
        .toList();
  }

  private void heading(Text heading) {
    for (Label line : lettering.larger(0.5).wrap(heading, width - 2 * MARGIN, 4)) {
      y += leading;
      text(line, MARGIN, y - 0.2 * size, 0, false);
    }
    if (!heading.isEmpty()) {
      y += 0.35 * size;
      rule(MARGIN, y, width - MARGIN, y, Color.GRAY);
      y += 0.2 * size;
    }
  }

  private void legend(List<LegendEntry> keys) {
    if (!keys.isEmpty()) {
      y = new Legend(keys, lettering, width - 2 * MARGIN).place(parts, width / 2, y) + 0.2 * size;
    }
  }

  private void line(List<Panel> panels) {
    List<List<Label>> titles = new ArrayList<>();
    for (Panel panel : panels) {
      Text letter = lettered ? Text.plain("(" + (char) ('a' + placed++) + ") ") : Text.EMPTY;
      List<Label> title = lettering.wrap(letter.plus(panel.title()), cell - GUTTER, 5);
      title.addAll(lettering.wrap(panel.note(), cell - GUTTER, 4));
      titles.add(title);
    }
    double top = y + titles.stream().mapToInt(List::size).max().orElse(0) * leading + 0.4 * size;
    for (int c = 0; c < panels.size(); c++) {
      Panel panel = panels.get(c);
      Rectangle2D box =
          new Rectangle2D.Double(
              c * cell + indents[c], top, cell - indents[c] - GUTTER + MARGIN, frameHeight);
      Chart chart = Chart.of(panel, box, lettering);
      parts.add(chart::drawOn);
      if (panel.isEmpty()) {
        text(
            lettering.set(Text.plain("no values")), box.getCenterX(), box.getCenterY(), 0.5, false);
      }
      over(box, titles.get(c), top - 0.55 * size - (titles.get(c).size() - 1) * leading);
      double below = box.getMaxY() + Frame.LABEL_GAP + Math.max(1.05 * size, chart.uprightNames());
      List<Label> xLabel = lettering.wrap(panel.x().label(), cell - GUTTER, 2);
      over(box, xLabel, below + 1.05 * size);
      y = Math.max(y, below + xLabel.size() * leading + 0.6 * size);
      List<Label> yLabel = yLabel(panel);
      for (int i = 0; i < yLabel.size(); i++) {
        text(
            yLabel.get(i),
            c * cell + MARGIN + 0.95 * size + i * leading,
            box.getCenterY(),
            0.5,
            true);
      }
    }
  }

  /** Centres lines on a frame; one that is wider reaches out to the left, over the tick labels. */
  private void over(Rectangle2D box, List<Label> lines, double firstBaseline) {
    for (int i = 0; i < lines.size(); i++) {
      double centre = Math.min(box.getCenterX(), box.getMaxX() - lines.get(i).width() / 2);
      text(lines.get(i), centre, firstBaseline + i * leading, 0.5, false);
    }
  }

  private List<Label> yLabel(Panel panel) {
    return lettering.wrap(panel.y().label(), frameHeight + 2 * size, 2);
  }

  private void text(Label label, double x, double baseline, double align, boolean upwards) {
    parts.add(surface -> surface.text(label, x, baseline, align, upwards));
  }

  private void rule(double x0, double y0, double x1, double y1, Color colour) {
    parts.add(surface -> surface.rule(new Line2D.Double(x0, y0, x1, y1), colour));
  }
}
