package sstep.analysis;

import org.apache.commons.numbers.core.DD;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Exact;
import sstep.precision.Sum;

/** A vector in double-double. Its words lie in two arrays, so that its loops do not allocate. */
final class WideVector {
  private final double[] hi;
  private final double[] lo;

  WideVector(int length) {
    this(new double[length]);
  }

  /** Adopts the array. */
  WideVector(double[] entries) {
    hi = entries;
    lo = new double[entries.length];
  }

  int length() {
    return hi.length;
  }

  DD get(int i) {
    return DD.ofSum(hi[i], lo[i]);
  }

  void set(int i, DD value) {
    hi[i] = value.hi();
    lo[i] = value.lo();
  }

  /** The entries rounded to fp64: a view, which follows later changes. */
  double[] rounded() {
    return hi;
  }

  /** The dot product of the first {@code count} entries. */
  DD dot(WideVector y, int count) {
    Sum sum = new Sum();
    for (int i = 0; i < count; i++) {
      double product = hi[i] * y.hi[i];
      double cross = hi[i] * y.lo[i] + lo[i] * y.hi[i];
      sum.add(product, Exact.productError(hi[i], y.hi[i], product) + cross);
    }
    return sum.value();
  }

  /** Adds c·x to the first {@code count} entries. */
  void add(DD c, WideVector x, int count) {
    double high = c.hi();
    double low = c.lo();
    for (int i = 0; i < count; i++) {
      double product = high * x.hi[i];
      double rest = Exact.productError(high, x.hi[i], product) + (high * x.lo[i] + low * x.hi[i]);
      double sum = hi[i] + product;
      double error = Exact.sumError(hi[i], product, sum) + (lo[i] + rest);
      hi[i] = sum + error;
      lo[i] = error - (hi[i] - sum);
    }
  }

  /** Takes out the component along a unit vector, and returns it. */
  DD remove(WideVector unit) {
    DD component = dot(unit, length());
    add(component.negate(), unit, length());
    return component;
  }

  WideVector times(DD c) {
    WideVector product = new WideVector(length());
    product.add(c, this, length());
    return product;
  }

  /** factor·A times this vector; the factor is a power of two. */
  WideVector multipliedBy(double factor, SymmetricMatrix a) {
    WideVector product = new WideVector(length());
    Sum sum = new Sum();
    for (int i = 0; i < length(); i++) {
      sum.clear();
      Vectors.addRow(sum, factor, a, i, hi);
      Vectors.addRow(sum, factor, a, i, lo);
      product.set(i, sum.value());
    }
    return product;
  }
}
