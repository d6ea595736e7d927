package sstep.precision;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;

/** A Gram matrix in double-double. */
public final class DoubleDoubleGram implements Gram {
  /** The low words of products of entries below this are at risk of underflow. */
  private static final double TINY = 0x1p-256;

  private final double[][] hi;
  private final double[][] lo;

  /** Powers of two: G_ij is (hi + lo)_ij · size_i · size_j. */
  private final double[] size;

  private final Arithmetic working;

  /** Adopts the high and low words of a full symmetric matrix, for work in fp64. */
  public DoubleDoubleGram(double[][] hi, double[][] lo) {
    this(
        hi, lo, Arrays.stream(hi).mapToDouble(row -> 1).toArray(), Arithmetic.nearest(Format.FP64));
  }

  private DoubleDoubleGram(double[][] hi, double[][] lo, double[] size, Arithmetic working) {
    this.hi = hi;
    this.lo = lo;
    this.size = size;
    this.working = working;
  }

  /** The Gram matrix of these columns, by the summation of the working arithmetic. */
  public static DoubleDoubleGram of(GramFactors given, Arithmetic working) {
    int m = given.y().length;
    double[] size = Arrays.stream(given.y()).mapToDouble(DoubleDoubleGram::sizeIfTiny).toArray();
    double[][] y = divided(given.y(), size);
    double[][] z = given.isOneSet() ? y : divided(given.z(), size);
    double share = given.isOneSet() ? 1 : 0.5;
    double[][] hi = new double[m][m];
    double[][] lo = new double[m][m];
    GramFactors columns = new GramFactors(z, y);
    for (int i = 0; i < m; i++) {
      Sum[] sums = row(columns, i, working.rules().summation());
      for (int j = 0; j <= i; j++) {
        hi[i][j] = share * sums[j].hi();
        lo[i][j] = share * sums[j].lo();
        hi[j][i] = hi[i][j];
        lo[j][i] = lo[i][j];
      }
    }
    return new DoubleDoubleGram(hi, lo, size, working);
  }

  /** Row i of G up to the diagonal; twice that for two sets of columns. */
  private static Sum[] row(GramFactors columns, int i, SummationMethod method) {
    double[][] z = columns.z();
    double[][] y = columns.y();
    Sum[] sums = new Sum[i + 1];
    if (method != SummationMethod.RECURSIVE) {
      for (int j = 0; j <= i; j++) {
        double[][] factors = columns.factorsOf(i, j);
        sums[j] = dot(method, factors[0], new double[factors[0].length], factors[1]);
      }
      return sums;
    }
    // The sums of a row are independent, so their latencies overlap.
    Arrays.setAll(sums, j -> new Sum());
    for (int k = 0; k < y[i].length; k++) {
      for (int j = 0; j <= i; j++) {
        sums[j].addProduct(z[i][k], y[j][k]);
      }
      for (int j = 0; j <= i && !columns.isOneSet(); j++) {
        sums[j].addProduct(z[j][k], y[i][k]);
      }
    }
    return sums;
  }

  /** Σ (high_k + low_k)·c_k over the c_k that are not zero. */
  private static Sum dot(SummationMethod method, double[] high, double[] low, double[] c) {
    Sum sum = new Sum();
    if (method == SummationMethod.RECURSIVE) {
      for (int k = 0; k < c.length; k++) {
        if (c[k] != 0) {
          sum.addProduct(high[k], low[k], c[k]);
        }
      }
      return sum;
    }
    IntStream used = IntStream.range(0, c.length).filter(k -> c[k] != 0);
    DD value;
    if (method == SummationMethod.EXACT) {
      ExactSum exact = new ExactSum();
      used.forEach(
          k -> {
            exact.addProduct(high[k], c[k]);
            exact.addProduct(low[k], c[k]);
          });
      value = exact.toDoubleDouble();
    } else {
      RunningSum<DD> running = new RunningSum<>(method, DD::add, DD::negate);
      used.forEach(k -> running.add(DD.ofSum(high[k], low[k]).multiply(c[k])));
      value = running.value().orElse(DD.ZERO);
    }
    sum.add(value.hi(), value.lo());
    return sum;
  }

  private static double[][] divided(double[][] given, double[] size) {
    double[][] columns = new double[given.length][];
    Arrays.setAll(
        columns,
        j -> size[j] == 1 ? given[j] : Arrays.stream(given[j]).map(x -> x / size[j]).toArray());
    return columns;
  }

  private static double sizeIfTiny(double[] column) {
    double largest = 0;
    for (int k = 0; k < column.length && largest < TINY; k++) {
      largest = Math.max(largest, Math.abs(column[k]));
    }
    return largest > 0 && largest < TINY ? Math.scalb(1.0, Math.getExponent(largest)) : 1;
  }

  @Override
  public int size() {
    return hi.length;
  }

  @Override
  public double[] times(double[] c) {
    double[] product = new double[size()];
    double[] scaled = new double[size()];
    Arrays.setAll(scaled, j -> c[j] * size[j]);
    for (int i = 0; i < size(); i++) {
      Sum sum = dot(working.rules().summation(), hi[i], lo[i], scaled);
      product[i] = working.round(sum.hi() * size[i], sum.lo() * size[i]);
    }
    return product;
  }

  @Override
  public double diagonal(int i) {
    return hi[i][i] * size[i] * size[i];
  }

  @Override
  public DD entry(int i, int j) {
    return DD.ofSum(hi[i][j] * size[i] * size[j], lo[i][j] * size[i] * size[j]);
  }
}
