package sstep.experiment.figure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sstep.report.figure.Curve.Role;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.figure.Text;

/** The order statistics of a curve over its repeats. */
public record Spread(
    int repeats, Points least, Points lower, Points median, Points upper, Points most) {
  private static final int REPEATS_FOR_QUARTILES = 8;

  /** At each x, the statistics of its samples. Samples that are NaN do not count. */
  static Spread of(double[] x, IntFunction<double[]> samples) {
    double[][] statistics = new double[5][x.length];
    int repeats = 0;
    for (int i = 0; i < x.length; i++) {
      double[] all = samples.apply(i);
      repeats = Math.max(repeats, all.length);
      double[] sorted = all.clone();
      Arrays.sort(sorted);
      int count = sorted.length;
      while (count > 0 && Double.isNaN(sorted[count - 1])) {
        count--;
      }
      for (int quarter = 0; quarter <= 4; quarter++) {
        statistics[quarter][i] = quantile(sorted, count, quarter / 4.0);
      }
    }
    List<Points> curves = Arrays.stream(statistics).map(y -> Points.of(x, y)).toList();
    return new Spread(
        repeats, curves.get(0), curves.get(1), curves.get(2), curves.get(3), curves.get(4));
  }

  /** The median of the samples that are not NaN. */
  public static double medianOf(double[] samples) {
    return of(new double[1], i -> samples).median.y(0);
  }

  /** Over the repeats that are still running. */
  static Spread running(List<Points> curves) {
    return across(curves, false);
  }

  /**
   * A repeat that has ended keeps its last value, as a solver's error does. Dropping it would leave
   * only the slow repeats, and bend the median upwards.
   */
  static Spread held(List<Points> curves) {
    return across(curves, true);
  }

  /**
   * The repeats on common x, where each has rows at steps of its own. A value stands until its
   * repeat's next row.
   */
  static List<Points> onCommonSteps(List<Points> curves) {
    double[] x =
        curves.stream()
            .flatMapToDouble(curve -> IntStream.range(0, curve.size()).mapToDouble(curve::x))
            .sorted()
            .distinct()
            .toArray();
    return curves.stream().map(curve -> onSteps(curve, x)).toList();
  }

  private static Points onSteps(Points curve, double[] x) {
    int count = curve.size() == 0 ? 0 : Arrays.binarySearch(x, curve.x(curve.size() - 1)) + 1;
    double[] y = new double[count];
    for (int i = 0, at = -1; i < count; i++) {
      while (at + 1 < curve.size() && curve.x(at + 1) <= x[i]) {
        at++;
      }
      y[i] = at < 0 ? Double.NaN : curve.y(at);
    }
    return Points.of(Arrays.copyOf(x, count), y);
  }

  private static Spread across(List<Points> curves, boolean hold) {
    Points longest = curves.stream().max(Comparator.comparingInt(Points::size)).orElseThrow();
    return of(
        IntStream.range(0, longest.size()).mapToDouble(longest::x).toArray(),
        i -> {
          double[] samples = new double[curves.size()];
          for (int r = 0; r < samples.length; r++) {
            Points curve = curves.get(r);
            int at = hold ? Math.min(i, curve.size() - 1) : i;
            samples[r] = at >= 0 && at < curve.size() ? curve.y(at) : Double.NaN;
          }
          return samples;
        });
  }

  private static double quantile(double[] sorted, int count, double share) {
    if (count == 0) {
      return Double.NaN;
    }
    double at = share * (count - 1);
    double below = sorted[(int) Math.floor(at)];
    double above = sorted[(int) Math.ceil(at)];
    return below == above ? below : below + (at - Math.floor(at)) * (above - below);
  }

  Spread withoutGaps() {
    return new Spread(
        repeats,
        least.withoutGaps(),
        lower.withoutGaps(),
        median.withoutGaps(),
        upper.withoutGaps(),
        most.withoutGaps());
  }

  /** The median as a curve of data, inside its bands. */
  void draw(Panel.Builder panel, Pen pen) {
    panel.curve(median, pen, Role.DATA);
    Pen shade = Pen.GREY.with(Pen.Dash.SHADE);
    if (repeats > 1) {
      panel.band(least, most, pen);
      panel.key(Text.plain("range of the repeats around their median"), shade.faded());
    }
    if (repeats >= REPEATS_FOR_QUARTILES) {
      panel.band(lower, upper, pen).key(Text.plain("their middle half"), shade);
    }
  }
}
