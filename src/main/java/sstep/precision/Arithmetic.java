package sstep.precision;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The operations of one format under a run's rules. Each gives the exact result of its operands,
 * which may be any doubles, rounded once. One thread uses it.
 *
 * <p>An operation is done in fp64, and its error is found exactly (see {@link Exact}). The error's
 * sign settles a tie or a direction, and its size the chance in stochastic rounding.
 */
public final class Arithmetic {
  /** Between these, the error of a product neither underflows nor overflows. */
  private static final double SAFE_LOW = 0x1p-900;

  private static final double SAFE_HIGH = 0x1p1000;

  private final Format format;
  private final Rules rules;
  private final Rounder rounder;
  private final boolean nearest;

  /** Whether the processor's own operations are the right ones. */
  private final boolean hardware;

  private double[] scratch = new double[0];
  private @Nullable ExactSum exactSum;

  private Arithmetic(Format format, Rules rules, Rounder rounder) {
    this.format = format.withSubnormals(rules.subnormals());
    this.rules = rules;
    this.rounder = rounder;
    nearest = rules.rounding() == Rounding.NEAREST;
    hardware = nearest && this.format.isFp64();
  }

  /** The seed starts the stream of stochastic rounding. */
  public static Arithmetic of(Format format, Rules rules, long seed) {
    return new Arithmetic(format, rules, new Rounder(rules.rounding(), seed));
  }

  /** Rounding to nearest, and recursive summation. */
  public static Arithmetic nearest(Format format) {
    Rules rules = new Rules(Rounding.NEAREST, SummationMethod.RECURSIVE, format.subnormals());
    return new Arithmetic(format, rules, Rounder.NEAREST);
  }

  /** The same rules and the same stream, in another format. */
  public Arithmetic in(Format other) {
    return other.equals(format) ? this : new Arithmetic(other, rules, rounder);
  }

  /**
   * The same arithmetic on a stream of its own, which is the same whenever the key is. Work that is
   * done twice thus gets the same bits, and does not disturb this stream.
   */
  public Arithmetic branch(long key) {
    return rules.rounding() == Rounding.STOCHASTIC
        ? new Arithmetic(format, rules, rounder.branch(key))
        : this;
  }

  /** Runs an observer's work, which then draws nothing from the stream. */
  public boolean aside(BooleanSupplier work) {
    return rules.rounding() == Rounding.STOCHASTIC ? rounder.aside(work) : work.getAsBoolean();
  }

  public Format format() {
    return format;
  }

  public Rules rules() {
    return rules;
  }

  /** A number from [0, 1), drawn from the stream of stochastic rounding. */
  double chance() {
    return rounder.chance();
  }

  public double round(double x) {
    return hardware ? x : round(x, 0);
  }

  /** high + low, where high is the double nearest to that sum. */
  public double round(double high, double low) {
    if (hardware) {
      return high;
    }
    return nearest && low == 0 ? format.round(high) : rounder.round(format, high, low, 0);
  }

  public double round(BigDecimal x) {
    BigInteger numerator = x.unscaledValue().multiply(BigInteger.TEN.pow(Math.max(-x.scale(), 0)));
    BigInteger denominator = BigInteger.TEN.pow(Math.max(x.scale(), 0));
    // A quotient of over two doubles' bits, and one more bit that says whether any was left over.
    int shift = Math.max(0, 2 * Long.SIZE + denominator.bitLength() - numerator.bitLength());
    BigInteger[] parts = numerator.shiftLeft(shift).divideAndRemainder(denominator);
    return round(parts[0].shiftLeft(1).add(BigInteger.valueOf(parts[1].signum())), -shift - 1);
  }

  /** whole · 2^exponent. */
  double round(BigInteger whole, int exponent) {
    int excess = whole.abs().bitLength() - 2 * Long.SIZE;
    if (excess > 0) {
      BigInteger kept = whole.shiftRight(excess);
      return round(whole.getLowestSetBit() < excess ? kept.setBit(0) : kept, exponent + excess);
    }
    double high = whole.doubleValue();
    double low = whole.subtract(new BigDecimal(high).toBigInteger()).doubleValue();
    return rounder.round(format, high, low, exponent);
  }

  public double add(double a, double b) {
    return hardware ? a + b : emulatedSum(a, b);
  }

  public double subtract(double a, double b) {
    return add(a, -b);
  }

  public double multiply(double a, double b) {
    return hardware ? a * b : emulatedProduct(a, b, 0);
  }

  public double divide(double a, double b) {
    return hardware ? a / b : emulatedQuotient(a, b, 0);
  }

  public double sqrt(double a) {
    return hardware ? Math.sqrt(a) : emulatedRoot(a, 0);
  }

  /** ax + by, in three operations. */
  public double axpby(double a, double x, double b, double y) {
    return add(multiply(a, x), multiply(b, y));
  }

  private double emulatedSum(double a, double b) {
    double sum = a + b;
    double error = Exact.sumError(a, b, sum);
    if (Double.isFinite(error)) {
      // When rounding down, x − x is −0.
      return sum == 0 && rules.rounding() == Rounding.DOWN ? -(-a - b) : round(sum, error);
    }
    if (!Double.isFinite(a) || !Double.isFinite(b)) {
      return round(sum);
    }
    double half = a / 2 + b / 2;
    return rounder.round(format, half, Exact.sumError(a / 2, b / 2, half), 1);
  }

