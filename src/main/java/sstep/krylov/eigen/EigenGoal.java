package sstep.krylov.eigen;

import java.util.Optional;
import java.util.OptionalInt;
import sstep.basis.Block;
import sstep.support.InputException;
import sstep.support.Numbers;

/**
 * The eigenpairs to find, and the means.
 *
 * @param subspace the most Lanczos vectors; absent for {@link #subspaceFor}'s choice
 * @param s the most steps in a block
 * @param iterations the most Lanczos steps in all; absent for max(10000, 100n)
 * @param inverse whether to run on the inverse; absent to let the search choose
 */
public record EigenGoal(
    int k,
    Which which,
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
  public enum Which {
    LARGEST,
    SMALLEST,
    /** Half from each end; an odd one comes from the top. */
    BOTH
  }

  public EigenGoal {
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
        k, which, tolerance, subspace, other, iterations, seed, checksMultiplicity, inverse);
  }

  /** The subspace for a matrix of n rows; refuses a k or a subspace that cannot work there. */
  public int subspaceFor(int n) {
    if (k > n) {
      throw new InputException(
          "k is %s, but a matrix of %s rows has only %<s eigenvalues".formatted(k, n));
    }
    int size =
        (int) Math.min(n, subspace.isPresent() ? subspace.getAsInt() : Math.max(50, 2L * k + 30));
    if (size <= k && size < n) {
      throw new InputException(
          "the subspace must be larger than k = %s, not %s; 2k or more works well"
              .formatted(k, size));
    }
    return size;
  }

  /** The n-vectors that a search holds. */
  public long vectorsFor(int n) {
    return subspaceFor(n) + 1L + k;
  }

  public int iterationLimit(int n) {
    return iterations.orElse((int) Math.min(Integer.MAX_VALUE, Math.max(10_000, 100L * n)));
  }

  /** How many of the pairs come from the bottom of the spectrum. */
  int fromBottom() {
    return which == Which.SMALLEST ? k : which == Which.BOTH ? k / 2 : 0;
  }
}
