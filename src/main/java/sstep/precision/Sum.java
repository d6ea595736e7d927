package sstep.precision;

import org.apache.commons.numbers.core.DD;

/**
 * A running double-double sum, for loops that must not allocate. After m terms its error is at most
 * about 3m·2⁻¹⁰⁶ times the sum of their magnitudes.
 */
public final class Sum {
  private double hi;
  private double lo;

  /** xᵀy. */
  public static DD dot(double[] x, double[] y) {
    Sum sum = new Sum();
    for (int i = 0; i < x.length; i++) {
      sum.addProduct(x[i], y[i]);
    }
    return sum.value();
  }

  public void clear() {
    hi = 0;
    lo = 0;
  }

  /** Adds the double-double number high + low. */
  public void add(double high, double low) {
    double sum = hi + high;
    double error = Exact.sumError(hi, high, sum) + (lo + low);
    hi = sum + error;
    lo = error - (hi - sum);
  }

  /** Adds ab, formed exactly. */
  public void addProduct(double a, double b) {
    double product = a * b;
    add(product, Exact.productError(a, b, product));
  }

  /** Adds (high + low)·b. */
  public void addProduct(double high, double low, double b) {
    double product = high * b;
    add(product, Exact.productError(high, b, product) + low * b);
  }

  /** The sum rounded to fp64. */
  public double hi() {
    return hi;
  }

  public double lo() {
    return lo;
  }

  public DD value() {
    return DD.ofSum(hi, lo);
  }
}
