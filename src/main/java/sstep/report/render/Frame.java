package sstep.report.render;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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

/** A panel's frame at its place on the page: the two scales, the grid and the ticks. */
final class Frame {
  /** The strip along the top or bottom edge where values without a place get their arrows. */
  static final double LANE = 8;

  static final double LABEL_GAP = 3;

  private static final Color GRID = new Color(0xE4E4E4);
  private static final double RULE = 0.5;
  private static final double INSET = 3;

  private final Panel panel;
  private final Rectangle2D box;
  private final double size;
  private final Scale x;
  private final Scale y;

  Frame(Panel panel, Rectangle2D box, double size) {
    this.panel = panel;
    this.box = box;
    this.size = size;
    boolean fromZero = panel.x().anchor() == 0;
    // A marker on the last point needs room; a long curve may run into the frame.
    boolean flush = fromZero && points(panel, Role.DATA).anyMatch(points -> points.size() > 40);
    x =
        new Scale(
            panel.x(),
            Stream.concat(points(panel, Role.DATA), points(panel, Role.BOUND))
                .flatMapToDouble(p -> IntStream.range(0, p.size()).mapToDouble(p::x)),
            DoubleStream.empty(),
            fromZero ? 0 : 2 * INSET,
            box.getWidth() - (flush ? 0 : 2 * INSET),
            label -> new Label(label, size).width() + 1.1 * size);
    y = vertical(panel, box.getHeight(), size);
  }

  /** The width of the y axis's tick labels, which depends on the frame's height alone. */
  static double tickWidth(Panel panel, double height, double size) {
    return vertical(panel, height, size).parts().stream()
        .flatMap(part -> part.ticks().major().stream())
        .mapToDouble(tick -> new Label(tick.label(), size).width())
        .max()
        .orElse(0);
  }

  /** The keys that explain the arrows in the panel's lanes. */
  static List<LegendEntry> laneKeys(Panel panel) {
    List<LegendEntry> keys = new ArrayList<>();
    Pen pen = Pen.GREY.with(Pen.Dash.NONE);
    if (hasInfinity(panel)) {
      keys.add(new LegendEntry(panel.y().infinite(), pen.with(Pen.Marker.UP_ARROW)));
    }
    if (hasZero(panel)) {
      keys.add(new LegendEntry(Text.plain("exactly zero"), pen.with(Pen.Marker.DOWN_ARROW)));
    }
    return keys;
  }

  private static Scale vertical(Panel panel, double height, double size) {
    Function<Role, DoubleStream> values =
        role -> points(panel, role).flatMapToDouble(p -> valuesInView(p, panel.x()));
    return new Scale(
        panel.y(),
        values.apply(Role.DATA),
        values.apply(Role.BOUND),
        hasZero(panel) ? LANE + 1 : panel.y().anchor() == 0 ? 0 : INSET,
        height - (hasInfinity(panel) ? LANE + 1 : INSET),
        label -> 1.75 * size);
  }

  private static boolean hasInfinity(Panel panel) {
    return any(panel, value -> value == Double.POSITIVE_INFINITY);
  }

  private static boolean hasZero(Panel panel) {
    return panel.y().kind() == Axis.Spacing.LOG && any(panel, value -> value == 0);
  }

  private static boolean any(Panel panel, DoublePredicate test) {
    return panel.curves().stream()
        .filter(curve -> curve.role() != Role.GUIDE)
        .anyMatch(curve -> valuesInView(curve.points(), panel.x()).anyMatch(test));
  }

  private static DoubleStream valuesInView(Points points, Axis x) {
    return IntStream.range(0, points.size())
        .filter(i -> Double.isFinite(points.x(i)) && points.x(i) <= x.limit())
        .mapToDouble(points::y);
  }

  private static Stream<Points> points(Panel panel, Role role) {
    Stream<Points> curves =
        panel.curves().stream().filter(c -> c.role() == role).map(Curve::points);
    return role != Role.DATA
        ? curves
        : Stream.concat(curves, panel.bands().stream().flatMap(b -> Stream.of(b.low(), b.high())));
  }

  Rectangle2D box() {
    return box;
  }

  boolean showsX(double value) {
    return x.shows(value);
  }

  boolean showsY(double value) {
    return y.shows(value);
  }

  double pageX(double value) {
    return box.getMinX() + x.place(value);
  }

  double pageY(double value) {
    return box.getMaxY() - y.place(value);
  }

