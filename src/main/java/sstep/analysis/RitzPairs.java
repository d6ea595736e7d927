package sstep.analysis;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;

/**
 * The eigenpairs (μ_i, q_i) of T_m in ascending order, found in double-double.
 *
 * @param beta β_{m+1}
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
record RitzPairs(DD[] values, double[][] vectors, double beta) {
  static RitzPairs of(LanczosRelation relation, int m) {
    WideTridiagonal t = WideTridiagonal.of(relation.alpha(), relation.beta(), m);
    DD[] values = t.eigenvalues();
    return new RitzPairs(
        values,
        Arrays.stream(values).map(t::eigenvector).toArray(double[][]::new),
        relation.beta()[m - 1]);
  }

  int m() {
    return values.length;
  }

  /** η_{m,i}, the last entry of q_i. */
  double last(int i) {
    return vectors[i][m() - 1];
  }

  /** δ_{m,i} = β_{m+1}|η_{m,i}|. */
  double delta(int i) {
    return beta * Math.abs(last(i));
  }
}
