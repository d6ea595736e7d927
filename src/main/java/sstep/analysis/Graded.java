package sstep.analysis;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import sstep.kernel.RandomEntries;
import sstep.matrix.SymmetricMatrix;
import sstep.support.Progress;

/**
 * The small eigenvalues of a matrix whose diagonal spans many decades, as penalties make it. An
 * eigensolver's error, ε‖A‖, swamps them. But they are the large ones of A⁻¹, and the errors of
 * Cholesky's method and of Jacobi CG depend only on the balanced matrix D^(−1/2) A D^(−1/2).
 */
final class Graded {
  /** Balancing gains at most the diagonal's range, which must be worth the further work. */
  private static final double LEAST_RANGE = 1e4;

  /** Inverse iteration stops here, or once its estimate moves by less than this fraction. */
  private static final int MOST_STEPS = 30;

  private static final double SETTLED = 1e-4;

  private Graded() {}

  static boolean is(SymmetricMatrix a) {
    DoubleSummaryStatistics sizes =
        Arrays.stream(a.diagonal()).map(Math::abs).filter(d -> d > 0).summaryStatistics();
    return sizes.getMax() > LEAST_RANGE * sizes.getMin();
  }

  /** Its eigenvalues have the same signs as those of A, by Sylvester's law of inertia. */
  static SymmetricMatrix balanced(SymmetricMatrix a) {
    double[] root =
        Arrays.stream(a.diagonal()).map(d -> d == 0 ? 1 : Math.sqrt(Math.abs(d))).toArray();
    return a.map((i, j, value) -> value / (root[i] * root[j]));
  }

  /**
   * The ascending eigenvalues of a positive definite matrix, up to where those of a plain
   * decomposition become the more accurate, or where these have no digits left.
   */
  static double[] smallEigenvalues(SymmetricMatrix a, double largest) {
    double[] mu = Dense.eigenvalues(inverse(a));
    double top = mu[mu.length - 1];
    double least =
        Math.max(Math.sqrt(top) / Math.sqrt(largest), Spectrum.noise(a.n(), top) / Spectrum.ROUGH);
    return Arrays.stream(mu).filter(x -> x > least).map(x -> 1 / x).sorted().toArray();
  }

  /** The unit eigenvectors of a positive definite matrix's smallest eigenvalues, ascending. */
  static double[][] smallEigenvectors(SymmetricMatrix a, int count) {
    double[][] all = Dense.eigenvectors(inverse(a));
    double[][] small = new double[count][];
    Arrays.setAll(small, k -> all[all.length - 1 - k]);
    return small;
  }

  /** An estimate of λ_min from above, by inverse iteration; NaN if A is not positive definite. */
  static double smallestEstimate(SymmetricMatrix a, Progress progress) {
    Optional<Corrector> solver = Corrector.of(a, progress);
    double[] x = new double[a.n()];
    // The lowest mode of a diffusion problem has one sign.
    Arrays.setAll(x, i -> 1 + RandomEntries.normal(1, i));
    double estimate = Double.NaN;
    for (int step = 0; step < MOST_STEPS && solver.isPresent(); step++) {
      x = solver.get().solve(Vectors.unit(x));
      double last = estimate;
      estimate = 1 / Vectors.norm(x);
      if (!(estimate > 0)) {
        return Double.NaN;
      }
      if (last - estimate < SETTLED * estimate) {
        break;
      }
    }
    return estimate;
  }

  private static DMatrixRMaj inverse(SymmetricMatrix a) {
    Spectrum.requireDense(a, 2);
    DMatrixRMaj dense = Dense.of(a);
    if (!CommonOps_DDRM.invertSPD(dense, dense)) {
      throw new IllegalStateException("a positive definite matrix has no Cholesky factor");
    }
    return dense;
  }
}
