package sstep.solver.eigen;

import java.util.List;
import java.util.stream.IntStream;
import sstep.kernel.Communicator;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.eigen.EigenGoal;
import sstep.krylov.eigen.Pencil;

/**
 * Holds each equation of Kx = λMx to its own size. A residual that is small beside ‖K‖ proves
 * nothing of a vector that avoids K's large rows, as the modes of a penalised structure do.
 *
 * <p>With D_i the size of row i and xᵀMx = 1, the residual r must have Σ (r_i/a_i)² ≤ 1, where a_i
 * is the larger of two allowances. Within √M_ii·max(tolerance·|λ|, floor·xᵀDx), r moves λ by about
 * that maximum at most. Within 100·floor·D_i·‖x‖, it is a rounding error in row i.
 */
record RowCriterion(
    Space space, Communicator ranks, Magnitudes stiffness, Magnitudes mass, double tolerance) {
  /** A row's largest entry is less than its norm, and its errors come partly from larger rows. */
  private static final double ROW_FLOOR = 100 * EigenGoal.FLOOR;

  /** Collective. Whether each pair passes, given its residual divided by {@code unit}. */
  List<Pencil.ByRows> judge(double[] values, List<Vec> x, List<Vec> residuals, double unit) {
    double[] sizes = stiffness.rows();
    double[] entries = new double[sizes.length];
    double[] forms = new double[2 * values.length];
    for (int j = 0; j < values.length; j++) {
      space.read(x.get(j), entries);
      for (int i = 0; i < entries.length; i++) {
        forms[2 * j] += entries[i] * entries[i];
        forms[2 * j + 1] += sizes[i] * entries[i] * entries[i];
      }
    }
    ranks.sum(forms);
    double[] sums = new double[values.length];
    for (int j = 0; j < values.length; j++) {
      double ofValue =
          Math.max(tolerance * Math.abs(values[j]), EigenGoal.FLOOR * forms[2 * j + 1]);
      double ofRow = ROW_FLOOR * Math.sqrt(forms[2 * j]);
      space.read(residuals.get(j), entries);
      for (int i = 0; i < entries.length; i++) {
        double first = ofValue * Math.sqrt(mass.diagonal()[i]);
        double second = ofRow * sizes[i];
        double share = unit * entries[i] / (first > second ? first : second);
        // An empty row has no size, and it is right if the others are.
        sums[j] += sizes[i] == 0 || entries[i] == 0 ? 0 : share * share;
      }
    }
    ranks.sum(sums);
    return IntStream.range(0, sums.length)
        .mapToObj(j -> new Pencil.ByRows(sums[j] <= 1, forms[2 * j + 1]))
        .toList();
  }
}
