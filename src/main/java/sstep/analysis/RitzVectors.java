package sstep.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import sstep.precision.Sum;

/**
 * The Ritz vectors z = V_m q of a run, known through inner products alone, so that no step's work
 * grows with both n and m². Their residual is Az − μz = β_{m+1}η v_{m+1} + F_m q. The cancellation
 * lies in forming F, which is done in double-double.
 */
final class RitzVectors {
  /** A vector is a copy if no more than this share of its squared length is new. */
  private static final double NEW_SHARE = 0.01;

  private final LanczosRelation relation;

  /** The columns of the upper triangles of VᵀV and FᵀF, as far as they have been needed. */
  private final List<double[]> vv = new ArrayList<>();

  private final List<double[]> ff = new ArrayList<>();
  private final List<double[]> defects = new ArrayList<>();

  /**
   * The Ritz vectors of one step, in ascending order of μ.
   *
   * @param residual ‖Az − μz‖/‖z‖
   * @param overlap qᵀRq, where R is the strictly upper triangle of VᵀV
   * @param gq VᵀVq
   */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
  record Step(RitzPairs pairs, double[] residual, double[] overlap, double[][] gq) {
    /**
     * For each Ritz vector, the one that it copies, or −1. It is a ghost if it lies in the span of
     * better ones of nearly the same μ; a second eigenvector of a double eigenvalue does not.
     */
    int[] copyOf() {
      int[] copyOf = new int[pairs.m()];
      List<Integer> originals = new ArrayList<>();
      for (int i :
          IntStream.range(0, pairs.m())
              .boxed()
              .sorted(Comparator.comparingDouble(k -> residual[k]))
              .toList()) {
        // |μ_i − μ_j| |cos| ≤ residual_i + residual_j, so the others are far from parallel.
        List<Integer> near =
            originals.stream()
                .filter(j -> gap(i, j) <= residual[i] + residual[j])
                .filter(j -> Math.abs(cosine(i, j)) > NEW_SHARE)
                .sorted(Comparator.comparingDouble(j -> -Math.abs(cosine(i, j))))
                .toList();
        copyOf[i] = newShare(i, near) <= NEW_SHARE ? near.get(0) : -1;
        if (copyOf[i] < 0) {
          originals.add(i);
        }
      }
      return copyOf;
    }

    /** sin² of the angle between z_i and a span: the last pivot of their cosines' LDLᵀ. */
    private double newShare(int i, List<Integer> span) {
      int[] all = IntStream.concat(span.stream().mapToInt(j -> j), IntStream.of(i)).toArray();
      double[][] c = new double[all.length][all.length];
      for (int j = 0; j < all.length; j++) {
        for (int k = 0; k <= j; k++) {
          c[j][k] = j == k ? 1 : cosine(all[j], all[k]);
        }
      }
      for (int p = 0; p < span.size(); p++) {
        for (int j = p + 1; j < all.length && c[p][p] > NEW_SHARE; j++) {
          for (int k = p + 1; k <= j; k++) {
            c[j][k] -= c[j][p] * c[k][p] / c[p][p];
          }
        }
      }
      return c[span.size()][span.size()];
    }

    private double cosine(int i, int j) {
      double[][] q = pairs.vectors();
      return Vectors.dot(q[i], gq[j])
          / Math.sqrt(Vectors.dot(q[i], gq[i]) * Vectors.dot(q[j], gq[j]));
    }

    private double gap(int i, int j) {
      return Math.abs(pairs.values()[i].subtract(pairs.values()[j]).hi());
    }
  }

  RitzVectors(LanczosRelation relation) {
    this.relation = relation;
  }

  /** The relation must have V_m. */
  Step at(int m) {
    grow(m);
    RitzPairs pairs = RitzPairs.of(relation, m);
    double[] next = m < relation.vectors().size() ? relation.vectors().get(m) : null;
    double nextSquare = next == null ? 0 : Vectors.dot(next, next);
    double[] nextF = new double[m];
    Arrays.setAll(nextF, j -> next == null ? 0 : Vectors.dot(next, defects.get(j)));
    Step step = new Step(pairs, new double[m], new double[m], new double[m][m]);
    for (int i = 0; i < m; i++) {
      double[] q = pairs.vectors()[i];
      double[] gq = step.gq[i];
      double last = relation.factor() * pairs.beta() * pairs.last(i);
      double square = last * (last * nextSquare + 2 * Vectors.dot(nextF, q));
      for (int j = 0; j < m; j++) {
        double above = Vectors.dot(vv.get(j), q, j);
        step.overlap[i] += q[j] * above;
        gq[j] = above + vv.get(j)[j] * q[j];
        Vectors.add(q[j], vv.get(j), gq, j);
        square += q[j] * (2 * Vectors.dot(ff.get(j), q, j) + ff.get(j)[j] * q[j]);
      }
      double quotient = Math.max(square, 0) / Vectors.dot(q, gq);
      // A z that vanishes, or that overflowed, approximates nothing.
      step.residual[i] =
          quotient >= 0 ? Math.sqrt(quotient) / relation.factor() : Double.POSITIVE_INFINITY;
    }
    return step;
  }

  private void grow(int m) {
    for (int j = defects.size(); j < m; j++) {
      double[] v = relation.vectors().get(j);
      double[] f = relation.defect(j);
      defects.add(f);
      vv.add(
          relation.vectors().stream().limit(j + 1).mapToDouble(u -> Sum.dot(u, v).hi()).toArray());
      ff.add(defects.stream().mapToDouble(g -> Vectors.dot(g, f)).toArray());
    }
  }
}
