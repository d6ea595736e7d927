package sstep.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.simple.SimpleMatrix;
import sstep.matrix.MatrixSum;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Sum;
import sstep.solver.EigenOptions.Which;

/** All the eigenvalues of K, or of Kx = λMx, by a dense solver; and the check of a result. */
final class EigenTruth {
  private final SymmetricMatrix k;
  private final SymmetricMatrix m;
  private final double[] values;
  private final double norm;

  EigenTruth(SymmetricMatrix k) {
    this.k = k;
    m = MatrixSum.identity(k.n());
    values = eigenvalues(dense(k));
    norm = largest(values);
  }

  EigenTruth(SymmetricMatrix k, SymmetricMatrix m) {
    this.k = k;
    this.m = m;
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(k.n(), true);
    assertThat(cholesky.decompose(dense(m).getDDRM())).isTrue();
    SimpleMatrix inverse = SimpleMatrix.wrap(cholesky.getT(null)).invert();
    values = eigenvalues(inverse.mult(dense(k)).mult(inverse.transpose()));
    norm = largest(eigenvalues(dense(k)));
  }

  double[] values() {
    return values.clone();
  }

  /** The finite eigenvalues for a semidefinite K and M, from those of Mx = μ(K + M)x. */
  static double[] finite(SymmetricMatrix k, SymmetricMatrix m) {
    return Arrays.stream(new EigenTruth(m, MatrixSum.of(1, k, 1, m).load()).values)
        .filter(mu -> mu > 1e-9)
        .map(mu -> 1 / mu - 1)
        .sorted()
        .toArray();
  }

  /** The values with their multiplicities, the residuals, and the orthonormality. */
  void check(EigenResult result, Which which, int count, double tolerance, String what) {
    assertThat(result.outcome())
        .as("%s: %s", what, result.explanation())
        .isEqualTo(EigenResult.Outcome.CONVERGED);
    double[] found = result.values();
    assertThat(found).as(what).hasSize(count).isSorted();
    int low = which == Which.SMALLEST ? count : which == Which.BOTH ? count / 2 : 0;
    for (int j = 0; j < count; j++) {
      double expected = values[j < low ? j : values.length - count + j];
      assertThat(found[j])
          .as("%s: value %d", what, j)
          .isCloseTo(
              expected, within(2 * tolerance * Math.abs(expected) + 3e-13 * largest(values)));
      double[] x = result.vector(j);
      double[] mx = times(m, x);
      double[] r = times(k, x);
      for (int i = 0; i < r.length; i++) {
        r[i] -= found[j] * mx[i];
      }
      // This product rounds in another order than the solver's.
      double rounding = 2e-15 * norm * length(x);
      assertThat(length(r))
          .as("%s: residual %d", what, j)
          .isLessThanOrEqualTo(
              Math.max(tolerance * Math.abs(found[j]) * length(mx), 1e-13 * norm * length(x))
                  + rounding);
      for (int i = 0; i <= j; i++) {
        assertThat(Sum.dot(result.vector(i), mx).hi())
            .as("%s: x%d'x%d", what, i, j)
            .isCloseTo(i == j ? 1 : 0, within(1e-10));
      }
    }
  }

  private static double[] times(SymmetricMatrix a, double[] x) {
    double[] y = new double[x.length];
    a.multiply(x, y);
    return y;
  }

  private static double length(double[] x) {
    double largest = largest(x);
    return largest == 0
        ? 0
        : largest * Math.sqrt(Arrays.stream(x).map(v -> (v / largest) * (v / largest)).sum());
  }

  private static double largest(double[] x) {
    return Arrays.stream(x).map(Math::abs).max().orElseThrow();
  }

  private static SimpleMatrix dense(SymmetricMatrix a) {
    SimpleMatrix dense = new SimpleMatrix(a.n(), a.n());
    for (int i = 0; i < a.n(); i++) {
      for (int at = a.rowStart()[i]; at < a.rowStart()[i + 1]; at++) {
        dense.set(i, a.columns()[at], a.values()[at]);
      }
    }
    return dense;
  }

  private static double[] eigenvalues(SimpleMatrix a) {
    double scale = Math.max(a.elementMaxAbs(), Double.MIN_NORMAL);
    // A shift keeps EJML's QR iteration from stalling on a block of zeros.
    SimpleMatrix shifted = a.divide(scale).plus(SimpleMatrix.identity(a.getNumRows()));
    EigenDecomposition_F64<DMatrixRMaj> eig =
        DecompositionFactory_DDRM.eig(a.getNumRows(), false, true);
    assertThat(eig.decompose(shifted.getDDRM())).isTrue();
    return IntStream.range(0, a.getNumRows())
        .mapToDouble(i -> (eig.getEigenvalue(i).real - 1) * scale)
        .sorted()
        .toArray();
  }
}
