package sstep.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.ejml.data.DMatrixRMaj;

/**
 * The span of V_m = QR and the projection H = QᵀAQ, in double-double and a column at a time. It
 * measures the three statements that hold until a Ritz value stabilises. A stands for A times the
 * relation's factor, except in what is returned.
 */
final class KrylovSpan {
  /** A new vector with less than this outside the span has lost the independence that they need. */
  private static final double INDEPENDENT = 0.5;

  private final LanczosRelation relation;
  private final List<WideVector> q = new ArrayList<>();

  /** The columns of R, the rows of H's lower triangle, and the columns of (I − QQᵀ)AQ. */
  private final List<double[]> r = new ArrayList<>();

  private final List<WideVector> h = new ArrayList<>();
  private final List<WideVector> outside = new ArrayList<>();

  /** Column j of E is the part of Aq_j outside q₁ … q_{j+1}. So V is a Krylov basis of A − EQᵀ. */
  private final List<double[]> e = new ArrayList<>();

  private final List<double[]> ee = new ArrayList<>();
  private boolean ended;

  KrylovSpan(LanczosRelation relation) {
    this.relation = relation;
  }

  /** Takes in the next vector. Once the premise is gone, a dependent one ends the measuring. */
  void extend(boolean premise) {
    if (ended) {
      return;
    }
    int m = q.size();
    int n = relation.a().n();
    WideVector v = new WideVector(relation.vectors().get(m).clone());
    double[] column = new double[m + 1];
    for (int pass = 0; pass < 2; pass++) {
      for (int j = 0; j < m; j++) {
        column[j] += v.remove(q.get(j)).hi();
      }
    }
    DD norm = v.dot(v, n).sqrt();
    column[m] = norm.hi();
    ended = m == n || !norm.isFinite() || !(norm.hi() > (premise ? 0 : INDEPENDENT));
    if (ended) {
      return;
    }
    WideVector unit = v.times(norm.reciprocal());
    q.add(unit);
    r.add(column);
    outside.forEach(w -> w.remove(unit));
    if (m > 0) {
      double[] last = outside.get(m - 1).rounded().clone();
      e.add(last);
      ee.add(e.stream().mapToDouble(earlier -> Vectors.dot(earlier, last)).toArray());
    }
    WideVector product = unit.multipliedBy(relation.factor(), relation.a());
    WideVector row = new WideVector(m + 1);
    for (int j = 0; j <= m; j++) {
      row.set(j, product.remove(q.get(j)));
    }
    h.add(row);
    outside.add(product);
  }

  /** ‖E‖₂ against (3m)^½σε₂. */
  Bounded nearbyMatrix(Bounds bounds) {
    double bound = Math.sqrt(3.0 * bounds.i()) * bounds.sigmaEps2();
    if (ended) {
      return Bounded.unmeasured(bound);
    }
    double square = ee.isEmpty() ? 0 : Dense.symmetricNorm(symmetric(ee));
    return new Bounded(Math.sqrt(square) / relation.factor(), bound);
  }

  /**
   * The residual of Qy, for each eigenvector y of H, against 2δ + 2m^½σε₂. There δ is β_{m+1} times
   * the last entry of the unit vector along R⁻¹y. The worst ratio belongs to a large δ, for which
   * fp64 gives y to full accuracy.
   */
  Bounded idealEigenpair(Bounds bounds) {
    Bounded none = Bounded.unmeasured(Double.NaN);
    if (ended) {
      return none;
    }
    int m = q.size();
    double[][] vectors =
        Dense.eigenvectors(symmetric(h.stream().map(WideVector::rounded).toList()));
    return Bounded.worst(
        Arrays.stream(vectors)
            .map(
                y -> {
                  double[] residual = new double[relation.a().n()];
                  for (int j = 0; j < m; j++) {
                    Vectors.add(y[j], outside.get(j).rounded(), residual, residual.length);
                  }
                  double delta = relation.beta()[m - 1] * Math.abs(Vectors.unit(solveR(y))[m - 1]);
                  return new Bounded(
                      Vectors.norm(residual) / relation.factor(), 2 * delta + slack(bounds));
                }),
        none);
  }

  /** The distance from each μ_i to H's eigenvalues, against 2m^½σε₂ + √3 δ_{m,i}/√m. */
  Bounded idealValue(RitzPairs pairs, Bounds bounds) {
    Bounded none = Bounded.unmeasured(Double.NaN);
    if (ended) {
      return none;
    }
    WideVector[] copy = h.stream().map(row -> row.times(DD.ONE)).toArray(WideVector[]::new);
    WideSpectrum ideal = WideSpectrum.of(copy, relation.factor(), () -> {});
    return Bounded.worst(
        IntStream.range(0, pairs.m())
            .mapToObj(
                i ->
                    new Bounded(
                        ideal.distance(pairs.values()[i]),
                        slack(bounds) + Math.sqrt(3.0 / pairs.m()) * pairs.delta(i))),
        none);
  }

  private static double slack(Bounds bounds) {
    return 2 * Math.sqrt(bounds.i()) * bounds.sigmaEps2();
  }

  private double[] solveR(double[] y) {
    double[] x = y.clone();
    for (int j = x.length - 1; j >= 0; j--) {
      x[j] /= r.get(j)[j];
      Vectors.add(-x[j], r.get(j), x, j);
    }
    return x;
  }

  private static DMatrixRMaj symmetric(List<double[]> lower) {
    DMatrixRMaj matrix = new DMatrixRMaj(lower.size(), lower.size());
    for (int i = 0; i < lower.size(); i++) {
      for (int j = 0; j <= i; j++) {
        matrix.set(i, j, lower.get(i)[j]);
        matrix.set(j, i, lower.get(i)[j]);
      }
    }
    return matrix;
  }
}
