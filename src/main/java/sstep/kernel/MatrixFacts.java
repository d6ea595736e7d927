package sstep.kernel;

import java.util.OptionalDouble;

/**
 * What a space learns from the entries of the whole matrix; the same on every rank.
 *
 * @param gershgorin the largest row sum of |SAS|, an upper bound on its spectrum; absent for an
 *     operator without entries
 * @param smallestDiagonal the smallest diagonal entry of A
 * @param firstNonpositiveRow the first row, from 0, whose diagonal entry is not positive, or −1.
 *     Jacobi leaves such rows unscaled.
 */
public record MatrixFacts(
    Scaling scaling,
    OptionalDouble gershgorin,
    double smallestDiagonal,
    double largestDiagonal,
    int firstNonpositiveRow) {
  public static final MatrixFacts WITHOUT_ENTRIES =
      new MatrixFacts(Scaling.NONE, OptionalDouble.empty(), 1, 1, -1);

  public boolean isScaled() {
    return scaling != Scaling.NONE;
  }

  /** The ratio of the largest diagonal entry to the smallest; 1 unless all are positive. */
  public double diagonalSpread() {
    return smallestDiagonal > 0 ? largestDiagonal / smallestDiagonal : 1;
  }

  /** The same for the matrix that the space works on: 1 after a scaling. */
  public double remainingSpread() {
    return isScaled() ? 1 : diagonalSpread();
  }

  /** The geometric mean of the two. Relative to it, a row-scaled norm stays in range. */
  public double typicalDiagonal() {
    return Math.sqrt(smallestDiagonal) * Math.sqrt(largestDiagonal);
  }
}
