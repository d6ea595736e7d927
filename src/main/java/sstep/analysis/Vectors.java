package sstep.analysis;

import sstep.matrix.SymmetricMatrix;
import sstep.precision.Sum;

/** Operations on plain arrays. The norms add no error of note, and stay in range. */
public final class Vectors {
  private Vectors() {}

  /** The largest magnitude; NaN if an entry is. */
  public static double largest(double[] x) {
    double largest = 0;
    for (double entry : x) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  /** The power of two that brings this magnitude near 1. */
  public static double normaliser(double magnitude) {
    boolean usable = magnitude > 0 && Double.isFinite(magnitude);
    return usable ? Math.scalb(1.0, -Math.getExponent(magnitude)) : 1;
  }

  /** ‖x‖₂, to about one unit in the last place. */
  public static double norm(double[] x) {
    double largest = largest(x);
    if (!Double.isFinite(largest)) {
      return Double.POSITIVE_INFINITY;
    }
    double factor = normaliser(largest);
    Sum sum = new Sum();
    for (double entry : x) {
      sum.addProduct(factor * entry, factor * entry);
    }
    return Math.sqrt(sum.hi()) / factor;
  }

  /** x / ‖x‖₂. */
  public static double[] unit(double[] x) {
    double[] scaled = times(normaliser(largest(x)), x);
    double norm = norm(scaled);
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] /= norm;
    }
    return scaled;
  }

  public static double[] times(double factor, double[] x) {
    double[] product = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      product[i] = factor * x[i];
    }
    return product;
  }

  static double dot(double[] x, double[] y) {
    return dot(x, y, x.length);
  }

  /** Of the first {@code count} entries, in plain fp64. Four sums let their additions overlap. */
  static double dot(double[] x, double[] y, int count) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < count; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < count; i++) {
      a += x[i] * y[i];
    }
    return (a + b) + (c + d);
  }

  /** y += ax on the first {@code count} entries, in plain fp64. */
  static void add(double a, double[] x, double[] y, int count) {
    for (int i = 0; i < count; i++) {
      y[i] += a * x[i];
    }
  }

  /** Adds sign · (Ax)_i to a double-double sum. */
  static void addRow(Sum sum, double sign, SymmetricMatrix a, int i, double[] x) {
    int[] columns = a.columns();
    double[] values = a.values();
    for (int k = a.rowStart()[i], end = a.rowStart()[i + 1]; k < end; k++) {
      sum.addProduct(sign * values[k], x[columns[k]]);
    }
  }
}
