package sstep.report.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Consumer;
import sstep.report.figure.Curve;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.render.Ticks.Tick;

/**
 * Draws a page on a {@code Graphics2D}: the charts with XChart, and the lettering around them.
 *
 * @param letters draws characters at the origin, at the size {@link Typeface#EM}
 */
record Painter(Graphics2D g, Consumer<Typeface.Outline> letters) implements Surface {
  @Override
  public void text(Label label, double x, double y, double align, boolean upwards) {
    AffineTransform page = g.getTransform();
    g.setColor(label.lettering.white() ? Color.WHITE : Color.BLACK);
    g.translate(x, y);
    g.transform(AffineTransform.getQuadrantRotateInstance(upwards ? -1 : 0));
    g.translate(-align * label.width(), 0);
    label.bars.forEach(g::fill);
    AffineTransform line = g.getTransform();
    for (Label.Glyphs glyphs : label.glyphs) {
      g.transform(glyphs.place());
      letters.accept(glyphs.outline());
      g.setTransform(line);
    }
    g.setTransform(page);
  }

  @Override
  public void chart(Frame frame) {
    Rectangle2D box = frame.box;
    Scale.Stretch across = frame.x.parts().get(0);
    double size = frame.lettering.size();
    Path2D inside = new Path2D.Double();
    for (Frame.Window window : frame.windows()) {
      Scale.Stretch part = window.part();
      Charts.axes(g, window.box(), across, part, window.from());
      inside.append(window.box(), false);
      for (Tick tick : part.ticks().major()) {
        if (frame.isLabelled(part, tick)) {
          double baseline = box.getMaxY() - part.place(tick.at()) + 0.36 * size;
          text(frame.lettering.set(tick.label()), box.getX() - Frame.LABEL_GAP, baseline, 1, false);
        }
      }
    }
    boolean upright = frame.uprightNames() > 0;
    for (Tick tick : across.ticks().major()) {
      Label label = frame.lettering.set(tick.label());
      double x = box.getX() + across.place(tick.at());
      double top = box.getMaxY() + Frame.LABEL_GAP;
      if (upright) {
        text(label, x + 0.36 * size, top, 1, true);
      } else {
        double last = box.getMaxX() + PageLayout.GUTTER - 2 - label.width() / 2;
        text(label, Math.min(x, last), top + 0.85 * size, 0.5, false);
      }
    }
    Tracing tracing = new Tracing(frame);
    g.setClip(inside);
    Charts.series(g, box, tracing.lines, frame.x::place, frame.y::place);
    g.setClip(null);
    Charts.series(g, box, tracing.markers, frame.x::place, frame.y::place);
  }

  @Override
  public void sample(Pen pen, double x, double y) {
    double end = Legend.SAMPLE;
    boolean shade = pen.line() == Pen.Dash.SHADE;
    Points stroke =
        shade
            ? Points.of(new double[] {0, end, end, 0}, new double[] {0, 0, 6, 6})
            : Points.level(0, end, 3);
    Curve line = new Curve(stroke, pen.with(Pen.Marker.NONE), Curve.Role.DATA);
    Curve marker = new Curve(Points.level(end / 2, end / 2, 3).slice(0, 1), pen, Curve.Role.DATA);
    // A faint key stands for one band, and a full one for a band that lies on another.
    List<Curve> series = List.of(line, shade && !pen.faint() ? line : marker);
    Charts.series(
        g, new Rectangle2D.Double(x - end / 2, y - 3, end, 6), series, at -> at, at -> at);
  }

  @Override
  public void rule(Line2D line, Color colour) {
    g.setColor(colour);
    g.setStroke(new BasicStroke(0.5f));
    g.draw(line);
  }

  @Override
  public void fill(Rectangle2D box, Color colour) {
    g.setColor(colour);
    g.fill(box);
  }
}
