package sstep.report.render;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import sstep.report.figure.Axis;
import sstep.report.figure.Curve;
import sstep.report.figure.Curve.Role;
import sstep.report.figure.LegendEntry;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.figure.Text;
import sstep.report.render.Ticks.Tick;

/** A panel at its place on the page, with its two scales. */
final class Frame implements Chart {
  /** The strip along the top or bottom edge where values without a place get their arrows. */
  static final double LANE = 8;

  static final double LABEL_GAP = 3;
  private static final double INSET = 3;

  final Panel panel;
  final Rectangle2D box;
  final Lettering lettering;
  final Scale x;
  final Scale y;

  /** The whole box, or the lower or upper part of a broken axis; it starts {@code from} up. */
  record Window(Rectangle2D box, Scale.Stretch part, double from) {}

  Frame(Panel panel, Rectangle2D box, Lettering lettering) {
    this.panel = panel;
    this.box = box;
    this.lettering = lettering;
    Axis axis = panel.x();
    boolean fromZero = axis.anchor() == 0 && !(axis.range().low() > 0);
    // A marker on the last point needs room; a long curve may run into the frame.
    boolean flush = fromZero && points(panel, Role.DATA).anyMatch(points -> points.size() > 40);
    DoubleStream xs = points(panel, Role.DATA, Role.BOUND).flatMapToDouble(Points::xs);
    double start = inset(axis.range().low(), fromZero ? 0 : 2 * INSET);
    double end = box.getWidth() - inset(axis.range().high(), flush ? 0 : 2 * INSET);
    double size = lettering.size();
    ToDoubleFunction<Text> room = label -> lettering.set(label).width() + 1.1 * size;
    x = new Scale(axis, xs, DoubleStream.empty(), start, end, room);
    Axis up = panel.y();
    double low = hasZero(panel) ? LANE + 1 : inset(up.range().low(), up.anchor() == 0 ? 0 : INSET);
    double high =
        box.getHeight() - (hasInfinity(panel) ? LANE + 1 : inset(up.range().high(), INSET));
    DoubleStream data = values(panel, Role.DATA);
    y = new Scale(up, data, values(panel, Role.BOUND), low, high, label -> 1.75 * size);
  }

  /** An end that the user gave lies on the frame. */
  private static double inset(double givenEnd, double usual) {
    return Double.isNaN(givenEnd) ? usual : 0;
  }

  /** The keys that explain the arrows in the panel's lanes. */
  static Stream<LegendEntry> laneKeys(Panel panel) {
    Pen pen = Pen.GREY.with(Pen.Dash.NONE);
    return Stream.concat(
        Stream.of(new LegendEntry(panel.y().infinite(), pen.with(Pen.Marker.UP_ARROW)))
            .filter(key -> hasInfinity(panel)),
        Stream.of(new LegendEntry(Text.plain("exactly zero"), pen.with(Pen.Marker.DOWN_ARROW)))
            .filter(key -> hasZero(panel)));
  }

  private static boolean hasInfinity(Panel panel) {
    return values(panel, Role.DATA, Role.BOUND).anyMatch(y -> y == Double.POSITIVE_INFINITY);
  }

  private static boolean hasZero(Panel panel) {
    return !panel.y().places(0) && values(panel, Role.DATA, Role.BOUND).anyMatch(y -> y == 0);
  }

  /** The y of the points in view. */
  private static DoubleStream values(Panel panel, Role... roles) {
    return points(panel, roles).flatMapToDouble(p -> p.where(i -> panel.x().shows(p.x(i))).ys());
  }

  private static Stream<Points> points(Panel panel, Role... roles) {
    return panel.extent().filter(curve -> List.of(roles).contains(curve.role())).map(Curve::points);
  }

  List<Window> windows() {
    if (y.parts().size() == 1) {
      return List.of(new Window(box, y.parts().get(0), 0));
    }
    double cut = y.parts().get(0).end() + Scale.CLEARANCE;
    return List.of(window(0, 0, cut), window(1, cut + Scale.GAP, box.getHeight()));
  }

  private Window window(int part, double from, double to) {
    Rectangle2D area =
        new Rectangle2D.Double(box.getX(), box.getMaxY() - to, box.getWidth(), to - from);
    return new Window(area, y.parts().get(part), from);
  }

  /** Where two labels would meet across a break, the lower part has more to spare. */
  boolean isLabelled(Scale.Stretch part, Tick tick) {
    Scale.Stretch upper = y.parts().get(y.parts().size() - 1);
    return part.equals(upper)
        || upper.ticks().major().stream()
            .allMatch(
                above -> upper.place(above.at()) - part.place(tick.at()) > 1.3 * lettering.size());
  }

  @Override
  public double tickWidth() {
    return y.parts().stream()
        .flatMap(part -> part.ticks().major().stream())
        .mapToDouble(tick -> lettering.set(tick.label()).width())
        .max()
        .orElse(0);
  }

  @Override
  public double uprightNames() {
    List<Text> names = panel.x().names();
    double longest =
        names.stream().mapToDouble(name -> lettering.set(name).width()).max().orElse(0);
    return (longest + 4) * names.size() > box.getWidth() - 4 * INSET ? longest : 0;
  }

  /** With the customary slashes on both sides of a break. */
  @Override
  public void drawOn(Surface surface) {
    surface.chart(this);
    if (windows().size() > 1) {
      double cut = windows().get(0).box().getMinY();
      for (double edge : new double[] {box.getMinX(), box.getMaxX()}) {
        for (double at : new double[] {cut, cut - Scale.GAP}) {
          surface.rule(new Line2D.Double(edge - 2.2, at + 1.2, edge + 2.2, at - 1.2), Color.BLACK);
        }
      }
    }
  }
}
