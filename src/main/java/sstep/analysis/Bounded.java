package sstep.analysis;

import java.util.Comparator;
import java.util.stream.Stream;

/** A measured value and its bound. */
record Bounded(double measured, double bound) {
  /** The one with the largest ratio of the two, or {@code none} if there is none. */
  static Bounded worst(Stream<Bounded> all, Bounded none) {
    // Infinite bounds make every ratio zero; the measured value then decides.
    return all.max(Comparator.comparingDouble(Bounded::ratio).thenComparing(Bounded::measured))
        .orElse(none);
  }

  static Bounded unmeasured(double bound) {
    return new Bounded(Double.NaN, bound);
  }

  private double ratio() {
    return measured == 0 || Double.isInfinite(bound) ? 0 : measured / bound;
  }
}
