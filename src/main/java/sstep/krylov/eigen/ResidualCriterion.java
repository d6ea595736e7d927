package sstep.krylov.eigen;

import java.util.ArrayList;
import java.util.List;
import sstep.kernel.Space;
import sstep.kernel.Vec;

/**
 * The two tests that a pair with xᵀMx = 1 must pass, on r = Kx − λMx from a fresh product.
 *
 * <p>The first is ‖r‖ ≤ max(tolerance·|λ|·‖Mx‖, floor·max(‖K‖, |λ|·‖M‖)·‖x‖). It proves nothing of
 * a vector that avoids K's large rows, as the modes of a penalised structure do.
 *
 * <p>So the second holds each equation to its own size D_i, the largest entry of row i in K or λM.
 * It is Σ (r_i/a_i)² ≤ 1, where a_i is the larger of two allowances. Within
 * √M_ii·max(tolerance·|λ|, floor·xᵀDx), r moves λ by about that maximum at most. Within
 * 100·floor·D_i·‖x‖, it is a rounding error in row i.
 */
record ResidualCriterion(Pencil pencil, double tolerance) {
  /** A row's largest entry is less than its norm, and its errors come partly from larger rows. */
  static final double ROW_SLACK = 100;

  /** Collective. Overwrites r. */
  List<Eigenpair> judge(double[] values, List<Vec> x, Vec r) {
    Space space = pencil.space();
    Scales scales = pencil.scales();
    double floor = RitzTolerance.floor(space);
    double[] entries = new double[space.ownedRows()];
    double[] forms = new double[2 * values.length];
    for (int j = 0; j < values.length; j++) {
      space.read(x.get(j), entries);
      for (int i = 0; i < entries.length; i++) {
        forms[2 * j] += entries[i] * entries[i];
        forms[2 * j + 1] += scales.rowSize(i, values[j]) * entries[i] * entries[i];
      }
    }
    scales.rows.communicator().sum(forms);

    // For each pair ‖Mx‖², ‖r‖² in units of the floor's term, and Σ (r_i/a_i)².
    double[] sums = new double[3 * values.length];
    double[] terms = new double[values.length];
    for (int j = 0; j < values.length; j++) {
      double length = Math.sqrt(forms[2 * j]);
      double size = Math.max(scales.stiffness.norm(), Math.abs(values[j]) * scales.mass.norm());
      terms[j] = size > 0 ? size * length : 1;

      pencil.timesMass(x.get(j), r);
      space.read(r, entries);
      for (double entry : entries) {
        sums[3 * j] += entry * entry;
      }
      space.update(values[j], r, 0, r);
      space.subtractProduct(x.get(j), r);
      space.read(r, entries);
      double ofValue = Math.max(tolerance * Math.abs(values[j]), floor * forms[2 * j + 1]);
      for (int i = 0; i < entries.length; i++) {
        double rowSize = scales.rowSize(i, values[j]);
        double first = ofValue * scales.rootOfMass(i);
        double second = ROW_SLACK * floor * length * rowSize;
        double share = entries[i] / (first > second ? first : second);
        sums[3 * j + 1] += (entries[i] / terms[j]) * (entries[i] / terms[j]);
        // An empty row has no size, and it is right if the others are.
        sums[3 * j + 2] += scales.stiffness.rows()[i] == 0 || entries[i] == 0 ? 0 : share * share;
      }
    }
    scales.rows.communicator().sum(sums);

    List<Eigenpair> pairs = new ArrayList<>();
    for (int j = 0; j < values.length; j++) {
      double residual = terms[j] * Math.sqrt(sums[3 * j + 1]);
      double relative = tolerance * Math.abs(values[j]) * Math.sqrt(sums[3 * j]);
      double excess =
          Math.max(residual / Math.max(relative, floor * terms[j]), Math.sqrt(sums[3 * j + 2]));
      pairs.add(new Eigenpair(values[j], x.get(j), residual, excess, forms[2 * j + 1]));
    }
    return pairs;
  }
}
