package sstep.report.render;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sstep.report.figure.Band;
import sstep.report.figure.Curve;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;

/** Chooses the series of a chart: which points are joined, and which get a marker or an arrow. */
final class Tracing {
  private static final double MARKER_SPACING = 42;
  private static final double DENSEST_MARKERS = 4.5;
  private static final double ARROW_SPACING = 18;

  /** Points that lie closer together than this, across the page, cannot be told apart. */
  private static final double RESOLUTION = 0.25;

  /** Lines and shaded polygons, which the frame cuts off. */
  final List<Curve> lines = new ArrayList<>();

  /** Points that each get their pen's marker. */
  final List<Curve> markers = new ArrayList<>();

  private final Frame frame;
  private final Panel panel;

  Tracing(Frame frame) {
    this.frame = frame;
    panel = frame.panel;
    panel.bands().forEach(this::band);
    panel.curves().stream()
        .filter(curve -> !curve.pen().equals(Pen.INVISIBLE))
        .sorted(Comparator.comparing(curve -> !curve.pen().faint()))
        .forEach(this::curve);
  }

  private void band(Band band) {
    Points low = band.low();
    Points high = band.high();
    for (int[] stretch :
        stretches(low, i -> Double.isFinite(low.y(i)) && !Double.isNaN(high.y(i)))) {
      Deque<double[]> corners = new ArrayDeque<>();
      // A band at a single x is a bar.
      for (double side : stretch.length == 1 ? new double[] {-2, 2} : new double[] {0}) {
        for (int i : stretch) {
          double x = side == 0 ? low.x(i) : frame.x.value(frame.x.place(low.x(i)) + side);
          corners.add(new double[] {x, edge(low.y(i))});
          corners.addFirst(new double[] {x, edge(high.y(i))});
        }
      }
      Points area = Points.of(List.copyOf(corners), at -> at[0], at -> at[1]);
      add(
          lines,
          area,
          thinned(area, IntStream.range(0, area.size()).toArray()),
          band.pen().with(Pen.Dash.SHADE).with(Pen.Marker.NONE));
    }
  }

  /** A band that reaches infinity, or zero on a log axis, runs to the frame. */
  private double edge(double y) {
    return panel.y().places(y) ? y : frame.y.value(y > 0 ? frame.box.getHeight() : 0);
  }

  private void curve(Curve curve) {
    Points points = curve.points();
    Pen pen = curve.pen();
    Pen line = pen.with(Pen.Marker.NONE);
    if (pen.line() != Pen.Dash.NONE) {
      for (int[] stretch : stretches(points, i -> panel.y().places(points.y(i)))) {
        // A point that has no neighbour to be joined to is a dot.
        Pen dot = new Pen(pen.rgb(), Pen.Dash.SOLID, Pen.Marker.NONE, 2 * pen.width(), pen.faint());
        boolean alone = stretch.length == 1;
        add(
            lines,
            points,
            alone ? new int[] {stretch[0], stretch[0]} : thinned(points, stretch),
            alone ? dot : line);
      }
    }
    int[] inView = where(points, i -> panel.y().shows(points.y(i)));
    if (pen.marker() != Pen.Marker.NONE) {
      boolean every = pen.line() == Pen.Dash.NONE || isSparse(points);
      int[] marked =
          IntStream.of(every ? inView : spaced(points, inView, pen))
              .filter(
                  i -> Math.abs(2 * frame.y.place(points.y(i)) / frame.box.getHeight() - 1) <= 1)
              .toArray();
      add(markers, points, marked, pen.with(Pen.Dash.NONE));
    }
    if (curve.role() != Curve.Role.GUIDE) {
      arrows(
          curve,
          Double.POSITIVE_INFINITY,
          Pen.Marker.UP_ARROW,
          frame.box.getHeight() - Frame.LANE / 2);
      arrows(curve, panel.y().places(0) ? Double.NaN : 0, Pen.Marker.DOWN_ARROW, Frame.LANE / 2);
    }
  }

