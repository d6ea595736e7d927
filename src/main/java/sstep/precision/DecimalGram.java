package sstep.precision;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;
import org.apfloat.Apfloat;

/** A Gram matrix in a decimal format. Whatever involves a column that overflowed is NaN. */
final class DecimalGram implements Gram {
  private final DecimalFormat format;
  private final Arithmetic working;
  private final boolean exact;
  private final Apfloat[][] entries;
  private final boolean[] finite;

  DecimalGram(DecimalFormat format, GramFactors columns, Arithmetic working) {
    this.format = format;
    this.working = working;
    exact = working.rules().summation() == SummationMethod.EXACT;
    int m = columns.y().length;
    finite = new boolean[m];
    List<List<RunningSum<Apfloat>>> sums = new ArrayList<>();
    for (int i = 0; i < m; i++) {
      finite[i] = isFinite(columns.y()[i]) && isFinite(columns.z()[i]);
      sums.add(Stream.generate(this::newSum).limit(i + 1L).toList());
    }
    for (int k = 0; m > 0 && k < columns.y()[0].length; k++) {
      Apfloat[] y = row(columns.y(), k, 1);
      Apfloat[] z = columns.isOneSet() ? y : row(columns.z(), k, 0.5);
      for (int i = 0; i < m; i++) {
        for (int j = 0; j <= i; j++) {
          sums.get(i).get(j).add(term(z[i].multiply(y[j])));
          if (!columns.isOneSet()) {
            sums.get(i).get(j).add(term(z[j].multiply(y[i])));
          }
        }
      }
    }
    entries = new Apfloat[m][m];
    for (int i = 0; i < m; i++) {
      for (int j = 0; j <= i; j++) {
        entries[i][j] = total(sums.get(i).get(j));
        entries[j][i] = entries[i][j];
      }
    }
  }

  private RunningSum<Apfloat> newSum() {
    return new RunningSum<>(working.rules().summation(), (a, b) -> term(a.add(b)), Apfloat::negate);
  }

  /** A number on its way into a sum: rounded, unless the summation is exact. */
  private Apfloat term(Apfloat x) {
    return exact ? x : format.round(x, working);
  }

  private Apfloat total(RunningSum<Apfloat> sum) {
    return format.round(sum.value().orElse(Apfloat.ZERO), working);
  }

  private static boolean isFinite(double[] column) {
    return Arrays.stream(column).allMatch(Double::isFinite);
  }

  private Apfloat[] row(double[][] columns, int k, double factor) {
    Apfloat[] row = new Apfloat[columns.length];
    Arrays.setAll(row, i -> term(DecimalFormat.exactly(finite[i] ? factor * columns[i][k] : 0)));
    return row;
  }

  @Override
  public int size() {
    return entries.length;
  }

  @Override
  public double[] times(double[] c) {
    List<RunningSum<Apfloat>> sums = Stream.generate(this::newSum).limit(size()).toList();
    boolean defined = true;
    for (int j = 0; j < size() && defined; j++) {
      defined = c[j] == 0 || (finite[j] && Double.isFinite(c[j]));
      if (c[j] != 0 && defined) {
        Apfloat coefficient = term(DecimalFormat.exactly(c[j]));
        for (int i = 0; i < size(); i++) {
          sums.get(i).add(term(entries[i][j].multiply(coefficient)));
        }
      }
    }
    double[] product = new double[size()];
    for (int i = 0; i < size(); i++) {
      product[i] =
          defined && finite[i] ? DecimalFormat.toBinary(total(sums.get(i)), working) : Double.NaN;
    }
    return product;
  }

  @Override
  public double diagonal(int i) {
    return finite[i]
        ? DecimalFormat.toBinary(entries[i][i], Arithmetic.nearest(Format.FP64))
        : Double.NaN;
  }

  @Override
  public DD entry(int i, int j) {
    boolean defined = finite[i] && finite[j];
    double high =
        defined
            ? DecimalFormat.toBinary(entries[i][j], Arithmetic.nearest(Format.FP64))
            : Double.NaN;
    return Double.isFinite(high) ? DD.from(new BigDecimal(entries[i][j].toString())) : DD.of(high);
  }
}
