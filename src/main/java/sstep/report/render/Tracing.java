package sstep.report.render;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sstep.report.figure.Axis;
import sstep.report.figure.Band;
import sstep.report.figure.Curve;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;

/** Draws a panel's bands and curves in its frame. */
final class Tracing {
  private static final double MARKER_SPACING = 42;
  private static final double DENSEST_MARKERS = 4.5;
  private static final double ARROW_SPACING = 18;

  /** Points that lie closer together than this, across the page, cannot be told apart. */
  private static final double RESOLUTION = 0.25;

  private final Panel panel;
  private final Frame frame;
  private final Rectangle2D box;
  private final List<Mark> lines = new ArrayList<>();
  private final List<Mark> markers = new ArrayList<>();

  private Tracing(Panel panel, Frame frame) {
    this.panel = panel;
    this.frame = frame;
    box = frame.box();
  }

  static List<Mark> of(Panel panel, Frame frame) {
    Tracing tracing = new Tracing(panel, frame);
    panel.bands().forEach(tracing::band);
    panel.curves().stream()
        .sorted(Comparator.comparing(curve -> !curve.pen().faint()))
        .forEach(tracing::curve);
    List<Mark> marks = new ArrayList<>(frame.around(tracing.lines));
    marks.addAll(tracing.markers);
    return marks;
  }

  private void band(Band band) {
    Points low = band.low();
    Points high = band.high();
    IntPredicate drawn =
        i -> frame.showsX(low.x(i)) && Double.isFinite(low.y(i)) && !Double.isNaN(high.y(i));
    for (int[] stretch : stretches(low.size(), drawn)) {
      if (stretch.length == 1) {
        double top = edge(high.y(stretch[0]));
        double height = edge(low.y(stretch[0])) - top;
        double x = frame.pageX(low.x(stretch[0]));
        lines.add(Pens.shade(new Rectangle2D.Double(x - 2, top, 4, height), band.pen()));
        continue;
      }
      Path2D area = new Path2D.Double();
      for (int i : visible(low, stretch)) {
        Pens.extend(area, area.getCurrentPoint() == null, frame.pageX(low.x(i)), edge(low.y(i)));
      }
      int[] back = visible(high, stretch);
      for (int k = back.length - 1; k >= 0; k--) {
        area.lineTo(frame.pageX(high.x(back[k])), edge(high.y(back[k])));
      }
      area.closePath();
      lines.add(Pens.shade(area, band.pen()));
    }
  }

  /** A band that reaches infinity, or zero on a log axis, runs to the frame. */
  private double edge(double value) {
    return frame.showsY(value) ? frame.pageY(value) : value > 0 ? box.getMinY() : box.getMaxY();
  }

  private void curve(Curve curve) {
    Points points = curve.points();
    Pen pen = curve.pen();
    IntPredicate drawn = i -> frame.showsX(points.x(i)) && frame.showsY(points.y(i));
    Path2D path = new Path2D.Double();
    for (int[] stretch : stretches(points.size(), drawn)) {
      int first = stretch[0];
      if (stretch.length == 1 && pen.line() != Pen.Dash.NONE) {
        lines.add(Pens.speck(frame.pageX(points.x(first)), frame.pageY(points.y(first)), pen));
      } else {
        for (int i : visible(points, stretch)) {
          Pens.extend(path, i == first, frame.pageX(points.x(i)), frame.pageY(points.y(i)));
        }
      }
    }
    if (path.getCurrentPoint() != null) {
      lines.addAll(Pens.line(path, pen));
    }
    boolean every = pen.line() == Pen.Dash.NONE || isSparse(points);
    for (int i : every ? where(points, drawn) : spaced(points, drawn, pen)) {
      double y = frame.pageY(points.y(i));
      if (y >= box.getMinY() && y <= box.getMaxY()) {
        markers.addAll(Pens.marker(frame.pageX(points.x(i)), y, pen));
      }
    }
    if (curve.role() != Curve.Role.GUIDE) {
      arrows(curve, Double.POSITIVE_INFINITY, Pen.Marker.UP_ARROW, box.getMinY() + Frame.LANE / 2);
      if (panel.y().kind() == Axis.Spacing.LOG) {
        arrows(curve, 0, Pen.Marker.DOWN_ARROW, box.getMaxY() - Frame.LANE / 2);
      }
    }
  }

