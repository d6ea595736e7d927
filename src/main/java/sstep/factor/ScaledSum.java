package sstep.factor;

import java.util.Arrays;
import java.util.List;
import sstep.matrix.SymmetricMatrix;
import sstep.support.InputException;

/**
 * The matrix that is factored: S(ΣcₖAₖ)S. The diagonal S holds powers of two, so it rounds nothing.
 * It brings each row's largest term to about 1, which lets pivots be judged whatever the units. The
 * terms count and not their sum, since rounding errors do not cancel when the terms do.
 */
final class ScaledSum {
  /** No entry of a definite matrix exceeds this once its diagonal is scaled to below 2. */
  private static final double LARGEST_IF_DEFINITE = 2;

  /** A diagonal that would scale an entry past this says nothing of its row's units. */
  private static final double LARGEST_IF_USEFUL = 1e4;

  /** Each sweep halves the exponent of a row's imbalance, which starts below 2¹¹. */
  private static final int MOST_SWEEPS = 12;

  /** A matrix and its coefficient. */
  record Summand(double coefficient, SymmetricMatrix matrix) {}

  final List<Summand> summands;

  /** S, by row. */
  final double[] scale;

  ScaledSum(List<Summand> summands) {
    this.summands = summands;
    int n = summands.get(0).matrix.n();
    scale = new double[n];
    for (int row = 0; row < n; row++) {
      scaleByDiagonal(row);
    }
    boolean suffices = true;
    for (int row = 0; row < n && suffices; row++) {
      suffices = scale[row] > 0 && scale[row] * largest(row) <= LARGEST_IF_DEFINITE;
    }
    if (!suffices) {
      equilibrate();
    }
  }

  private void scaleByDiagonal(int row) {
    double diagonal = 0;
    for (Summand summand : summands) {
      SymmetricMatrix a = summand.matrix;
      int k = Arrays.binarySearch(a.columns(), a.rowStart()[row], a.rowStart()[row + 1], row);
      diagonal += k < 0 ? 0 : Math.abs(summand.coefficient * a.values()[k]);
    }
    scale[row] = diagonal > 0 ? reciprocal(Math.sqrt(diagonal)) : 0;
  }

  /**
   * For an indefinite matrix. Rows with a useful diagonal keep its scaling, the others are fitted
   * to them, and Ruiz's iteration (2001) then brings every row's largest entry near 1.
   */
  private void equilibrate() {
    double[] next = new double[scale.length];
    Arrays.setAll(
        next, row -> scale[row] * largest(row) > LARGEST_IF_USEFUL ? byLargest(row) : scale[row]);
    System.arraycopy(next, 0, scale, 0, next.length);
    Arrays.setAll(next, row -> scale[row] > 0 ? scale[row] : byNeighbours(row));
    for (int sweep = 0;
        sweep == 0 || (sweep < MOST_SWEEPS && !Arrays.equals(scale, next));
        sweep++) {
      System.arraycopy(next, 0, scale, 0, next.length);
      Arrays.setAll(next, row -> scale[row] * reciprocal(Math.sqrt(scale[row] * largest(row))));
    }
  }

  private double byNeighbours(int row) {
    double largest = largest(row);
    return largest > 0 ? reciprocal(largest) : byLargest(row);
  }

  /** The row's largest term, with the columns scaled. */
  private double largest(int row) {
    double largest = 0;
    for (Summand summand : summands) {
      int[] columns = summand.matrix.columns();
      double[] values = summand.matrix.values();
      int[] start = summand.matrix.rowStart();
      double own = 0;
      for (int k = start[row], end = start[row + 1]; k < end; k++) {
        double size = Math.abs(values[k]) * scale[columns[k]];
        if (size > own) {
          own = size;
        }
      }
      largest = Math.max(largest, own * Math.abs(summand.coefficient));
    }
    return largest;
  }

  private double byLargest(int row) {
    double largest = 0;
    for (Summand summand : summands) {
      SymmetricMatrix a = summand.matrix;
      for (int k = a.rowStart()[row]; k < a.rowStart()[row + 1]; k++) {
        largest = Math.max(largest, Math.abs(summand.coefficient * a.values()[k]));
      }
    }
    return reciprocal(Math.sqrt(largest));
  }

  /** The power of two nearest to 1/size; 1 for an empty row. */
  private static double reciprocal(double size) {
    if (!Double.isFinite(size)) {
      throw new InputException("the shifted matrix overflows; use a smaller shift, or other units");
    }
    return size == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(size * Math.sqrt(2)));
  }
}
