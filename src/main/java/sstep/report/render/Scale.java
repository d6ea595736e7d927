package sstep.report.render;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import sstep.report.figure.Axis;
import sstep.report.figure.Text;
import sstep.report.render.Ticks.Tick;

/**
 * Maps an axis's values to distances from its start.
 *
 * <p>Bounds may lie dozens of decades above the data. A log axis is then broken in two parts: the
 * lower one spreads the data out, and the upper one holds the rest on a smaller scale.
 */
final class Scale {
  /** The length of the break between two parts, in points. */
  static final double GAP = 3.5;

  /** The distance between a break and the values on either side of it. */
  static final double CLEARANCE = 2.5;

  private static final double LOWER_SHARE = 0.58;
  private static final double BREAK_BELOW_SHARE = 0.45;
  private static final double BREAK_FROM_DECADES = 12;
  private static final double LARGEST = 1e300;
  private static final double FAR = 1e4;

  private final Axis axis;
  private final List<Part> parts = new ArrayList<>();

  /** The values from low to high (logarithms, on a log axis) lie from start to end. */
  record Part(double low, double high, double start, double end, Ticks ticks) {
    double place(double at) {
      return start + (at - low) / (high - low) * (end - start);
    }
  }

  /**
   * @param data values that get most of the length
   * @param bounds values that only have to be covered
   * @param room the length that a tick's label needs
   */
  Scale(
      Axis axis,
      DoubleStream data,
      DoubleStream bounds,
      double start,
      double end,
      ToDoubleFunction<Text> room) {
    this.axis = axis;
    DoubleStream fixed =
        DoubleStream.concat(
            DoubleStream.of(axis.anchor()), axis.ticks().stream().mapToDouble(tick -> tick));
    double[] focus = shown(DoubleStream.concat(data, fixed));
    double[] all =
        DoubleStream.concat(Arrays.stream(focus), Arrays.stream(shown(bounds))).toArray();
    double low = Arrays.stream(all).min().orElse(0);
    double high = Arrays.stream(all).max().orElse(1);
    if (axis.kind() == Axis.Spacing.LOG && axis.ticks().isEmpty()) {
      double split = Math.ceil(Arrays.stream(focus).max().orElse(high) + 0.2);
      logarithmic(low, high, clearOf(all, split), all, start, end, room);
    } else {
      even(low, high, start, end, room);
    }
  }

  List<Part> parts() {
    return parts;
  }

  /** Whether the value has a place: it is finite, and on a log axis positive. */
  boolean shows(double value) {
    return Double.isFinite(coordinate(value));
  }

  /** The distance from the axis's start; beyond its ends for a value outside its range. */
  double place(double value) {
    double at = coordinate(value);
    Part part = at <= parts.get(0).high() ? parts.get(0) : parts.get(parts.size() - 1);
    return Math.max(-FAR, Math.min(FAR, part.place(at)));
  }

  private double coordinate(double value) {
    if (axis.kind() == Axis.Spacing.LOG) {
      return Math.log10(value);
    }
    return Double.isFinite(value) ? Math.max(-LARGEST, Math.min(LARGEST, value)) : value;
  }

  private double[] shown(DoubleStream values) {
    double limit = coordinate(axis.limit());
    return values
        .map(this::coordinate)
        .filter(Double::isFinite)
        .map(at -> Math.min(at, limit))
        .toArray();
  }

  /** Moves a break up past values just above it: a curve that crossed it would seem to jump. */
  private static double clearOf(double[] all, double split) {
    return Arrays.stream(all).anyMatch(at -> at > split && at < split + 0.5)
            && Arrays.stream(all).noneMatch(at -> at > split + 1 && at < split + 1.5)
        ? split + 1
        : split;
  }

  private void logarithmic(
      double low,
      double high,
      double split,
      double[] all,
      double start,
      double end,
      ToDoubleFunction<Text> room) {
    double bottom = Math.floor(low);
    double top = Math.ceil(high);
    if (high - low < 8) {
      addDecades(
          Ticks.roundLogarithm(low - 0.01, false),
          Ticks.roundLogarithm(high + 0.01, true),
          start,
          end,
          room);
    } else if (top - bottom >= BREAK_FROM_DECADES
        && split - bottom < BREAK_BELOW_SHARE * (top - bottom)) {
      double cut = Math.max(split, bottom + 3);
      double resume = Math.floor(Arrays.stream(all).filter(at -> at > cut).min().orElse(cut));
      double middle = start + LOWER_SHARE * (end - start);
      addDecades(bottom, cut, start, middle - CLEARANCE, room);
      addDecades(Math.min(resume, top - 3), top, middle + GAP + CLEARANCE, end, room);
    } else {
      addDecades(bottom, top, start, end, room);
    }
  }

  private void addDecades(
      double low, double high, double start, double end, ToDoubleFunction<Text> room) {
    parts.add(new Part(low, high, start, end, Ticks.logarithmic(low, high, end - start, room)));
  }

  private void even(
      double least, double most, double start, double end, ToDoubleFunction<Text> room) {
    double size = Math.max(Math.abs(least), Math.abs(most));
    boolean whole = axis.kind() == Axis.Spacing.COUNT;
    boolean flat = most - least <= Math.max(1e-9 * size, 1 / LARGEST);
    double margin = !flat ? 0 : size < 1 / LARGEST || (whole && size < 1e6) ? 1 : size / 10;
    double low = least == 0 ? 0 : least - margin;
    double high = most + margin;
    Ticks ticks =
        axis.ticks().isEmpty()
            ? Ticks.linear(low, high, end - start, whole, room)
            : Ticks.given(
                axis.ticks().stream()
                    .filter(this::shows)
                    .map(t -> new Tick(coordinate(t), Ticks.numeral(BigDecimal.valueOf(t))))
                    .toList(),
                (end - start) / (high - low),
                room);
    parts.add(new Part(low, high, start, end, ticks));
  }
}