  /** ab · 2^scale. Near the ends of the range of doubles, the operands are brought near 1 first. */
  private double emulatedProduct(double a, double b, int scale) {
    double product = a * b;
    if (isSafe(product)) {
      return scaled(product, Exact.productError(a, b, product), scale);
    }
    return isSpecial(a) || isSpecial(b)
        ? round(product)
        : emulatedProduct(nearOne(a), nearOne(b), Math.getExponent(a) + Math.getExponent(b));
  }

  private double emulatedQuotient(double a, double b, int scale) {
    double quotient = a / b;
    if (isSafe(quotient) && isSafe(a)) {
      return scaled(quotient, remainder(a, quotient, b) / b, scale);
    }
    return isSpecial(a) || isSpecial(b)
        ? round(quotient)
        : emulatedQuotient(nearOne(a), nearOne(b), Math.getExponent(a) - Math.getExponent(b));
  }

  private double emulatedRoot(double a, int scale) {
    double root = Math.sqrt(a);
    if (isSpecial(root)) {
      return round(root);
    }
    int half = Math.getExponent(root);
    return isSafe(a)
        ? scaled(root, remainder(a, root, root) / (2 * root), scale)
        : emulatedRoot(Math.scalb(a, -2 * half), half);
  }

  private double scaled(double high, double low, int scale) {
    return scale == 0 ? round(high, low) : rounder.round(format, high, low, scale);
  }

  /** a − qb, exactly, where q is the rounded a / b. */
  private static double remainder(double a, double q, double b) {
    double product = q * b;
    return (a - product) - Exact.productError(q, b, product);
  }

  private static boolean isSafe(double x) {
    return Math.abs(x) >= SAFE_LOW && Math.abs(x) <= SAFE_HIGH;
  }

  private static boolean isSpecial(double x) {
    return x == 0 || !Double.isFinite(x);
  }

  private static double nearOne(double x) {
    return Math.scalb(x, -Math.getExponent(x));
  }

  /** The sum of the terms, by the rules' summation. */
  public double sum(double[] terms) {
    double[] ones = new double[terms.length];
    Arrays.fill(ones, 1);
    return dot(terms, ones);
  }

  /** xᵀy, by the rules' summation. */
  public double dot(double[] x, double[] y) {
    return dot(x, y, x.length);
  }

  /** The same for the first entries. */
  public double dot(double[] x, double[] y, int count) {
    return switch (rules.summation()) {
      case RECURSIVE -> recursive(x, y, count);
      case PAIRWISE -> count == 0 ? 0 : pairwise(x, y, 0, count);
      case COMPENSATED -> compensated(x, y, count);
      case EXACT -> exact(x, y, count);
    };
  }

  /** Σ c_j·y_j over the c_j that are not zero, for the other y_j may have overflowed. */
  public double combination(double[] c, double[] y) {
    double[] coefficients = new double[c.length];
    double[] values = new double[c.length];
    int count = 0;
    for (int j = 0; j < c.length; j++) {
      if (c[j] != 0) {
        coefficients[count] = c[j];
        values[count++] = y[j];
      }
    }
    return dot(coefficients, values, count);
  }

  /** Σ c_j·y_j for one vector y_j or more: each entry is a sum as in {@link #dot}. */
  public double[] combination(double[] c, double[][] y) {
    double[] sums = new double[y[0].length];
    if (rules.summation() == SummationMethod.RECURSIVE) {
      // A column at a time gives the same sums, and they do not wait for each other.
      for (int j = 0; j < c.length; j++) {
        addMultiple(c[j], y[j], sums);
      }
      return sums;
    }
    double[] row = new double[c.length];
    for (int i = 0; i < sums.length; i++) {
      for (int j = 0; j < c.length; j++) {
        row[j] = y[j][i];
      }
      sums[i] = dot(c, row);
    }
    return sums;
  }

  private void addMultiple(double a, double[] x, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] = add(y[i], multiply(a, x[i]));
    }
  }

  /** Σ values[k]·x[columns[k]] for k from {@code from} up to {@code to}: one row of a product. */
  public double sparseDot(double[] values, int[] columns, int from, int to, double[] x) {
    if (rules.summation() == SummationMethod.RECURSIVE) {
      double sum = 0;
      for (int k = from; k < to; k++) {
        sum = add(sum, multiply(values[k], x[columns[k]]));
      }
      return sum;
    }
    scratch = scratch.length < to - from ? new double[to - from] : scratch;
    for (int k = from; k < to; k++) {
      scratch[k - from] = x[columns[k]];
    }
    return dot(Arrays.copyOfRange(values, from, to), scratch);
  }

  private double recursive(double[] x, double[] y, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum = add(sum, multiply(x[i], y[i]));
    }
    return sum;
  }

  /** Adding neighbours level by level leaves a power of two of the terms on the left. */
  private double pairwise(double[] x, double[] y, int from, int count) {
    if (count == 1) {
      return multiply(x[from], y[from]);
    }
    int left = Integer.highestOneBit(count - 1);
    return add(pairwise(x, y, from, left), pairwise(x, y, from + left, count - left));
  }

  private double compensated(double[] x, double[] y, int count) {
    double sum = 0;
    double excess = 0;
    for (int i = 0; i < count; i++) {
      double term = subtract(multiply(x[i], y[i]), excess);
      double next = add(sum, term);
      excess = subtract(subtract(next, sum), term);
      sum = next;
    }
    return sum;
  }

  private double exact(double[] x, double[] y, int count) {
    ExactSum sum = exactSum == null ? new ExactSum() : exactSum;
    exactSum = sum;
    sum.clear();
    for (int i = 0; i < count; i++) {
      sum.addProduct(x[i], y[i]);
    }
    return sum.rounded(this);
  }
}
