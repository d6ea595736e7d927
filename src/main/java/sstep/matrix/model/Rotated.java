package sstep.matrix.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sstep.matrix.MatrixSource;
import sstep.support.InputException;

/**
 * QAQᵀ for a random orthogonal Q, which is a product of Householder reflections of normal vectors:
 * G. W. Stewart, SIAM J. Numer. Anal. 17 (1980). It is dense, and is computed in fp64 when a row is
 * first asked for.
 */
public final class Rotated implements MatrixSource {
  /** As far as an experiment computes the whole spectrum. The work is then 10¹⁰ operations. */
  private static final int LARGEST = 2000;

  private final MatrixSource diagonal;
  private final int seed;
  private double @Nullable [][] entries;

  /** Of a diagonal matrix. */
  public Rotated(MatrixSource diagonal, int seed) {
    if (diagonal.n() > LARGEST) {
      throw new InputException(
          "a rotation makes the matrix dense, and is limited to %s rows, not %s"
              .formatted(LARGEST, diagonal.n()));
    }
    this.diagonal = diagonal;
    this.seed = seed;
  }

  @Override
  public int n() {
    return diagonal.n();
  }

  @Override
  public long estimatedNonzeros() {
    return (long) n() * n();
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    double[][] a = entries();
    int[] columns = new int[n()];
    double[] values = new double[n()];
    for (int i = from; i < to; i++) {
      int count = 0;
      for (int j = 0; j < n(); j++) {
        if (!Double.isFinite(a[i][j])) {
          throw new InputException("the rotation overflows; give smaller eigenvalues");
        }
        if (a[i][j] != 0) {
          columns[count] = j;
          values[count++] = a[i][j];
        }
      }
      sink.row(i, columns, values, 0, count);
    }
  }

  private synchronized double[][] entries() {
    if (entries == null) {
      double[][] a = new double[n()][n()];
      diagonal.rows(0, n(), (i, js, as, start, end) -> a[i][i] = start < end ? as[start] : 0);
      for (int first = n() - 2; first >= 0; first--) {
        reflect(a, first, reflector(first));
      }
      entries = a;
    }
    return entries;
  }

  /** The unit v for which I − 2vvᵀ takes a normal vector in rows {@code first…} to the first. */
  private double[] reflector(int first) {
    double[] v = new double[n()];
    Arrays.setAll(v, i -> i < first ? 0 : Seeded.normal(seed, (long) first * n() + i));
    v[first] += Math.copySign(Math.sqrt(dot(v, v, first)), v[first]);
    double length = Math.sqrt(dot(v, v, first));
    return Arrays.stream(v).map(x -> x / length).toArray();
  }

  /** A ← HAH = A − vwᵀ − wvᵀ, with w = 2(Av − (vᵀAv)v). Both triangles get the same bits. */
  private static void reflect(double[][] a, int first, double[] v) {
    double[] w = new double[v.length];
    Arrays.setAll(w, i -> i < first ? 0 : dot(a[i], v, first));
    double quotient = dot(v, w, first);
    Arrays.setAll(w, i -> 2 * (w[i] - quotient * v[i]));
    for (int i = first; i < v.length; i++) {
      for (int j = first; j < v.length; j++) {
        a[i][j] -= v[i] * w[j] + w[i] * v[j];
      }
    }
  }

  private static double dot(double[] x, double[] y, int first) {
    double sum = 0;
    for (int i = first; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }
}
