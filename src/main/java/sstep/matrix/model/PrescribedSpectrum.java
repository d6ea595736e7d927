package sstep.matrix.model;

import java.util.function.IntToDoubleFunction;
import sstep.matrix.MatrixSource;
import sstep.matrix.Strakos;
import sstep.support.InputException;
import sstep.support.Numbers;

/** The diagonal matrix with the given eigenvalues. */
public record PrescribedSpectrum(int n, IntToDoubleFunction eigenvalue) implements MatrixSource {
  public static PrescribedSpectrum of(double[] eigenvalues) {
    return new PrescribedSpectrum(eigenvalues.length, i -> eigenvalues[i]);
  }

  /**
   * Replaces each eigenvalue c of a Strakoš matrix by {@code size} evenly spaced ones, from c(1 −
   * width/2) to c(1 + width/2).
   */
  public static PrescribedSpectrum ofClusters(Strakos centres, int size, double width) {
    if (!(width >= 0 && width < 2)) {
      throw new InputException(
          "spectrum: width is relative to a cluster's centre, from 0 to below 2; not "
              + Numbers.exact(width));
    }
    if ((long) centres.n() * size > MOST_ROWS) {
      throw new InputException("spectrum: clusters times size is past the limit of " + MOST_ROWS);
    }
    if (!Double.isFinite(2 * centres.lambdaMin()) || !Double.isFinite(2 * centres.lambdaMax())) {
      throw new InputException("spectrum: the clusters overflow; give smaller eigenvalues");
    }
    return new PrescribedSpectrum(
        centres.n() * size,
        i -> {
          double centre = centres.eigenvalue(i / size);
          double place = size == 1 ? 0 : (double) (i % size) / (size - 1) - 0.5;
          return centre + centre * (width * place);
        });
  }

  @Override
  public long estimatedNonzeros() {
    return n;
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    int[] column = new int[1];
    double[] value = new double[1];
    for (int i = from; i < to; i++) {
      column[0] = i;
      value[0] = eigenvalue.applyAsDouble(i);
      sink.row(i, column, value, 0, value[0] == 0 ? 0 : 1);
    }
  }
}
