package sstep.factor;

import java.util.Arrays;
import sstep.factor.Substitution.Diagonal;
import sstep.kernel.fast.DenseLoops;

/**
 * A factorisation A = LDLᵀ, up to a permutation and a scaling that stay inside. Solves work in
 * place, on vectors in the matrix's order of rows. A vector's result does not depend on the others
 * that are solved with it, or on the threads. One thread may call it at a time.
 */
public final class Ldlt {
  /** So many vectors share one pass over the factor. */
  public static final int WIDTH = DenseLoops.QUAD;

  private final PivotTally pivots;
  private final Substitution substitution;

  Ldlt(PivotTally pivots, Substitution substitution) {
    this.pivots = pivots;
    this.substitution = substitution;
  }

  public Inertia inertia() {
    return pivots.inertia();
  }

  /** The rows whose pivots were set aside as zero, ascending. Empty rows are among them. */
  public int[] nullRows() {
    return pivots.nullRows.stream().toArray();
  }

  /**
   * The least magnitude of a pivot, where each row is scaled to a largest term of about 1. Rounding
   * may leave a singular matrix with a tiny pivot of either sign in place of a null one.
   */
  public double leastPivot() {
    return pivots.least;
  }

  /** The greatest magnitude of a negative pivot, in the same scaling; 0 if there is none. */
  public double mostNegativePivot() {
    return pivots.mostNegative;
  }

  /**
   * x = A⁻¹x. If A is singular and x is in its range, that solution which is 0 in the null rows.
   */
  public void solve(double[]... x) {
    inPasses(x, true, Diagonal.INVERSE, true);
  }

  /** x = M⁻¹x, for a positive definite M which is A but for its negative and null pivots. */
  public void solveDefinite(double[]... x) {
    inPasses(x, true, Diagonal.POSITIVE_INVERSE, true);
  }

  /** x = F⁻¹x, where A = FFᵀ is positive definite. */
  public void solveLower(double[]... x) {
    requireDefinite();
    inPasses(x, true, Diagonal.INVERSE_ROOT, false);
  }

  /** x = F⁻ᵀx, for the same F. */
  public void solveUpper(double[]... x) {
    requireDefinite();
    inPasses(x, false, Diagonal.INVERSE_ROOT, true);
  }

  private void requireDefinite() {
    if (pivots.negative > 0 || !pivots.nullRows.isEmpty()) {
      throw new IllegalStateException("only a positive definite matrix is FFᵀ: " + inertia());
    }
  }

  private void inPasses(double[][] x, boolean lower, Diagonal diagonal, boolean upper) {
    for (int from = 0; from < x.length; from += WIDTH) {
      substitution.run(
          Arrays.copyOfRange(x, from, Math.min(from + WIDTH, x.length)), lower, diagonal, upper);
    }
  }
}