  /** Curves that are infinite at the same x stand side by side. */
  private void arrows(Curve curve, double value, Pen.Marker arrow, double lane) {
    Points points = curve.points();
    List<Double> places = new ArrayList<>();
    for (int i : where(points, i -> points.y(i) == value)) {
      double x = frame.x.place(points.x(i));
      if (places.isEmpty()
          || isSparse(points)
          || Math.abs(x - places.get(places.size() - 1)) >= ARROW_SPACING) {
        places.add(x);
      }
    }
    if (!places.isEmpty()) {
      List<Integer> colours =
          panel.curves().stream()
              .filter(
                  c ->
                      !c.pen().equals(Pen.INVISIBLE)
                          && where(c.points(), i -> c.points().y(i) == value).length > 0)
              .map(c -> c.pen().rgb())
              .distinct()
              .toList();
      double shift = 3.4 * (colours.indexOf(curve.pen().rgb()) - (colours.size() - 1) / 2.0);
      Points tips =
          Points.of(
              places,
              x -> frame.x.value(Math.max(2, Math.min(frame.box.getWidth() - 2, x + shift))),
              x -> frame.y.value(lane));
      markers.add(new Curve(tips, curve.pen().with(Pen.Dash.NONE).with(arrow), curve.role()));
    }
  }

  private boolean isSparse(Points points) {
    int last = points.size() - 1;
    return last < 1
        || Math.abs(frame.x.place(points.x(last)) - frame.x.place(points.x(0)))
            > DENSEST_MARKERS * last;
  }

  /** A few points at even distances, offset by the kind of marker so that series take turns. */
  private int[] spaced(Points points, int[] all, Pen pen) {
    if (all.length == 0) {
      return all;
    }
    double start = frame.x.place(points.x(all[0]));
    double extent = frame.x.place(points.x(all[all.length - 1])) - start;
    // A curve that falls steeply and ends early needs its markers too.
    double spacing = Math.min(MARKER_SPACING, Math.max(extent / 2.5, 2 * DENSEST_MARKERS));
    double next =
        start + spacing * (List.of(Pen.Marker.values()).indexOf(pen.marker()) * 0.382 % 1);
    IntStream.Builder chosen = IntStream.builder();
    for (int i : all) {
      double x = frame.x.place(points.x(i));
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
        .filter(i -> test.test(i) && panel.x().shows(points.x(i)))
        .toArray();
  }

  /** The longest runs of indices that pass a test, and are in view or next to one that is. */
  private List<int[]> stretches(Points points, IntPredicate test) {
    IntPredicate inView = i -> i >= 0 && i < points.size() && panel.x().shows(points.x(i));
    List<int[]> stretches = new ArrayList<>();
    int from = 0;
    for (int i = 0; i <= points.size(); i++) {
      boolean near = inView.test(i - 1) || inView.test(i) || inView.test(i + 1);
      if (i == points.size() || !(near && panel.x().places(points.x(i)) && test.test(i))) {
        if (i > from) {
          stretches.add(IntStream.range(from, i).toArray());
        }
        from = i + 1;
      }
    }
    return stretches;
  }

  /** Of points that share a sliver of the page: the first, the lowest, the highest and the last. */
  private int[] thinned(Points points, int[] stretch) {
    BitSet kept = new BitSet();
    int k = 0;
    while (k < stretch.length) {
      int first = stretch[k];
      int lowest = first;
      int highest = first;
      double x = frame.x.place(points.x(first));
      do {
        int i = stretch[k++];
        lowest = points.y(i) < points.y(lowest) ? i : lowest;
        highest = points.y(i) > points.y(highest) ? i : highest;
      } while (k < stretch.length
          && Math.abs(frame.x.place(points.x(stretch[k])) - x) < RESOLUTION);
      IntStream.of(first, lowest, highest, stretch[k - 1]).forEach(kept::set);
    }
    return kept.stream().toArray();
  }

  private static void add(List<Curve> series, Points points, int[] chosen, Pen pen) {
    if (chosen.length > 0) {
      series.add(new Curve(points.pick(chosen), pen, Curve.Role.DATA));
    }
  }
}
