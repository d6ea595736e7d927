package sstep.krylov.cg;

import sstep.basis.Block;
import sstep.basis.Interval;
import sstep.krylov.BlockBasis;
import sstep.krylov.Coordinates;
import sstep.precision.Precision;

/** Chooses the basis for each block of s-step CG, and judges each step of it. */
final class BlockControl {
  private final BlockSettings settings;
  private final Precision precision;
  private final double threshold;
  private final RitzInterval ritz;
  private int steps;

  /** What becomes of a step. All but the first end its block. */
  enum Fate {
    KEPT,
    /** Kept, but the basis would not carry another. */
    LAST,
    /** Kept, but its residual is all rounding error, so CG restarts. */
    NOISE,
    DISCARDED,
    NO_CURVATURE,
    NOT_FINITE;

    boolean keepsTheStep() {
      return this == KEPT || this == LAST || this == NOISE;
    }
  }

  BlockControl(BlockSettings settings, Precision precision, SpectralBounds bounds) {
    this.settings = settings;
    this.precision = precision;
    threshold = threshold(precision);

    ritz = new RitzInterval(bounds);
    steps = settings.s();
  }

  /** The next block; {@code fromOneVector} says that p = r. */
  Block next(boolean fromOneVector) {
    if (fromOneVector) {
      ritz.restart();
    }
    Interval interval = settings.interval().orElseGet(ritz::interval);
    int right = fromOneVector && settings.adaptive() ? 0 : steps;
    return new Block(
        BlockBasis.rounded(settings.basis().recurrence(steps, interval), precision),
        steps + 1,
        right);
  }

  void stepped(double alpha, double beta) {
    if (settings.interval().isEmpty()) {
      ritz.stepped(alpha, beta);
    }
  }

  /**
   * Near the end, builds the next block only for the steps that are likely to be left. A step may
   * cost a cycle of multigrid, and a solve may have only ten.
   *
   * @param fall the factor by which ‖r‖ has just fallen, in {@code taken} steps
   */
  void anticipateEnd(double fall, int taken, double fallToGo) {
    if (settings.adaptive() && settings.sparesProducts() && fall < 1) {
      double left = Math.ceil(taken * StrictMath.log(fallToGo) / StrictMath.log(fall));
      steps = left < steps ? (int) Math.max(1, left) : steps;
    }
  }

  /** The steps that the next block is for. */
  int steps() {
    return steps;
  }

  /** A block has ended after this many steps. */
  void ended(int taken, Block block) {
    boolean cutShort = settings.adaptive() && taken < block.left() - 1;
    steps = Math.min(settings.s(), (cutShort ? taken : steps) + 2);
  }

  /**
   * A block's first step is always kept, so that the run moves on. With a fixed s so is any step
   * that can be computed, as in the paper's runs.
   */
  Fate judge(CgState step, Coordinates in, boolean first) {
    if (first && step.curvature() <= 0) {
      return Fate.NO_CURVATURE;
    }
    double amplification = settings.adaptive() ? in.amplification(step.r(), step.square()) : 1;
    boolean unsound =
        settings.adaptive()
            ? !(step.curvature() > 0) || amplification > threshold
            : step.curvature() == 0;
    if (unsound && !first) {
      return Fate.DISCARDED;
    }
    if (!step.isFinite()) {
      return Fate.NOT_FINITE;
    }
    if (amplification > threshold) {
      double unitRoundoff = precision.narrowest().epsilon() / 2;
      return amplification > 0.01 / unitRoundoff ? Fate.NOISE : Fate.LAST;
    }
    return step.square() == 0 ? Fate.LAST : Fate.KEPT;
  }

  /**
   * CG's step length rests on pᵀr = rᵀr. After a residual has fallen further than a block could
   * resolve, p is that of a much smaller r than the one recovered, and every later step would make
   * the residual grow. A long p, as on a singular matrix, misses the equation for other reasons.
   */
  boolean hasLostItsDirection(CgState first, Coordinates in) {
    return settings.adaptive()
        && in.inner(first.p(), first.r()) < first.square() / 2
        && in.gram().diagonal(0) < 4 * first.square();
  }

  /**
   * τ, which was measured for fp64 and fp32. The other formats follow fp32's powers of the unit
   * roundoff, −0.5 and −0.3; for 11 and 8 bits those are rounded to whole numbers.
   */
  private static double threshold(Precision precision) {
    boolean mixed = precision.doublesTheDigits();
    int digits = precision.narrowest().digits();
    return switch (digits) {
      case 53 -> mixed ? 1e6 : 1e4;
      case 24 -> mixed ? 3e3 : 1e2;
      case 11 -> mixed ? 45 : 10;
      case 8 -> mixed ? 16 : 5;
      default -> Math.min(StrictMath.pow(2, digits * (mixed ? 0.5 : 0.3)), mixed ? 1e6 : 1e4);
    };
  }
}
