package sstep.report.render;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.List;
import sstep.report.figure.HeatMap;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Text;

/** A heat map at its place on the page: its cells, and the names of its rows and columns. */
record HeatMapFrame(Panel panel, HeatMap map, Rectangle2D box, Lettering lettering)
    implements Chart {
  private static final Color NO_VALUE = new Color(0xE0E0E0);

  /** The white line between cells, as a share of a cell, and at most in points. */
  private static final double SEAM = 0.05;

  private static final double WIDEST_SEAM = 0.6;

  /** Longer names, which are words, read upwards where they would meet. Numbers are thinned out. */
  private static final int LONGEST_THINNED = 4;

  private double cellWidth() {
    return box.getWidth() / panel.x().names().size();
  }

  private double cellHeight() {
    return box.getHeight() / panel.y().names().size();
  }

  @Override
  public double tickWidth() {
    return widest(panel.y().names());
  }

  @Override
  public double uprightNames() {
    List<Text> names = panel.x().names();
    boolean words = names.stream().anyMatch(name -> name.toString().length() > LONGEST_THINNED);
    return words && widest(names) + Frame.LABEL_GAP > cellWidth() ? widest(names) : 0;
  }

  private double widest(List<Text> texts) {
    return texts.stream().mapToDouble(text -> lettering.set(text).width()).max().orElse(0);
  }

  @Override
  public void drawOn(Surface surface) {
    ColourBar colours = new ColourBar(map.scale());
    double size = lettering.size() - 1;
    boolean printed =
        cellHeight() > 1.2 * size
            && map.cells().stream()
                .allMatch(
                    cell ->
                        new Lettering(lettering.font(), size).set(cell.text()).width() + 2
                            < cellWidth());
    double seam = Math.min(WIDEST_SEAM, SEAM * Math.min(cellWidth(), cellHeight()));
    for (HeatMap.Cell cell : map.cells()) {
      Rectangle2D area =
          new Rectangle2D.Double(
              box.getX() + cell.column() * cellWidth() + seam / 2,
              box.getMaxY() - (cell.row() + 1) * cellHeight() + seam / 2,
              cellWidth() - seam,
              cellHeight() - seam);
      Color colour = map.scale().places(cell.value()) ? colours.colour(cell.value()) : NO_VALUE;
      surface.fill(area, colour);
      boolean dark =
          0.3 * colour.getRed() + 0.59 * colour.getGreen() + 0.11 * colour.getBlue() < 128;
      if (cell.marker() != Pen.Marker.NONE) {
        Pen pen = (dark ? Pen.GREY.coloured(0xFFFFFF) : Pen.GREY).with(Pen.Dash.NONE);
        surface.sample(pen.with(cell.marker()), area.getCenterX(), area.getCenterY());
      } else if (printed) {
        Label value = new Lettering(lettering.font(), size, dark).set(cell.text());
        surface.text(value, area.getCenterX(), area.getCenterY() + 0.35 * size, 0.5, false);
      }
    }
    nameRows(surface);
    nameColumns(surface);
  }

  private void nameRows(Surface surface) {
    List<Text> names = panel.y().names();
    int every = (int) Math.ceil(1.05 * lettering.size() / cellHeight());
    for (int row = 0; row < names.size(); row += every) {
      double baseline = box.getMaxY() - (row + 0.5) * cellHeight() + 0.36 * lettering.size();
      surface.text(lettering.set(names.get(row)), box.getX() - Frame.LABEL_GAP, baseline, 1, false);
    }
  }

  private void nameColumns(Surface surface) {
    List<Text> names = panel.x().names();
    boolean upright = uprightNames() > 0;
    double size = lettering.size();
    int every =
        (int) Math.ceil((upright ? 1.05 * size : widest(names) + Frame.LABEL_GAP) / cellWidth());
    double top = box.getMaxY() + Frame.LABEL_GAP;
    for (int column = 0; column < names.size(); column += every) {
      Label name = lettering.set(names.get(column));
      double x = box.getX() + (column + 0.5) * cellWidth();
      if (upright) {
        surface.text(name, x + 0.36 * size, top, 1, true);
      } else {
        surface.text(name, x, top + 0.85 * size, 0.5, false);
      }
    }
  }
}
