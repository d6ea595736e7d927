package sstep.report.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import sstep.report.figure.Axis;
import sstep.report.figure.Text;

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
  private final ToDoubleFunction<Text> room;
  private final List<Stretch> parts = new ArrayList<>();

  /** The values from low to high (logarithms, on a log axis) lie from start to end. */
  record Stretch(double low, double high, double start, double end, Ticks ticks) {
    double place(double at) {
      return start + (at - low) / (high - low) * (end - start);
    }

    double at(double place) {
      return low + (place - start) / (end - start) * (high - low);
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
    this.room = room;
    DoubleStream fixed =
        DoubleStream.concat(
            DoubleStream.of(axis.anchor()), axis.ticks().stream().mapToDouble(tick -> tick));
    double[] focus = shown(DoubleStream.concat(data, fixed));
    double[] all =
        DoubleStream.concat(Arrays.stream(focus), Arrays.stream(shown(bounds))).toArray();
    double low = Arrays.stream(all).min().orElse(0);
    double high = Arrays.stream(all).max().orElse(1);
    if (axis.spacing() != Axis.Spacing.LOG || !axis.ticks().isEmpty()) {
      even(low, high, start, end);
    } else if (high - low < 8) {
      add(
          Ticks.roundLogarithm(low - 0.01, false),
          Ticks.roundLogarithm(high + 0.01, true),
          start,
          end);
    } else {
      double split = Math.ceil(Arrays.stream(focus).max().orElse(high) + 0.2);
      decades(Math.floor(low), Math.ceil(high), clearOf(all, split), all, start, end);
    }
  }

  List<Stretch> parts() {
    return parts;
  }

  /** The distance from the axis's start; beyond its ends for a value outside its range. */
  double place(double value) {
    double at = coordinate(value);
    Stretch part = at <= parts.get(0).high() ? parts.get(0) : parts.get(parts.size() - 1);
    return Math.max(-FAR, Math.min(FAR, part.place(at)));
  }

  /** The value at a distance from the axis's start, on the scale of one part. */
  double value(Stretch part, double place) {
    return axis.spacing() == Axis.Spacing.LOG ? Math.pow(10, part.at(place)) : part.at(place);
  }

  double value(double place) {
    return value(parts.get(place <= parts.get(0).end() ? 0 : parts.size() - 1), place);
  }

  private double coordinate(double value) {
    if (axis.spacing() == Axis.Spacing.LOG) {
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

  private void decades(
      double bottom, double top, double split, double[] all, double start, double end) {
    if (axis.breakable()
        && top - bottom >= BREAK_FROM_DECADES
        && split - bottom < BREAK_BELOW_SHARE * (top - bottom)) {
      double cut = Math.max(split, bottom + 3);
      double resume = Math.floor(Arrays.stream(all).filter(at -> at > cut).min().orElse(cut));
      double middle = start + LOWER_SHARE * (end - start);
      add(bottom, cut, start, middle - CLEARANCE);
      add(Math.min(resume, top - 3), top, middle + GAP + CLEARANCE, end);
    } else {
      add(bottom, top, start, end);
    }
  }

  private void even(double least, double most, double start, double end) {
    double size = Math.max(Math.abs(least), Math.abs(most));
    boolean whole = axis.spacing() == Axis.Spacing.COUNT;
    boolean flat = most - least <= Math.max(1e-9 * size, 1 / LARGEST);
    double margin = !flat ? 0 : size < 1 / LARGEST || (whole && size < 1e6) ? 1 : size / 10;
    margin = axis.names().isEmpty() ? margin : 0.5;
    add(least == 0 && axis.names().isEmpty() ? 0 : least - margin, most + margin, start, end);
  }

  /** The ends that the user gave replace these; the other end gives way if they would cross. */
  private void add(double least, double most, double start, double end) {
    double givenLow = coordinate(axis.range().low());
    double givenHigh = coordinate(axis.range().high());
    double low = !Double.isNaN(givenLow) ? givenLow : least >= givenHigh ? givenHigh - 1 : least;
    double high = !Double.isNaN(givenHigh) ? givenHigh : most <= low ? low + 1 : most;
    high = Math.max(high, low + Math.max(1e-12 * Math.abs(low), 1 / LARGEST));
    Ticks ticks = Ticks.of(axis, low, high, (end - start) / (high - low), room);
    parts.add(new Stretch(low, high, start, end, ticks));
  }
}
