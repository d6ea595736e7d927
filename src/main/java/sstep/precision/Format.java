package sstep.precision;

import sstep.support.Names;

/**
 * A binary format no wider than fp64, held in doubles. An operation done in fp64 and then rounded
 * is correctly rounded, because 53 bits exceed twice the narrow format's digits plus two.
 */
public enum Format implements GramFormat {
  FP64(53, 1023),
  FP32(24, 127),
  FP16(11, 15),
  BF16(8, 127);

  private final int digits;
  private final int maxExponent;
  private final double largest;

  Format(int digits, int maxExponent) {
    this.digits = digits;
    this.maxExponent = maxExponent;
    this.largest = Math.scalb(2 - Math.scalb(1.0, 1 - digits), maxExponent);
  }

  /** The nearest number of this format, ties to even, with its own subnormals and overflow. */
  public double round(double x) {
    return this == FP64 ? x : narrow(x);
  }

  /**
   * Rounds a wider number once, given its nearest double and the sign of what that leaves out.
   * Moving to the odd neighbour first keeps a double rounding from making a false tie.
   */
  double round(double nearest, double remainder) {
    if (this == FP64 || remainder == 0 || (Double.doubleToRawLongBits(nearest) & 1) == 1) {
      return round(nearest);
    }
    return round(remainder > 0 ? Math.nextUp(nearest) : Math.nextDown(nearest));
  }

  private double narrow(double x) {
    int exponent = Math.max(Math.getExponent(x), 1 - maxExponent);
    if (exponent > maxExponent) {
      return x * Double.POSITIVE_INFINITY;
    }
    // Adding 1.5 · 2^52 spacings pushes the unwanted bits out of the double.
    long shiftExponent = exponent - digits + 53L + Double.MAX_EXPONENT;
    double shift = Double.longBitsToDouble(shiftExponent << 52 | 1L << 51);
    double rounded = (Math.abs(x) + shift) - shift;
    return Math.copySign(rounded > largest ? Double.POSITIVE_INFINITY : rounded, x);
  }

  /** The machine epsilon: the distance from 1 to the next number. */
  public double epsilon() {
    return Math.scalb(1.0, 1 - digits);
  }

  public double largest() {
    return largest;
  }

  public double smallestNormal() {
    return Math.scalb(1.0, 1 - maxExponent);
  }

  /** ax + by, each operation rounded. */
  public double axpby(double a, double x, double b, double y) {
    return round(round(a * x) + round(b * y));
  }

  /** xᵀy summed from left to right, each operation rounded. */
  public double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum = round(sum + round(x[i] * y[i]));
    }
    return sum;
  }

  @Override
  public double bits() {
    return digits;
  }

  @Override
  public boolean holds(Format working) {
    return digits >= working.digits && maxExponent >= working.maxExponent;
  }

  @Override
  public Gram gram(GramFactors columns, Format working) {
    double[][] z = columns.z();
    double[][] y = columns.y();
    double[][] entries = new double[y.length][y.length];
    for (int i = 0; i < y.length; i++) {
      for (int j = 0; j <= i; j++) {
        double lower = dot(z[i], y[j]);
        entries[i][j] = columns.isOneSet() ? lower : round(lower / 2 + dot(z[j], y[i]) / 2);
        entries[j][i] = entries[i][j];
      }
    }
    return new BinaryGram(entries, this, working);
  }

  @Override
  public String label() {
    return Names.of(this);
  }
}