  /** The frame with what lies inside it. */
  List<Mark> around(List<Mark> content) {
    List<Shape> grid = new ArrayList<>();
    List<Shape> rules = new ArrayList<>(windows());
    List<Mark> labels = new ArrayList<>();
    horizontalAxis(grid, rules, labels);
    verticalAxis(grid, rules, labels);
    slashes(rules);
    Path2D window = new Path2D.Double();
    windows().forEach(part -> window.append(part, false));
    List<Mark> inside = new ArrayList<>();
    // Java2D draws single lines and rectangles much faster than a path that joins them.
    grid.forEach(line -> inside.add(new Mark.Stroke(line, GRID, 0.4)));
    inside.addAll(content);
    List<Mark> marks = new ArrayList<>(labels);
    marks.add(new Mark.Clipped(window, inside));
    rules.forEach(rule -> marks.add(new Mark.Stroke(rule, Color.BLACK, RULE)));
    if (points(panel, Role.DATA).noneMatch(Points::hasValues)) {
      Label none = new Label(Text.plain("no values"), size);
      marks.addAll(none.centredAt(box.getCenterX(), box.getCenterY()));
    }
    return marks;
  }

  private void horizontalAxis(List<Shape> grid, List<Shape> ticks, List<Mark> labels) {
    Scale.Part part = x.parts().get(0);
    double bottom = box.getMaxY();
    for (Tick tick : part.ticks().major()) {
      double at = box.getMinX() + part.place(tick.at());
      add(grid, at, box.getMinY(), at, bottom);
      add(ticks, at, bottom, at, bottom - 2.8);
      Label label = new Label(tick.label(), size);
      double centre = Math.min(at, box.getMaxX() + PageLayout.GUTTER - 2 - label.width() / 2);
      labels.addAll(label.centredAt(centre, bottom + LABEL_GAP + 0.85 * size));
    }
    for (double minor : part.ticks().minor()) {
      double at = box.getMinX() + part.place(minor);
      add(ticks, at, bottom, at, bottom - 1.4);
    }
  }

  private void verticalAxis(List<Shape> grid, List<Shape> ticks, List<Mark> labels) {
    double left = box.getMinX();
    Scale.Part upper = y.parts().get(y.parts().size() - 1);
    double firstAbove =
        upper.ticks().major().stream()
            .mapToDouble(t -> upper.place(t.at()))
            .min()
            .orElse(upper.end());
    for (Scale.Part part : y.parts()) {
      for (Tick tick : part.ticks().major()) {
        double at = box.getMaxY() - part.place(tick.at());
        add(grid, left, at, box.getMaxX(), at);
        add(ticks, left, at, left + 2.8, at);
        // Where two labels would meet across a break, the lower part has more to spare.
        if (part.equals(upper) || firstAbove - part.place(tick.at()) > 1.3 * size) {
          Label label = new Label(tick.label(), size);
          labels.addAll(label.at(left - LABEL_GAP - label.width(), at + 0.36 * size));
        }
      }
      for (double minor : part.ticks().minor()) {
        double at = box.getMaxY() - part.place(minor);
        add(ticks, left, at, left + 1.4, at);
      }
    }
  }

  /** The box; for a broken axis, its upper and its lower part. */
  private List<Rectangle2D> windows() {
    if (y.parts().size() == 1) {
      return List.of(box);
    }
    double lower = y.parts().get(0).end() + Scale.CLEARANCE;
    double upper = box.getHeight() - lower - Scale.GAP;
    return List.of(
        new Rectangle2D.Double(box.getX(), box.getY(), box.getWidth(), upper),
        new Rectangle2D.Double(box.getX(), box.getMaxY() - lower, box.getWidth(), lower));
  }

  /** The customary slashes on both sides of a break. */
  private void slashes(List<Shape> rules) {
    List<Rectangle2D> windows = windows();
    if (windows.size() > 1) {
      for (double edge : new double[] {box.getMinX(), box.getMaxX()}) {
        for (double at : new double[] {windows.get(0).getMaxY(), windows.get(1).getMinY()}) {
          add(rules, edge - 2.2, at + 1.2, edge + 2.2, at - 1.2);
        }
      }
    }
  }

  private static void add(List<Shape> lines, double x0, double y0, double x1, double y1) {
    lines.add(new Line2D.Double(x0, y0, x1, y1));
  }
}
