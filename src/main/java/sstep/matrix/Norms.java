package sstep.matrix;

import sstep.precision.Sum;

/** Sums over a matrix, in double-double and scaled, so that only the result itself can overflow. */
public final class Norms {
  /** 2³¹ terms below 2^SAFE cannot overflow. */
  private static final int SAFE = Double.MAX_EXPONENT - 33;

  private static final int BLOCK = 8;

  private Norms() {}

  public static double trace(SymmetricMatrix matrix) {
    double[] diagonal = matrix.diagonal();
    int exponent = Math.max(0, largestExponent(diagonal) - SAFE);
    Sum sum = new Sum();
    for (double value : diagonal) {
      sum.add(Math.scalb(value, -exponent), 0);
    }
    return Math.scalb(sum.hi(), exponent);
  }

  /** Of the matrix as it was given. */
  public static double frobenius(SymmetricMatrix matrix) {
    double[] values =
        matrix.asGiven() instanceof NearlySymmetric given ? given.values() : matrix.values();
    int exponent = largestExponent(values);
    double scale = Math.scalb(1.0, -exponent);
    Sum sum = new Sum();
    int k = 0;
    while (k < values.length) {
      // Squares do not cancel, so a short plain sum loses at most BLOCK roundings.
      double block = 0;
      for (int end = k + Math.min(BLOCK, values.length - k); k < end; k++) {
        block += (values[k] * scale) * (values[k] * scale);
      }
      sum.add(block, 0);
    }
    return Math.scalb(Math.sqrt(sum.hi()), exponent);
  }

  private static int largestExponent(double[] values) {
    int largest = Double.MIN_EXPONENT;
    for (double value : values) {
      largest = Math.max(largest, Math.getExponent(value));
    }
    return largest;
  }
}
