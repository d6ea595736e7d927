package sstep.report.figure;

import java.util.List;
import java.util.stream.IntStream;

/**
 * An axis. Its range comes from the curves.
 *
 * @param ticks where the labels go; empty to have them chosen
 * @param anchor a value that the axis always covers, or NaN
 * @param limit the axis goes no higher, and the frame cuts off what does
 * @param infinite the legend's words for an infinite value
 * @param range the ends that the user gave
 * @param breakable a log axis may be cut in two, where bounds lie far above the data
 * @param names the labels of the ticks, where they are not numbers
 */
public record Axis(
    Text label,
    Spacing spacing,
    List<Double> ticks,
    double anchor,
    double limit,
    Text infinite,
    AxisRange range,
    boolean breakable,
    List<Text> names) {
  /** A {@link #COUNT} axis is linear, with ticks at whole numbers only. */
  public enum Spacing {
    LINEAR,
    COUNT,
    LOG
  }

  public Axis {
    ticks = List.copyOf(ticks);
    boolean onTheAxis = Double.isFinite(limit) && (spacing != Spacing.LOG || limit > 0);
    limit = onTheAxis ? limit : Double.POSITIVE_INFINITY;
  }

  public static Axis linear(Text label) {
    return of(label, Spacing.LINEAR);
  }

  public static Axis count(Text label) {
    return of(label, Spacing.COUNT);
  }

  public static Axis log(Text label) {
    return of(label, Spacing.LOG);
  }

  private static Axis of(Text label, Spacing spacing) {
    return new Axis(
        label,
        spacing,
        List.of(),
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Text.plain("infinite"),
        AxisRange.AUTOMATIC,
        true,
        List.of());
  }

  public Axis withTicks(List<? extends Number> values) {
    List<Double> sorted = values.stream().map(Number::doubleValue).sorted().distinct().toList();
    return new Axis(label, spacing, sorted, anchor, limit, infinite, range, breakable, names);
  }

  public Axis withLabel(Text other) {
    return new Axis(other, spacing, ticks, anchor, limit, infinite, range, breakable, names);
  }

  public Axis covering(double value) {
    return new Axis(label, spacing, ticks, value, limit, infinite, range, breakable, names);
  }

  public Axis atMost(double value) {
    return new Axis(label, spacing, ticks, anchor, value, infinite, range, breakable, names);
  }

  public Axis infiniteMeans(String words) {
    return new Axis(
        label, spacing, ticks, anchor, limit, Text.plain(words), range, breakable, names);
  }

  /** An axis with these names at 0, 1, 2 and so on. */
  public Axis withNames(List<Text> all) {
    List<Double> at = IntStream.range(0, all.size()).asDoubleStream().boxed().toList();
    return new Axis(label, spacing, at, anchor, limit, infinite, range, breakable, all);
  }

  /** An upper end that is given replaces the limit. */
  public Axis within(AxisRange ends, boolean mayBreak) {
    double top = Double.isNaN(ends.high()) ? limit : ends.high();
    return new Axis(label, spacing, ticks, anchor, top, infinite, ends, mayBreak, names);
  }

  /** Whether a value has a place: it is finite, and on a log axis positive. */
  public boolean places(double value) {
    return Double.isFinite(value) && (spacing != Spacing.LOG || value > 0);
  }

  /** Whether a value has a place that the range and the limit do not cut off. */
  public boolean shows(double value) {
    return places(value) && value <= limit && !range.excludes(value);
  }
}
