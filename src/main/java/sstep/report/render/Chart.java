package sstep.report.render;

import java.awt.geom.Rectangle2D;
import sstep.report.figure.Panel;

/** What fills a panel's box, with the labels of its ticks. */
interface Chart {
  static Chart of(Panel panel, Rectangle2D box, Lettering lettering) {
    return panel
        .heatMap()
        .<Chart>map(map -> new HeatMapFrame(panel, map, box, lettering))
        .orElseGet(() -> new Frame(panel, box, lettering));
  }

  /** The width of the y axis's tick labels, which depends on the box's height alone. */
  double tickWidth();

  /** Names that would meet side by side read upwards; this is their height, or else 0. */
  double uprightNames();

  void drawOn(Surface surface);
}
