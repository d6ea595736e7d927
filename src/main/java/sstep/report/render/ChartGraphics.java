package sstep.report.render;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.apache.batik.ext.awt.g2d.DefaultGraphics2D;
import org.apache.batik.ext.awt.g2d.GraphicContext;
import org.knowm.xchart.XYChart;

/**
 * Passes what XChart paints on to a page. XChart strokes each segment of a line alone, which
 * restarts the dashes at every point and makes a bound look solid; here they become one path.
 */
final class ChartGraphics extends DefaultGraphics2D {
  private final Graphics2D page;
  private final Path2D line = new Path2D.Double();
  private List<Object> lineStyle = List.of();

  private ChartGraphics(Graphics2D page) {
    super(true);
    this.page = page;
    gc = new GraphicContext();
    // XChart puts back the hint that it finds, and Batik takes no null.
    setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
  }

  /** Paints a chart into a box of the page, with so many chart units to a point. */
  static void paint(XYChart chart, Graphics2D page, Rectangle2D box, int units, boolean turned) {
    int width = (int) Math.round(units * (turned ? box.getHeight() : box.getWidth()));
    int height = (int) Math.round(units * (turned ? box.getWidth() : box.getHeight()));
    AffineTransform before = page.getTransform();
    page.translate(box.getX(), turned ? box.getMaxY() : box.getY());
    page.scale(
        box.getWidth() / (turned ? height : width), box.getHeight() / (turned ? width : height));
    page.transform(AffineTransform.getQuadrantRotateInstance(turned ? -1 : 0));
    ChartGraphics relay = new ChartGraphics(page);
    chart.paint(relay, width, height);
    relay.endLine();
    page.setTransform(before);
  }

  @Override
  public void draw(Shape shape) {
    List<Object> style = List.of(getColor(), getStroke());
    if (!(shape instanceof Line2D next
        && style.equals(lineStyle)
        && next.getP1().equals(line.getCurrentPoint()))) {
      endLine();
      lineStyle = style;
      page.setColor(getColor());
      // XChart's border has dashes with no gaps, between which viewers show seams.
      page.setStroke(shape instanceof Rectangle2D ? new BasicStroke() : getStroke());
    }
    line.append(shape, true);
  }

  @Override
  public void fill(Shape shape) {
    if (getColor().getAlpha() > 0) {
      endLine();
      page.setColor(getColor());
      page.fill(shape);
    }
  }

  /** Batik's prints a line. */
  @Override
  public void dispose() {}

  private void endLine() {
    if (line.getCurrentPoint() != null) {
      page.draw(line);
      line.reset();
    }
  }
}
