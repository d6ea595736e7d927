package sstep.report.render;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import sstep.report.figure.Pen;

/** What a page is drawn on, in points from its top left corner. */
interface Surface {
  /** {@code align} says which point of the baseline is given: 0 its start, 1 its end. */
  void text(Label label, double x, double y, double align, boolean upwards);

  /** A panel's axes with their tick labels, and its curves. */
  void chart(Frame frame);

  /** A legend's sample of a pen, centred on a point. */
  void sample(Pen pen, double x, double y);

  /** A thin line. */
  void rule(Line2D line, Color colour);

  void fill(Rectangle2D box, Color colour);
}
