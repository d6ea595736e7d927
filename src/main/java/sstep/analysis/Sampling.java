package sstep.analysis;

import java.util.BitSet;

/** The steps at which a measure that needs an eigenproblem is taken. */
public final class Sampling {
  /** Every step up to this one; then steps 5 % apart, and the last. */
  public static final int EVERY_STEP = 200;

  private Sampling() {}

  /** Counted from 1. */
  public static BitSet upTo(int last) {
    BitSet steps = new BitSet();
    int previous = 0;
    for (int i = 1; i <= last; i++) {
      if (i <= EVERY_STEP || i >= 1.05 * previous || i == last) {
        steps.set(i);
        previous = i;
      }
    }
    return steps;
  }
}
