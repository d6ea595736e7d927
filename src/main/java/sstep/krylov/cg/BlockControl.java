package sstep.krylov.cg;

import sstep.basis.Block;
import sstep.basis.Interval;
import sstep.krylov.BlockBasis;
import sstep.krylov.Coordinates;
import sstep.precision.Precision;

/** Chooses the basis for each block of s-step CG, and judges each step of it. */
final class BlockControl {
  private final BlockSettings settings;
  private final Safeguards safeguards;
  private final Precision precision;
  private final double threshold;
  private final RitzInterval ritz;
  private int steps;

  BlockControl(BlockSettings settings, CgWorkspace work) {
    this.settings = settings;
    safeguards = work.safeguards();
    precision = work.space().precision();
    threshold = threshold(precision);
    ritz = new RitzInterval(work.bounds());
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
  void anticipateEnd(double fall, int taken, double remainingReduction) {
    if (settings.adaptive() && settings.sparesProducts() && fall < 1) {
      double left = Math.ceil(taken * StrictMath.log(remainingReduction) / StrictMath.log(fall));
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

  /** Whether a block keeps a later step. With a fixed s it keeps any that can be computed. */
  boolean admits(CgState step, Coordinates in) {
    return settings.adaptive()
        ? step.curvature() > 0 && !amplifiesTooMuch(step, in)
        : step.curvature() != 0;
  }

  /** Whether forming this step's residual amplifies rounding errors by more than τ. */
  boolean amplifiesTooMuch(CgState step, Coordinates in) {
    return settings.adaptive() && in.amplification(step.r(), step.square()) > threshold;
  }

  /** Whether this step's residual is too inaccurate to give the next direction. */
  boolean isAllError(CgState step, Coordinates in) {
    double unitRoundoff = precision.narrowest().epsilon() / 2;
    return in.amplification(step.r(), step.square()) > safeguards.residualError() / unitRoundoff;
  }

  /**
   * Whether pᵀr is far below rᵀr. CG's step length rests on their equality. After a residual has
   * fallen further than a block could resolve, p belongs to a much smaller r than the one
   * recovered, and every later step would make the residual grow.
   */
  boolean isMisaligned(CgState first, Coordinates in) {
    return settings.adaptive()
        && in.inner(first.p(), first.r()) < safeguards.leastAlignment() * first.square();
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
