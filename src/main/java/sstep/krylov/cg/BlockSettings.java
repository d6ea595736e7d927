package sstep.krylov.cg;

import java.util.Optional;
import sstep.basis.Basis;
import sstep.basis.Block;
import sstep.basis.Interval;
import sstep.support.InputException;

/**
 * What s-step CG adds to the classical method.
 *
 * @param s the steps in a block; if {@code adaptive}, their upper limit
 * @param interval where the spectrum lies; if absent, it is learnt from Ritz values on the way
 * @param replacement whether a block ends with r −= AΔ in place of r = Yr′
 */
public record BlockSettings(
    int s,
    Basis basis,
    Optional<Interval> interval,
    boolean adaptive,
    boolean replacement,
    Scheme scheme) {
  /**
   * The best s where reductions cost nothing. A longer block saves passes over memory, but the work
   * on its Gram matrix and its window grows faster.
   */
  public static final int LEAST_USEFUL_S = 2;

  /** Blocks this short are not there to save reductions, so a few more of those do no harm. */
  private static final int SHORT_BLOCK = 4;

  public BlockSettings {
    if (s < 1 || s > Block.LARGEST_S) {
      throw new InputException("s must be from 1 to " + Block.LARGEST_S + ", not " + s);
    }
    if (interval.filter(i -> !Double.isFinite(i.magnitude()) || i.low() > i.high()).isPresent()) {
      throw new InputException("an interval needs finite ends with low <= high");
    }
  }

  /** With the paper's two sequences. */
  public BlockSettings(
      int s, Basis basis, Optional<Interval> interval, boolean adaptive, boolean replacement) {
    this(s, basis, interval, adaptive, replacement, Scheme.TWO_SEQUENCE);
  }

  public BlockSettings withScheme(Scheme other) {
    return new BlockSettings(s, basis, interval, adaptive, replacement, other);
  }

  public boolean mayUseOneSequence() {
    return scheme == Scheme.ONE_SEQUENCE || (scheme == Scheme.AUTO && adaptive);
  }

  /** Whether it would rather shorten a block than spend products that no step needs. */
  boolean sparesProducts() {
    return scheme == Scheme.ONE_SEQUENCE || (mayUseOneSequence() && s <= SHORT_BLOCK);
  }

  public BlockSettings withS(int other) {
    return new BlockSettings(other, basis, interval, adaptive, replacement, scheme);
  }

  public BlockSettings withoutInterval() {
    return new BlockSettings(s, basis, Optional.empty(), adaptive, replacement, scheme);
  }

  public BlockSettings withInterval(Interval known) {
    return new BlockSettings(s, basis, Optional.of(known), adaptive, replacement, scheme);
  }
}
