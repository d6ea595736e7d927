package sstep.krylov.eigen;

import java.util.Optional;
import java.util.OptionalInt;
import sstep.basis.Block;
import sstep.support.InputException;
import sstep.support.Numbers;

/**
 * The eigenpairs to find, and the means.
 *
 * @param k 1 for an interval, whose eigenvalues are counted first
 * @param subspace the most Lanczos vectors; absent for {@link #subspaceFor}'s choice
 * @param s the most steps in a block
 * @param iterations the most Lanczos steps in all; absent for max(10000, 100n)
 * @param inverse whether to run on the inverse; absent to let the search choose
 */
public record EigenGoal(
    int k,
    Wanted wanted,
    double tolerance,
    OptionalInt subspace,
    int s,
    OptionalInt iterations,
    long seed,
    boolean checksMultiplicity,
    Optional<Boolean> inverse) {

  /** A residual of this times ‖A‖ is small enough for any eigenvalue, zero included. */
  public static final double FLOOR = 1e-13;

  public static final EigenGoal DEFAULT =
      new EigenGoal(
          6,
          Which.LARGEST,
          1e-8,
          OptionalInt.empty(),
          32,
          OptionalInt.empty(),
          1,
          true,
          Optional.empty());

  /** The end of the spectrum, in the algebraic sense. */
  public enum Which implements Wanted {
    LARGEST,
    SMALLEST,
    /** Half from each end; an odd one comes from the top. */
    BOTH
  }

  public EigenGoal {
    k = wanted instanceof Wanted.Between ? 1 : k;
    if (!(wanted instanceof Which) && inverse.equals(Optional.of(false))) {
      throw new InputException("these eigenvalues can only be found through the inverse");
    }
    if (k < 1) {
      throw new InputException("k must be at least 1, not " + k);
    }
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new InputException(
          "the tolerance must be above 0 and below 1, not " + Numbers.exact(tolerance));
    }
    if (s < 1 || s > Block.LARGEST_S) {
      throw new InputException("s must be from 1 to " + Block.LARGEST_S + ", not " + s);
    }
    if (iterations.orElse(0) < 0) {
      throw new InputException("the number of iterations cannot be negative");
    }
  }

  public EigenGoal withS(int other) {
    return new EigenGoal(
        k, wanted, tolerance, subspace, other, iterations, seed, checksMultiplicity, inverse);
  }

  public EigenGoal withInverse() {
    return new EigenGoal(
        k,
        wanted,
        tolerance,
        subspace,
        s,
        iterations,
        seed,
        checksMultiplicity,
        inverse.or(() -> Optional.of(true)));
  }

  /** The subspace for a matrix of n rows; refuses a k or a subspace that cannot work there. */
  public int subspaceFor(int n) {
    if (k > n) {
      throw new InputException(
          "k is %s, but a matrix of %s rows has only %<s eigenvalues".formatted(k, n));
    }
    int size = (int) Math.min(n, subspace.isPresent() ? subspace.getAsInt() : usualSubspace(k));
    if (size <= k && size < n) {
      throw new InputException(
          "the subspace must be larger than k = %s, not %s; 2k or more works well"
              .formatted(k, size));
    }
    return size;
  }

  /** The same for a part of the search. A slice of an interval may hold more than k pairs. */
  int subspaceFor(int n, int pairs) {
    return (int) Math.max(subspaceFor(n), pairs > k ? Math.min(n, usualSubspace(pairs)) : 0);
  }

  private static long usualSubspace(int pairs) {
    return Math.max(50, 2L * pairs + 30);
  }

  public int iterationLimit(int n) {
    return iterations.orElse((int) Math.min(Integer.MAX_VALUE, Math.max(10_000, 100L * n)));
  }

  /** How many of the pairs come from the bottom of the spectrum. */
  int fromBottom() {
    return wanted == Which.SMALLEST ? k : wanted == Which.BOTH ? k / 2 : 0;
  }
}
