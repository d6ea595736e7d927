package sstep.solver.engine;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import sstep.control.Rhs;
import sstep.factor.Ldlt;

/** The right-hand sides of one call. A factor solves for several in each of its passes. */
final class DirectSolutions {
  private final List<Rhs> all;
  private final boolean findsError;
  private double[][] solved = {};
  private int firstSolved;

  /**
   * @param isOnly whether the set-up serves this call alone
   */
  DirectSolutions(List<Rhs> all, boolean isOnly) {
    this.all = all;
    findsError = isOnly && all.size() == 1;
  }

  /** The error of a direct solve takes a second one, which is slight only beside a set-up. */
  boolean findsError() {
    return findsError;
  }

  Rhs rhs(int k) {
    return all.get(k);
  }

  /** How many there are from number k on. */
  int from(int k) {
    return all.size() - k;
  }

  /**
   * A⁻¹b for number k. The numbers are asked for in ascending order.
   *
   * @param room of length n, and not otherwise in use
   */
  double[] solution(int k, Ldlt factor, double[] room) {
    if (k >= firstSolved + solved.length) {
      firstSolved = k;
      solved = new double[Math.min(Ldlt.WIDTH, from(k))][];
      for (int j = 0; j < solved.length; j++) {
        IntToDoubleFunction b = all.get(k + j).byGlobalRow();
        solved[j] = j == 0 ? room : new double[room.length];
        Arrays.setAll(solved[j], b);
      }
      factor.solve(solved);
    }
    return solved[k - firstSolved];
  }
}
