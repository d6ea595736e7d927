package sstep.report.figure;

import java.util.List;

/**
 * An axis. Its range comes from the curves.
 *
 * @param ticks where the labels go; empty to have them chosen
 * @param anchor a value that the axis always covers, or NaN
 * @param limit the axis goes no higher, and the frame cuts off what does
 * @param infinite the legend's words for an infinite value
 */
public record Axis(
    Text label, Spacing kind, List<Double> ticks, double anchor, double limit, Text infinite) {

  /** A {@link #COUNT} axis is linear, with ticks at whole numbers only. */
  public enum Spacing {
    LINEAR,
    COUNT,
    LOG
  }

  public Axis {
    ticks = List.copyOf(ticks);
    boolean onTheAxis = Double.isFinite(limit) && (kind != Spacing.LOG || limit > 0);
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

  private static Axis of(Text label, Spacing kind) {
    return new Axis(
        label, kind, List.of(), Double.NaN, Double.POSITIVE_INFINITY, Text.plain("infinite"));
  }

  public Axis withTicks(List<? extends Number> values) {
    List<Double> sorted = values.stream().map(Number::doubleValue).sorted().distinct().toList();
    return new Axis(label, kind, sorted, anchor, limit, infinite);
  }

  public Axis covering(double value) {
    return new Axis(label, kind, ticks, value, limit, infinite);
  }

  public Axis atMost(double value) {
    return new Axis(label, kind, ticks, anchor, value, infinite);
  }

  public Axis infiniteMeans(String words) {
    return new Axis(label, kind, ticks, anchor, limit, Text.plain(words));
  }
}
