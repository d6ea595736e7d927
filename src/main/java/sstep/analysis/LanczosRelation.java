package sstep.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Sum;

/**
 * The T and V of a run, with AV_m = V_mT_m + β_{m+1}v_{m+1}e_mᵀ + F_m. Indices count from 0, so
 * {@code beta[i]} joins {@code vectors[i]} and {@code vectors[i + 1]}.
 *
 * @param sigma ‖A‖₂
 * @param vectors may stop short: at an invariant subspace, or where no more were kept
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
public record LanczosRelation(
    SymmetricMatrix a, double sigma, double[] alpha, double[] beta, List<double[]> vectors) {

  public static LanczosRelation ofLanczos(SymmetricMatrix a, double sigma, Trace trace) {
    return new LanczosRelation(a, sigma, trace.alpha(), trace.beta(), trace.vectors());
  }

  /**
   * The Lanczos process inside CG: v_{i+1} = ±r_i/‖r_i‖, and T has 1/α_i + β_{i−1}/α_{i−1} on its
   * diagonal and √β_i/|α_i| beside it. It ends at a restart, and before a negative β, from which on
   * no real symmetric T exists.
   */
  public static LanczosRelation ofCg(SymmetricMatrix a, double sigma, Trace trace) {
    double[] length = trace.alpha();
    double[] ratio = trace.beta();
    double[] alpha = new double[length.length];
    double[] beta = new double[length.length];
    int m = 0;
    for (; m < trace.stepsBeforeRestart() && (m == 0 || beta[m - 1] > 0); m++) {
      alpha[m] = 1 / length[m] + (m == 0 ? 0 : ratio[m - 1] / length[m - 1]);
      beta[m] = Math.sqrt(ratio[m]) / Math.abs(length[m]);
      if (!Double.isFinite(alpha[m]) || !Double.isFinite(beta[m])) {
        break;
      }
    }
    List<double[]> vectors = new ArrayList<>();
    double sign = 1;
    for (double[] r : trace.vectors()) {
      int i = vectors.size();
      if (i > m || Vectors.largest(r) == 0) {
        break;
      }
      sign *= i == 0 ? 1 : -Math.signum(length[i - 1]);
      vectors.add(Vectors.times(sign, Vectors.unit(r)));
    }
    return new LanczosRelation(a, sigma, Arrays.copyOf(alpha, m), Arrays.copyOf(beta, m), vectors);
  }

  public int steps() {
    return alpha.length;
  }

  /** Whether V_m is at hand. */
  boolean hasVectors(int m) {
    return m <= vectors.size();
  }

  /** A power of two near 1/σ; times it, nothing of A's size leaves the range when squared. */
  double factor() {
    return Vectors.normaliser(sigma);
  }

  /** Column i of F, times {@link #factor}, summed in double-double. */
  double[] defect(int i) {
    double factor = factor();
    double[] column = new double[a.n()];
    Sum sum = new Sum();
    for (int row = 0; row < column.length; row++) {
      sum.clear();
      Vectors.addRow(sum, factor, a, row, vectors.get(i));
      sum.addProduct(-factor * alpha[i], vectors.get(i)[row]);
      if (i > 0) {
        sum.addProduct(-factor * beta[i - 1], vectors.get(i - 1)[row]);
      }
      if (i + 1 < vectors.size()) {
        sum.addProduct(-factor * beta[i], vectors.get(i + 1)[row]);
      }
      column[row] = sum.hi();
    }
    return column;
  }
}
