package sstep.krylov.eigen;

import java.util.Optional;
import java.util.function.Predicate;
import sstep.factor.Inertia;
import sstep.krylov.Outcome;
import sstep.support.InputException;

/**
 * Chooses the transforms for one end of the spectrum: the matrix itself, then a shifted inverse if
 * Lanczos proves too slow, and the matrix again if the inverse fails. Locked pairs carry over.
 */
final class EndSearch {
  /**
   * An end within this share of the norm counts as near zero. Lanczos takes some 50/√gap steps for
   * a relative gap, so here a few dozen solves cost less.
   */
  private static final double NEAR_ZERO = 1e-4;

  /**
   * The first shift, relative to a typical K_ii/M_ii: far enough above rounding that a singular K
   * does no harm, and below the wanted gaps of all but the stiffest problems.
   */
  private static final double FIRST_SHIFT = 1e-8;

  /** A shift that proves to lie inside the spectrum moves out by this factor. */
  private static final double SHIFT_GROWTH = 100;

  private final Workspace work;
  private final Pencil pencil;
  private final Scales scales;
  private final int side;
  private final int k;
  private final int elsewhere;

  /** Whether the end seems to lie near zero: from the diagonal, or from the last Ritz values. */
  private boolean nearZero;

  /** The outermost Ritz value of the matrix itself, and its residual. */
  private double estimate;

  private double doubt;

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
    nearZero = scales.diagonalSign == side;
    doubt = scales.unit;
  }

  Outcome find() {
    Optional<Boolean> asked =
        work.goal
            .inverse()
            .filter(yes -> !yes || nearZero || work.goal.wanted() != EigenGoal.Which.BOTH);
    if (asked.equals(Optional.of(false))) {
      return direct(run -> false, Optional.empty());
    }
    if (startsDirectly(asked.isPresent())) {
      int n = work.space.n();
      // Without restarts, n steps would have found everything.
      long patience = asked.isPresent() ? work.goal.subspaceFor(n) : 2L * n;
      long deadline = work.log.steps + patience;
      Outcome outcome = direct(run -> isTooSlow(run, deadline), Optional.empty());
      if (outcome != Outcome.STAGNATED || (!nearZero && pencil.factors().isEmpty())) {
        return outcome;
      }
    }
    Optional<Factors> factors = pencil.factors();
    Outcome outcome = factors.isPresent() ? factored(factors.get()) : iterative(asked.isPresent());
    return outcome == Outcome.STAGNATED
            && (work.locked.size() == elsewhere || work.transforms.massIsDefinite())
        ? direct(run -> false, factors)
        : outcome;
  }

  /** The lowest modes of a structure need the inverse, unless a lumped mass has no cheap factor. */
  private boolean startsDirectly(boolean inverseIsAsked) {
    if (inverseIsAsked && (nearZero || pencil.factors().isEmpty())) {
      return false;
    }
    boolean modal = nearZero && pencil.mass().isPresent();
    return !(modal && (!scales.mass.isDiagonal() || pencil.factors().isPresent()))
        && work.transforms.massIsDefinite();
  }

  private Outcome direct(Predicate<RestartedRun> isTooSlow, Optional<Factors> factors) {
    if (!work.transforms.massIsDefinite()) {
      throw new InputException(
          "the mass matrix is singular or indefinite; a singular one needs the inverse, and beyond the lowest modes a factorisation (in one process, with the preconditioner cholesky)");
    }
    Transform transform = work.transforms.direct(SpectralMap.linear(-side * scales.unit));
    Optional<Factors> counter =
        transform instanceof Transform.Congruent ? pencil.factors() : factors;
    return new PairSearch(work, transform, k, elsewhere, work.proofBy(counter)).find(isTooSlow);
  }

  private boolean isTooSlow(RestartedRun run, long deadline) {
    double[] values = run.ritzValues();
    if (work.locked.size() == elsewhere || side * values[0] < side * estimate) {
      estimate = values[0];
      doubt = run.ritzResiduals()[0];
    }
    double limit = NEAR_ZERO * run.operatorNorm() * scales.unit;
    nearZero = values.length > 2 && Math.max(-side * estimate, side * values[1]) < limit;
    boolean fits = work.goal.subspaceFor(work.space.n()) == work.space.n();
    return !fits
        && work.log.steps < work.log.limit
        && (nearZero || (work.log.steps >= deadline && pencil.factors().isPresent()));
  }

  /** Moves the shift out until its inertia shows that no eigenvalue lies beyond it. */
  private Outcome factored(Factors factors) {
    double origin = nearZero ? 0 : estimate;
    double first = FIRST_SHIFT * work.typical;
    double distance = nearZero ? first : Math.max(first, doubt + NEAR_ZERO * Math.abs(origin));
    while (distance < scales.farthest()) {
      double shift = origin - side * distance;
      Inertia inertia = factors.factor(shift);
      if (isOutside(factors, inertia)) {
        Transform transform = work.transforms.factored(reciprocal(shift), factors, inertia);
        return inverted(transform, Optional.of(factors));
      }
      // Far from zero the gaps are small beside the shift, so it must not overshoot.
      distance *= nearZero ? SHIFT_GROWTH : 2;
    }
    return Outcome.STAGNATED;
  }

  private boolean isOutside(Factors factors, Inertia inertia) {
    boolean oneSign = inertia.negative() == (side > 0 ? 0 : scales.dimension());
    return inertia.zero() == 0
        && (oneSign
            || (!work.transforms.massIsDefinite()
                && inertia.negative() == factors.inertia(-side * scales.farthest()).negative()));
  }

  /** Moves the shift out until CG can solve. Unless it was asked for, only while that may pay. */
  private Outcome iterative(boolean isAsked) {
    double farthest = scales.unit * (isAsked ? 1 / NEAR_ZERO : SHIFT_GROWTH * NEAR_ZERO);
    double distance = FIRST_SHIFT * work.typical;
    for (; distance <= farthest; distance *= SHIFT_GROWTH) {
      try {
        return work.transforms
            .iterative(reciprocal(-side * distance))
            .map(transform -> inverted(transform, Optional.empty()))
            .orElse(Outcome.STAGNATED);
      } catch (Pencil.Unsolvable e) {
        // The shift is inside the spectrum, or too near a singular matrix's zero.
      }
    }
    return Outcome.STAGNATED;
  }

  private SpectralMap reciprocal(double shift) {
    return SpectralMap.reciprocal(shift, side * work.typical, false, scales.farthest());
  }

  private Outcome inverted(Transform transform, Optional<Factors> factors) {
    return new PairSearch(work, transform, k, elsewhere, work.proofBy(factors)).find(run -> false);
  }
}
