package sstep.report.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.function.IntUnaryOperator;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import sstep.report.figure.Pen;

/** A pen in XChart's terms. Lengths are in chart units, of which a point has {@link #UNITS}. */
final class Pens {
  /** XChart's sizes are whole numbers. */
  static final int UNITS = 10;

  static final double SHADE_OPACITY = 0.157;
  private static final double FAINT_INK = 0.42;

  private Pens() {}

  static void apply(Pen pen, XYSeries series) {
    boolean shade = pen.line() == Pen.Dash.SHADE;
    float[] dashes = dashes(pen, UNITS);
    boolean round = pen.line() == Pen.Dash.SOLID || pen.line() == Pen.Dash.DOTTED;
    BasicStroke stroke =
        new BasicStroke(
            (float) pen.width() * UNITS,
            round ? BasicStroke.CAP_ROUND : BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            10,
            dashes.length == 0 ? null : dashes,
            0);
    series.setXYSeriesRenderStyle(
        shade ? XYSeriesRenderStyle.PolygonArea : XYSeriesRenderStyle.Line);
    series.setLineStyle(shade || pen.line() == Pen.Dash.NONE ? SeriesLines.NONE : stroke);
    series.setLineColor(colour(pen));
    series.setFillColor(new Color((int) (255 * SHADE_OPACITY) << 24 | pen.rgb(), true));
    series.setMarkerColor(colour(pen));
    series.setMarker(marker(pen.marker()));
  }

  /** The lengths that are drawn and left out in turn; none for a solid line. */
  static float[] dashes(Pen pen, int point) {
    return switch (pen.line()) {
      case DASHED -> new float[] {4f * point, 2f * point};
      case DOTTED -> new float[] {0.1f * point, 1.9f * point};
      case DASH_DOTTED -> new float[] {5f * point, 1.3f * point, 0.9f * point, 1.3f * point};
      case SOLID, NONE, SHADE -> new float[0];
    };
  }

  /** A faint colour is mixed with white, not translucent, which some printers mishandle. */
  static Color colour(Pen pen) {
    IntUnaryOperator ink =
        shift ->
            (int)
                Math.round(
                    255 - (pen.faint() ? FAINT_INK : 1) * (255 - (pen.rgb() >> shift & 255)));
    return new Color(ink.applyAsInt(16), ink.applyAsInt(8), ink.applyAsInt(0));
  }

  private static Marker marker(Pen.Marker kind) {
    return switch (kind) {
      case NONE -> SeriesMarkers.NONE;
      case CIRCLE -> sized(SeriesMarkers.CIRCLE, 45, 31, 0, 0);
      case DOT -> sized(SeriesMarkers.CIRCLE, 38, 0, 0, 0);
      case TRIANGLE -> sized(SeriesMarkers.TRIANGLE_UP, 44, 0, -7, 0);
      case INVERTED_TRIANGLE -> sized(SeriesMarkers.TRIANGLE_DOWN, 50, 27, 8, 4);
      case SQUARE -> sized(SeriesMarkers.SQUARE, 41, 27, 0, 0);
      case BOX -> sized(SeriesMarkers.SQUARE, 34, 0, 0, 0);
      case DIAMOND -> sized(SeriesMarkers.DIAMOND, 40, 0, 0, 0);
      case PLUS -> strokes(9, -24, 0, 24, 0, 0, -24, 0, 24);
      case CROSS -> strokes(12, -27, -27, 27, 27, -27, 27, 27, -27);
      case STAR -> strokes(7, 0, -28, 0, 28, -24, -14, 24, 14, -24, 14, 24, -14);
      case UP_ARROW -> strokes(7, 0, 26, 0, -26, -15, 0, 0, -26, 15, 0, 0, -26);
      case DOWN_ARROW -> strokes(7, 0, -26, 0, 26, -15, 0, 0, 26, 15, 0, 0, 26);
    };
  }

  /** XChart's shape with a white hole. It centres a triangle's box, so each part has a drop. */
  private static Marker sized(Marker shape, int size, int hole, int drop, int holeDrop) {
    return new Marker() {
      @Override
      public void paint(Graphics2D g, double x, double y, int unused) {
        shape.paint(g, x, y + drop, size);
        if (hole > 0) {
          g.setColor(Color.WHITE);
          shape.paint(g, x, y + holeDrop, hole);
        }
      }
    };
  }

  /** Straight strokes, each given by the offsets x, y, x, y of its two ends. */
  private static Marker strokes(int width, int... ends) {
    return new Marker() {
      @Override
      public void paint(Graphics2D g, double x, double y, int unused) {
        g.setStroke(new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        for (int i = 0; i < ends.length; i += 4) {
          g.draw(new Line2D.Double(x + ends[i], y + ends[i + 1], x + ends[i + 2], y + ends[i + 3]));
        }
      }
    };
  }
}
