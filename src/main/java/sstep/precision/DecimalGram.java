package sstep.precision;

import java.math.BigDecimal;
import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.apfloat.Apfloat;

/** A Gram matrix in a decimal format. Whatever involves a column that overflowed is NaN. */
final class DecimalGram implements Gram {
  private final DecimalFormat format;
  private final Format working;
  private final Apfloat[][] entries;
  private final boolean[] finite;

  DecimalGram(DecimalFormat format, GramFactors columns, Format working) {
    this.format = format;
    this.working = working;
    int m = columns.y().length;
    finite = new boolean[m];
    entries = new Apfloat[m][m];
    for (int i = 0; i < m; i++) {
      finite[i] = isFinite(columns.y()[i]) && isFinite(columns.z()[i]);
      Arrays.fill(entries[i], Apfloat.ZERO);
    }
    for (int k = 0; k < columns.y()[0].length; k++) {
      Apfloat[] y = row(columns.y(), k, 1);
      Apfloat[] z = columns.isOneSet() ? y : row(columns.z(), k, 0.5);
      for (int i = 0; i < m; i++) {
        for (int j = 0; j <= i; j++) {
          entries[i][j] = format.add(entries[i][j], format.multiply(z[i], y[j]));
          if (!columns.isOneSet()) {
            entries[i][j] = format.add(entries[i][j], format.multiply(z[j], y[i]));
          }
          entries[j][i] = entries[i][j];
        }
      }
    }
  }

  private static boolean isFinite(double[] column) {
    return Arrays.stream(column).allMatch(Double::isFinite);
  }

  private Apfloat[] row(double[][] columns, int k, double factor) {
    Apfloat[] row = new Apfloat[columns.length];
    Arrays.setAll(row, i -> format.from(finite[i] ? factor * columns[i][k] : 0));
    return row;
  }

  @Override
  public int size() {
    return entries.length;
  }

  @Override
  public double[] times(double[] c) {
    Apfloat[] sums = new Apfloat[size()];
    Arrays.fill(sums, Apfloat.ZERO);
    boolean defined = true;
    for (int j = 0; j < size() && defined; j++) {
      defined = c[j] == 0 || (finite[j] && Double.isFinite(c[j]));
      if (c[j] != 0 && defined) {
        Apfloat coefficient = format.from(c[j]);
        for (int i = 0; i < size(); i++) {
          sums[i] = format.add(sums[i], format.multiply(entries[i][j], coefficient));
        }
      }
    }
    double[] product = new double[size()];
    for (int i = 0; i < size(); i++) {
      product[i] = defined && finite[i] ? DecimalFormat.toBinary(sums[i], working) : Double.NaN;
    }
    return product;
  }

  @Override
  public double diagonal(int i) {
    return finite[i] ? DecimalFormat.toBinary(entries[i][i], Format.FP64) : Double.NaN;
  }

  @Override
  public DD entry(int i, int j) {
    boolean defined = finite[i] && finite[j];
    double high = defined ? DecimalFormat.toBinary(entries[i][j], Format.FP64) : Double.NaN;
    return Double.isFinite(high) ? DD.from(new BigDecimal(entries[i][j].toString())) : DD.of(high);
  }
}