  /** Curves that are infinite at the same x stand side by side. */
  private void arrows(Curve curve, double value, Pen.Marker arrow, double y) {
    Points points = curve.points();
    IntPredicate off = i -> frame.showsX(points.x(i)) && points.y(i) == value;
    List<Integer> colours =
        panel.curves().stream()
            .filter(
                c -> IntStream.range(0, c.points().size()).anyMatch(i -> c.points().y(i) == value))
            .map(c -> c.pen().rgb())
            .distinct()
            .toList();
    double shift = 3.4 * (colours.indexOf(curve.pen().rgb()) - (colours.size() - 1) / 2.0);
    double next = Double.NEGATIVE_INFINITY;
    for (int i : where(points, off)) {
      double x = frame.pageX(points.x(i));
      if (x >= next) {
        double inside = Math.max(box.getMinX() + 2, Math.min(box.getMaxX() - 2, x + shift));
        markers.addAll(Pens.marker(inside, y, curve.pen().with(arrow)));
        next = isSparse(points) ? x : x + ARROW_SPACING;
      }
    }
  }

  private boolean isSparse(Points points) {
    int last = points.size() - 1;
    return last < 1
        || Math.abs(frame.pageX(points.x(last)) - frame.pageX(points.x(0)))
            > DENSEST_MARKERS * last;
  }

  /** A few points at even distances, offset by the kind of marker so that series take turns. */
  private int[] spaced(Points points, IntPredicate drawn, Pen pen) {
    int[] all = where(points, drawn);
    if (all.length == 0) {
      return all;
    }
    double start = frame.pageX(points.x(all[0]));
    double extent = frame.pageX(points.x(all[all.length - 1])) - start;
    // A curve that falls steeply and ends early needs its markers too.
    double spacing = Math.min(MARKER_SPACING, Math.max(extent / 2.5, 2 * DENSEST_MARKERS));
    double next =
        start + spacing * (List.of(Pen.Marker.values()).indexOf(pen.marker()) * 0.382 % 1);
    IntStream.Builder chosen = IntStream.builder();
    for (int i : all) {
      double x = frame.pageX(points.x(i));
      if (x >= next) {
        chosen.add(i);
        next += spacing * (1 + Math.floor((x - next) / spacing));
      }
    }
    int[] few = chosen.build().toArray();
    return few.length > 0 ? few : new int[] {all[all.length / 2]};
  }

  private int[] where(Points points, IntPredicate test) {
    return IntStream.range(0, points.size())
        .filter(test)
        .filter(i -> points.x(i) <= panel.x().limit())
        .toArray();
  }

  /** The maximal runs of consecutive indices that pass a test. */
  private static List<int[]> stretches(int size, IntPredicate test) {
    List<int[]> stretches = new ArrayList<>();
    int from = 0;
    for (int i = 0; i <= size; i++) {
      if (i == size || !test.test(i)) {
        if (i > from) {
          stretches.add(IntStream.range(from, i).toArray());
        }
        from = i + 1;
      }
    }
    return stretches;
  }

  /** Of points that share a sliver of the page: the first, the lowest, the highest and the last. */
  private int[] visible(Points points, int[] stretch) {
    IntStream.Builder kept = IntStream.builder();
    int k = 0;
    while (k < stretch.length) {
      int first = stretch[k];
      int lowest = first;
      int highest = first;
      double x = frame.pageX(points.x(first));
      while (k < stretch.length && Math.abs(frame.pageX(points.x(stretch[k])) - x) < RESOLUTION) {
        int i = stretch[k++];
        lowest = points.y(i) < points.y(lowest) ? i : lowest;
        highest = points.y(i) > points.y(highest) ? i : highest;
      }
      int previous = -1;
      for (int i :
          new int[] {first, Math.min(lowest, highest), Math.max(lowest, highest), stretch[k - 1]}) {
        if (i != previous) {
          kept.add(i);
        }
        previous = i;
      }
      if (x > box.getMaxX()) {
        break;
      }
    }
    return kept.build().toArray();
  }
}
