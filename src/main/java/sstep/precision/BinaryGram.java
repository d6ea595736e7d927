package sstep.precision;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;

/** A Gram matrix in fp64 or a narrower format. */
public final class BinaryGram implements Gram {
  private final double[][] entries;
  private final Arithmetic wide;
  private final Arithmetic working;

  /** Adopts a full symmetric matrix, for work in fp64. */
  public BinaryGram(double[][] entries) {
    this(entries, Arithmetic.nearest(Format.FP64), Arithmetic.nearest(Format.FP64));
  }

  private BinaryGram(double[][] entries, Arithmetic wide, Arithmetic working) {
    this.entries = entries;
    this.wide = wide;
    this.working = working;
  }

  static BinaryGram of(GramFactors columns, Arithmetic wide, Arithmetic working) {
    int m = columns.y().length;
    double[][] entries = new double[m][m];
    for (int i = 0; i < m; i++) {
      for (int j = 0; j <= i; j++) {
        entries[i][j] = formed(columns, i, j, wide);
        entries[j][i] = entries[i][j];
      }
    }
    return new BinaryGram(entries, wide, working);
  }

  private static double formed(GramFactors columns, int i, int j, Arithmetic wide) {
    double[][] z = columns.z();
    double[][] y = columns.y();
    if (columns.isOneSet() || i == j) {
      return wide.dot(z[i], y[j]);
    }
    if (wide.rules().summation() == SummationMethod.EXACT) {
      double[][] factors = columns.factorsOf(i, j);
      return wide.dot(Arrays.stream(factors[0]).map(u -> u / 2).toArray(), factors[1]);
    }
    return wide.add(wide.dot(z[i], y[j]) / 2, wide.dot(z[j], y[i]) / 2);
  }

  @Override
  public int size() {
    return entries.length;
  }

  @Override
  public double[] times(double[] c) {
    double[] product = new double[size()];
    for (int i = 0; i < size(); i++) {
      product[i] = working.round(wide.combination(c, entries[i]));
    }
    return product;
  }

  @Override
  public double diagonal(int i) {
    return entries[i][i];
  }

  @Override
  public DD entry(int i, int j) {
    return DD.of(entries[i][j]);
  }
}
