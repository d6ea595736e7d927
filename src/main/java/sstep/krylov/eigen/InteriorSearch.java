package sstep.krylov.eigen;

import java.util.Optional;
import sstep.factor.Inertia;
import sstep.krylov.Outcome;
import sstep.support.InputException;
import sstep.support.Numbers;

/** Finds eigenvalues inside the spectrum, by Lanczos on (K − σM)⁻¹M for one or more shifts σ. */
final class InteriorSearch {
  /** Lanczos costs the square of the pairs at one shift, and a further shift a factorisation. */
  private static final int MOST_PER_SHIFT = 40;

  /** Near a half, but never on the round numbers at which model problems have eigenvalues. */
  private static final double SPLIT = Math.PI / 6;

  private final Workspace work;
  private final Scales scales;
  private final Factors factors;

  /** The median |K_ii|/M_ii. */
  private final double median;

  InteriorSearch(Workspace work) {
    this.work = work;
    scales = work.scales;
    median = scales.median();
    factors = work.pencil.factors().orElseThrow();
    work.transforms.massIsDefinite(); // Inertia counts eigenvalues only if M is semidefinite.
  }

  Outcome near(double target) {
    if (Math.abs(target) > scales.farthest()) {
      throw new InputException(
          "the target %s lies far outside the spectrum, whose size is about %s; ask for the largest or smallest eigenvalues"
              .formatted(Numbers.exact(target), Numbers.brief(scales.unit)));
    }
    Transform transform = transform(target, 2 * scales.farthest());
    return new PairSearch(work, transform, work.goal.k(), 0, work.proofBy(Optional.of(factors)))
        .find(run -> false);
  }

  /** An eigenvalue that is an end, but for rounding, lies inside. */
  Outcome between(double low, double high) {
    double from = Math.max(-scales.farthest(), low - rounding(low));
    double to = Math.min(scales.farthest(), high + rounding(high));
    if (from >= to) {
      return Outcome.CONVERGED;
    }
    work.pencil.requireRoom(Math.max(0, count(from, to)));
    Outcome outcome = slice(from, to, 0);
    work.locked.dropIf(
        pair ->
            Math.max(low - pair.value(), pair.value() - high)
                > rounding(pair.value(), pair.rowSize() / 10));
    return outcome;
  }

  /** How far rounding errors may move a count of the eigenvalues at this value. */
  private double rounding(double value) {
    return rounding(value, median);
  }

  private static double rounding(double value, double rowSize) {
    return EigenGoal.FLOOR * Math.max(ResidualCriterion.ROW_SLACK * Math.abs(value), rowSize);
  }

  /** Those from low up to, but without, high. */
  private int count(double low, double high) {
    return factors.inertia(high).negative() - factors.inertia(low).negative();
  }

  /**
   * Searches from the middle of a slice. It is split if it holds too many eigenvalues, or if it is
   * wide beside its ends and its middle proves to be far from them.
   *
   * @param misses how many splits in a row have left all the eigenvalues on one side, as they do
   *     with a multiple one
   */
  private Outcome slice(double low, double high, int misses) {
    int count = count(low, high);
    if (count <= 0) {
      return Outcome.CONVERGED;
    }
    double size = Math.max(Math.abs(low), Math.abs(high));
    boolean divisible = high - low > 8 * rounding(size);
    if (divisible && count > MOST_PER_SHIFT && misses < 2) {
      return split(low, high, misses);
    }
    boolean wide = divisible && high - low > size / 2;
    Transform transform = transform(low / 2 + high / 2, (high - low) / 2);
    if (wide && count(low, transform.map().shift()) % count == 0) {
      return split(low, high, misses);
    }
    // Vectors of distant eigenvalues are orthogonal to about the tolerance as they come.
    work.locked.setAsideAllBut(MOST_PER_SHIFT / 2);
    int before = work.locked.size();
    Outcome outcome =
        new PairSearch(work, transform, count, before, Optional.of(InertiaProof.COUNTED_BEFOREHAND))
            .find(run -> false);
    if (outcome == Outcome.STAGNATED && wide) {
      work.locked.pairs().stream().skip(before).forEach(work.locked::release);
      return split(low, high, misses);
    }
    return outcome;
  }

  /** After a miss, by orders of magnitude. */
  private Outcome split(double low, double high, int misses) {
    double at = misses > 0 ? geometric(low, high) : low + SPLIT * (high - low);
    int next = count(low, at) % count(low, high) == 0 ? misses + 1 : 0;
    Outcome outcome = slice(low, at, next);
    return outcome == Outcome.CONVERGED ? slice(at, high, next) : outcome;
  }

  /** The middle on a scale that is logarithmic on either side of zero. */
  private double geometric(double low, double high) {
    double zero = rounding(0);
    double from = Math.copySign(StrictMath.log1p(Math.abs(low) / zero), low);
    double to = Math.copySign(StrictMath.log1p(Math.abs(high) / zero), high);
    double middle = from + SPLIT * (to - from);
    return Math.copySign(zero * StrictMath.expm1(Math.abs(middle)), middle);
  }

  /**
   * The shift stays just below the target, which may be an eigenvalue. At an amplification of 1/ε,
   * a locked vector would return faster than orthogonalisation removes it.
   */
  private Transform transform(double target, double reach) {
    double offset = rounding(target, work.typical) / 4;
    while (true) {
      Inertia inertia = factors.factor(target - offset);
      if (inertia.zero() == 0) {
        SpectralMap map = SpectralMap.reciprocal(target - offset, work.typical, true, reach);
        return work.transforms.factored(map, factors, inertia);
      }
      offset *= 4;
    }
  }
}
