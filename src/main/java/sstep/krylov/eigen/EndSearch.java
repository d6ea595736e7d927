package sstep.krylov.eigen;

import java.util.Optional;
import sstep.kernel.Vec;
import sstep.krylov.Outcome;
import sstep.krylov.eigen.Pencil.Product;

/**
 * Chooses the transforms for one end of the spectrum: the matrix itself, then its inverse if
 * Lanczos proves too slow, and the matrix again if the inverse fails. Locked pairs carry over.
 */
final class EndSearch {
  /**
   * An end within this share of the norm counts as near zero. Lanczos takes some 50/√gap steps for
   * a relative gap, so here a few dozen inner solves cost less.
   */
  private static final double NEAR_ZERO = 1e-4;

  /**
   * The first shift, relative to a typical K_ii/M_ii: far enough above rounding that a singular K
   * does no harm, and below the wanted gaps of all but the stiffest problems.
   */
  private static final double FIRST_SHIFT = 1e-8;

  /** A shift that leaves the matrix indefinite grows by this factor. */
  private static final double SHIFT_GROWTH = 100;

  private final Workspace work;
  private final Pencil pencil;
  private final Scales scales;
  private final int side;
  private final int k;
  private final int elsewhere;
  private final Vec spare;

  /** Whether the last Ritz values put the end near zero. */
  private boolean nearZero;

  /**
   * @param side 1 for the bottom, which goes first, and −1 for the top
   */
  EndSearch(Workspace work, int side, int k) {
    this.work = work;
    this.side = side;
    this.k = k;
    pencil = work.pencil;
    scales = work.scales;
    elsewhere = work.locked.size();
    spare = work.space.vector();
  }

  Outcome find() {
    boolean towardsZero = scales.diagonalSign == side;
    Optional<Boolean> asked =
        work.goal
            .inverse()
            .map(yes -> yes && (towardsZero || work.goal.which() != EigenGoal.Which.BOTH));
    if (asked.equals(Optional.of(false))) {
      return direct(false);
    }
    // With a full mass matrix each direct step is a solve anyway.
    if (asked.isEmpty() && !(towardsZero && !scales.mass.isDiagonal())) {
      Outcome outcome = direct(true);
      if (outcome != Outcome.STAGNATED || !nearZero) {
        return outcome;
      }
    }
    Outcome outcome = inverse(asked.isPresent() ? 1 / NEAR_ZERO : SHIFT_GROWTH * NEAR_ZERO);
    return outcome == Outcome.STAGNATED ? direct(false) : outcome;
  }

  private Outcome direct(boolean mayGiveUp) {
    SpectralMap map = SpectralMap.linear(-side * scales.unit);
    Transform transform =
        pencil.mass().isEmpty()
            ? new Transform.Plain(pencil, map)
            : new Transform.Weighted(pencil, map, pencil.massInverse().orElseThrow(), spare);
    boolean fits = work.goal.subspaceFor(work.space.n()) == work.space.n();
    return new PairSearch(work, transform, k, elsewhere)
        .find(run -> isNearZero(run) && mayGiveUp && !fits);
  }

  private boolean isNearZero(RestartedRun run) {
    double[] values = run.ritzValues();
    double limit = NEAR_ZERO * run.operatorNorm() * scales.unit;
    nearZero = values.length > 2 && Math.max(-side * values[0], side * values[1]) < limit;
    return nearZero;
  }

  /** Tries shifts up to this multiple of the norm, until CG can solve. */
  private Outcome inverse(double farthest) {
    for (double distance = FIRST_SHIFT * work.typical;
        distance <= farthest * scales.unit;
        distance *= SHIFT_GROWTH) {
      try {
        Optional<Product> inverse = pencil.iterativeInverse(side, -side * distance);
        if (inverse.isEmpty()) {
          break;
        }
        SpectralMap map = SpectralMap.reciprocal(-side * distance, side * work.typical);
        Transform transform = new Transform.ShiftInvert(pencil, map, inverse.get(), spare);
        return new PairSearch(work, transform, k, elsewhere).find(run -> false);
      } catch (Pencil.Unsolvable e) {
        // The shift is inside the spectrum, or too near a singular matrix's zero.
      }
    }
    return Outcome.STAGNATED;
  }
}
