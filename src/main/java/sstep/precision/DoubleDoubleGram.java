package sstep.precision;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;

/** A Gram matrix in double-double. */
public final class DoubleDoubleGram implements Gram {
  /** The low words of products of entries below this are at risk of underflow. */
  private static final double TINY = 0x1p-256;

  private final double[][] hi;
  private final double[][] lo;

  /** Powers of two: G_ij is (hi + lo)_ij · size_i · size_j. */
  private final double[] size;

  private final Format working;

  /** Adopts the high and low words of a full symmetric matrix. */
  public DoubleDoubleGram(double[][] hi, double[][] lo, Format working) {
    this(hi, lo, Arrays.stream(hi).mapToDouble(row -> 1).toArray(), working);
  }

  private DoubleDoubleGram(double[][] hi, double[][] lo, double[] size, Format working) {
    this.hi = hi;
    this.lo = lo;
    this.size = size;
    this.working = working;
  }

  /** The Gram matrix of these columns, each sum taken from the first row to the last. */
  public static DoubleDoubleGram of(GramFactors given, Format working) {
    int m = given.y().length;
    double[] size = Arrays.stream(given.y()).mapToDouble(DoubleDoubleGram::sizeIfTiny).toArray();
    double[][] y = divided(given.y(), size);
    double[][] z = given.isOneSet() ? y : divided(given.z(), size);
    double share = given.isOneSet() ? 1 : 0.5;
    double[][] hi = new double[m][m];
    double[][] lo = new double[m][m];
    // A row of G at a time: its sums are independent, so their latencies overlap.
    for (int i = 0; i < m; i++) {
      Sum[] sums = new Sum[i + 1];
      Arrays.setAll(sums, j -> new Sum());
      for (int k = 0; k < y[i].length; k++) {
        for (int j = 0; j <= i; j++) {
          sums[j].addProduct(z[i][k], y[j][k]);
        }
        for (int j = 0; j <= i && !given.isOneSet(); j++) {
          sums[j].addProduct(z[j][k], y[i][k]);
        }
      }
      for (int j = 0; j <= i; j++) {
        hi[i][j] = share * sums[j].hi();
        lo[i][j] = share * sums[j].lo();
        hi[j][i] = hi[i][j];
        lo[j][i] = lo[i][j];
      }
    }
    return new DoubleDoubleGram(hi, lo, size, working);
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
    Sum sum = new Sum();
    for (int i = 0; i < size(); i++) {
      sum.clear();
      for (int j = 0; j < size(); j++) {
        if (c[j] != 0) {
          sum.addProduct(hi[i][j], lo[i][j], c[j] * size[j]);
        }
      }
      product[i] = sum.rounded(working) * size[i];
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
