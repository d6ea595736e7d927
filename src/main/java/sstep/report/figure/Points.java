package sstep.report.figure;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An immutable sequence of points. A NaN leaves a gap in a curve. */
public final class Points {
  private final double[] x;
  private final double[] y;

  private Points(double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(x.length + " values of x, and " + y.length + " of y");
    }
    this.x = x;
    this.y = y;
  }

  public static Points of(double[] x, double[] y) {
    return new Points(x.clone(), y.clone());
  }

  /** A point for each item. */
  public static <T> Points of(List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return new Points(
        items.stream().mapToDouble(x).toArray(), items.stream().mapToDouble(y).toArray());
  }

  /** A horizontal line. */
  public static Points level(double from, double to, double y) {
    return new Points(new double[] {from, to}, new double[] {y, y});
  }

  public int size() {
    return x.length;
  }

  public double x(int i) {
    return x[i];
  }

  public double y(int i) {
    return y[i];
  }

  /** Whether any y is a number, if only an infinite one. */
  public boolean hasValues() {
    return Arrays.stream(y).anyMatch(value -> !Double.isNaN(value));
  }

  /** The points whose y is a number, so that a curve runs on where it was not sampled. */
  public Points withoutGaps() {
    return where(i -> !Double.isNaN(y[i]));
  }

  /** The points whose index passes a test. */
  public Points where(IntPredicate test) {
    return pick(IntStream.range(0, size()).filter(test).toArray());
  }

  public Points pick(int... indices) {
    return new Points(
        IntStream.of(indices).mapToDouble(this::x).toArray(),
        IntStream.of(indices).mapToDouble(this::y).toArray());
  }

  public DoubleStream xs() {
    return Arrays.stream(x);
  }

  public DoubleStream ys() {
    return Arrays.stream(y);
  }

  /** The points from one index up to, but not including, another. */
  public Points slice(int from, int to) {
    return new Points(Arrays.copyOfRange(x, from, to), Arrays.copyOfRange(y, from, to));
  }
}
