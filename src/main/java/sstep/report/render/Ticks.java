package sstep.report.render;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import sstep.report.figure.Axis;
import sstep.report.figure.Text;

/**
 * Where the ticks of a stretch of an axis go. Positions on a log axis are logarithms. XChart's own
 * choice falls on the data points (1, 11, 21), or between decades, and cannot measure 10⁻¹⁶.
 *
 * @param minor the ticks that have no label
 */
record Ticks(List<Tick> major, List<Double> minor) {
  private static final int[] DECADE_STEPS = {1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 25, 50, 100, 200};
  private static final int[] ROUND = {1, 2, 5};
  private static final double SLACK = 1e-9;
  private static final double LEAST_MINOR_SPACING = 2.2;

  record Tick(double at, Text label) {}

  /** {@code unit} is the length of a step of 1, and {@code room} the length that a label needs. */
  static Ticks of(Axis axis, double low, double high, double unit, ToDoubleFunction<Text> room) {
    BiPredicate<Tick, Tick> apart =
        (a, b) ->
            2 * (b.at() - a.at()) * unit
                >= room.applyAsDouble(a.label()) + room.applyAsDouble(b.label());
    Predicate<List<Tick>> fit =
        all -> IntStream.range(1, all.size()).allMatch(i -> apart.test(all.get(i - 1), all.get(i)));
    boolean log = axis.spacing() == Axis.Spacing.LOG;
    if (axis.ticks().isEmpty()) {
      return log
          ? logarithmic(low, high, unit, fit)
          : new Ticks(linear(low, high, axis.spacing() == Axis.Spacing.COUNT, fit), List.of());
    }
    // Of the ticks that were asked for, one that would collide with the last loses its label.
    Ticks ticks = new Ticks(new ArrayList<>(), new ArrayList<>());
    for (double value : axis.ticks().stream().filter(axis::shows).toList()) {
      boolean named = !axis.names().isEmpty();
      Text label = named ? axis.names().get((int) value) : numeral(BigDecimal.valueOf(value));
      Tick tick = new Tick(log ? Math.log10(value) : value, label);
      ticks.minor.add(tick.at());
      if (named
          || ticks.major.isEmpty()
          || apart.test(ticks.major.get(ticks.major.size() - 1), tick)) {
        ticks.major.add(tick);
      }
    }
    return ticks;
  }

  /** Round numbers, as many as have room. */
  private static List<Tick> linear(
      double low, double high, boolean whole, Predicate<List<Tick>> fit) {
    int exponent = (int) Math.floor(Math.log10((high - low) / 12));
    for (int k = 0; ; k++) {
      int power = (whole ? Math.max(0, exponent) : exponent) + k / ROUND.length;
      BigDecimal step = BigDecimal.valueOf(ROUND[k % ROUND.length], -power);
      double size = step.doubleValue();
      List<Tick> ticks = new ArrayList<>();
      for (long i = (long) Math.ceil(low / size - SLACK); (double) i <= high / size + SLACK; i++) {
        BigDecimal value = step.multiply(BigDecimal.valueOf(i));
        ticks.add(new Tick(value.doubleValue(), numeral(value)));
      }
      if (ticks.size() <= 2 || (ticks.size() <= 9 && fit.test(ticks))) {
        return ticks;
      }
    }
  }

  /** Powers of ten; over less than two and a half decades, 1, 2 and 5 times them if they fit. */
  private static Ticks logarithmic(
      double low, double high, double decade, Predicate<List<Tick>> fit) {
    List<Tick> ticks = high - low < 2.5 ? oneTwoFive(low, high) : List.of();
    int step = 1;
    if (high - low < 2.5 && ticks.size() < 2) {
      ticks =
          linear(Math.pow(10, low), Math.pow(10, high), false, all -> all.size() <= 4).stream()
              .map(tick -> new Tick(Math.log10(tick.at()), tick.label()))
              .toList();
    } else if (ticks.isEmpty() || (ticks.size() > 2 && !fit.test(ticks))) {
      step =
          IntStream.of(DECADE_STEPS)
              .filter(n -> fit.test(decades(low, high, n)))
              .findFirst()
              .orElse(400);
      ticks = decades(low, high, step);
      // One label does not give a scale; the stretch's outermost decades do.
      List<Tick> every = decades(low, high, 1);
      if (ticks.size() < 2 && every.size() >= 2) {
        ticks = List.of(every.get(0), every.get(every.size() - 1));
      }
    }
    List<Double> minor = new ArrayList<>();
    int digits = step == 1 && decade > 10 * LEAST_MINOR_SPACING ? 9 : 1;
    for (int e = (int) Math.floor(low); decade > LEAST_MINOR_SPACING && e <= high; e++) {
      for (int digit = 1; digit <= digits; digit++) {
        minor.add(e + Math.log10(digit));
      }
    }
    minor.removeIf(at -> at < low || at > high);
    return new Ticks(ticks, minor);
  }

  /** The logarithm of the nearest 1, 2 or 5 times a power of ten at or below, or at or above. */
  static double roundLogarithm(double logarithm, boolean up) {
    List<Tick> near = oneTwoFive(logarithm - (up ? 0 : 1), logarithm + (up ? 1 : 0));
    return near.get(up ? 0 : near.size() - 1).at();
  }

  private static Text numeral(BigDecimal exact) {
    BigDecimal value = exact.round(MathContext.DECIMAL64).stripTrailingZeros();
    int exponent = value.precision() - value.scale() - 1;
    if (value.signum() == 0 || (exponent >= -3 && exponent <= 5)) {
      return Text.plain(value.toPlainString().replace('-', '−'));
    }
    BigDecimal digits = value.scaleByPowerOfTen(-exponent);
    boolean one = digits.compareTo(BigDecimal.ONE) == 0;
    return (one ? Text.EMPTY : numeral(digits).plus("×")).plus(power(exponent));
  }

  private static Text power(int exponent) {
    return Text.tex("$10^{" + Integer.toString(exponent).replace('-', '−') + "}$");
  }

  private static List<Tick> decades(double low, double high, int step) {
    int first = step * (int) Math.ceil(low / step - SLACK);
    return IntStream.iterate(first, e -> e <= high + SLACK, e -> e + step)
        .mapToObj(e -> new Tick(e, power(e)))
        .toList();
  }

  private static List<Tick> oneTwoFive(double low, double high) {
    List<Tick> ticks = new ArrayList<>();
    for (int e = (int) Math.floor(low); e <= high + SLACK; e++) {
      for (int digit : ROUND) {
        ticks.add(new Tick(e + Math.log10(digit), numeral(BigDecimal.valueOf(digit, -e))));
      }
    }
    return ticks.stream().filter(t -> t.at() >= low - SLACK && t.at() <= high + SLACK).toList();
  }
}
