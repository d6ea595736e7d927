package sstep.kernel;

import java.util.OptionalDouble;

/**
 * What a space learns from the entries of the whole matrix; the same on every rank.
 *
 * @param gershgorin the largest row sum of |SAS|, an upper bound on its spectrum; absent for an
 *     operator without entries
 * @param largestDiagonal the largest diagonal entry of A
 * @param firstNonpositiveRow the first row, from 0, whose diagonal entry is not positive, or −1.
 *     Jacobi leaves such rows unscaled.
 */
public record MatrixFacts(
    Scaling scaling, OptionalDouble gershgorin, double largestDiagonal, int firstNonpositiveRow) {
  public static final MatrixFacts WITHOUT_ENTRIES =
      new MatrixFacts(Scaling.NONE, OptionalDouble.empty(), 1, -1);

  public boolean isScaled() {
    return scaling != Scaling.NONE;
  }
}
