package sstep.experiment.descriptor;

import sstep.basis.Interval;
import sstep.support.Names;
import sstep.support.Numbers;

/** Where the spectral interval of a basis comes from. */
public sealed interface IntervalSpec {
  /** Its name, or its ends as {@code low..high}. */
  default String label() {
    return this instanceof Given given
        ? Numbers.exact(given.interval().low()) + ".." + Numbers.exact(given.interval().high())
        : Names.of((Named) this);
  }

  /** An interval that is computed. */
  enum Named implements IntervalSpec {
    EXACT,
    ESTIMATED,
    RITZ
  }

  /** The user's own interval. */
  record Given(Interval interval) implements IntervalSpec {}
}
