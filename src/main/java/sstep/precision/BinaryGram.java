package sstep.precision;

import org.apache.commons.numbers.core.DD;

/** A Gram matrix in fp64 or a narrower format. */
public final class BinaryGram implements Gram {
  private final double[][] entries;
  private final Format format;
  private final Format working;

  /** Adopts a full symmetric matrix whose entries are numbers of {@code format}. */
  public BinaryGram(double[][] entries, Format format, Format working) {
    this.entries = entries;
    this.format = format;
    this.working = working;
  }

  @Override
  public int size() {
    return entries.length;
  }

  @Override
  public double[] times(double[] c) {
    double[] product = new double[size()];
    for (int i = 0; i < size(); i++) {
      double sum = 0;
      for (int j = 0; j < size(); j++) {
        if (c[j] != 0) {
          sum = format.round(sum + format.round(entries[i][j] * c[j]));
        }
      }
      product[i] = working.round(sum);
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
