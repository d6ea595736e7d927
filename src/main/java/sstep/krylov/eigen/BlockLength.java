package sstep.krylov.eigen;

import java.util.List;
import sstep.basis.Interval;
import sstep.basis.Recurrence;
import sstep.basis.StandardBasis;

/** Chooses the polynomials and the length of each block of one Lanczos run. */
final class BlockLength {
  /** Single steps at the start, whose Ritz values give the first interval. */
  private static final int SINGLE_STEPS = 4;

  private final int s;
  private int length;
  private int steps;
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;

  BlockLength(int s) {
    this.s = s;
    length = Math.min(s, SINGLE_STEPS);
  }

  /** Chebyshev steps on the interval of all Ritz values so far; blocks share the room evenly. */
  Recurrence next(int room, double lastAlpha) {
    int blocks = (room + length - 1) / length;
    int count = steps < SINGLE_STEPS ? 1 : (room + blocks - 1) / blocks;
    return count == 1
        ? new Recurrence(List.of(new Recurrence.Step(lastAlpha, 0, 1)))
        : StandardBasis.SCALED_CHEBYSHEV.recurrence(count, new Interval(low, high));
  }

  /** Learns from a block of which so many steps were kept, and its Ritz values. */
  void after(int built, int kept, double[] ritz) {
    if (kept < built) {
      length = kept;
    } else if (steps >= SINGLE_STEPS) {
      length = Math.min(s, length + Math.max(2, length / 2));
    }
    steps += kept;
    for (double value : ritz) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
}
