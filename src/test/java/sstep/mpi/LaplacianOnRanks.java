package sstep.mpi;

import java.util.Arrays;
import java.util.stream.IntStream;
import sstep.solver.PreparedSolver;
import sstep.solver.Ranks;
import sstep.solver.SolveOptions;

/**
 * A user's program: −u″ = 2 with u(0) = u(n + 1) = 0, whose solution is i(n + 1 − i). Rank 1 has no
 * rows. An argument spoils an entry on the last rank.
 */
public final class LaplacianOnRanks {
  private static final int ROWS = 40;

  private LaplacianOnRanks() {}

  public static void main(String[] args) {
    Ranks.run(ranks -> solve(ranks, args.length > 0));
  }

  private static void solve(Ranks ranks, boolean spoils) {
    int n = ROWS * Math.max(1, ranks.size() - 1);
    int first = ROWS * Math.max(0, ranks.rank() - 1);
    int rows = ranks.rank() == 1 ? 0 : ROWS;
    int[] rowStart = new int[rows + 1];
    int[] columns = new int[3 * rows];
    double[] values = new double[3 * rows];
    for (int i = 0, k = 0; i < rows; rowStart[++i] = k) {
      for (int j = Math.max(0, first + i - 1); j <= Math.min(n - 1, first + i + 1); j++, k++) {
        columns[k] = j;
        values[k] = j == first + i ? 2 : -1;
      }
    }
    if (spoils && ranks.rank() == ranks.size() - 1) {
      values[0] = Double.NaN;
    }
    double[] b = new double[rows];
    Arrays.fill(b, 2);
    try (PreparedSolver solver =
        ranks.prepare(rowStart, columns, values, SolveOptions.builder().tolerance(1e-12).build())) {
      double[] x = solver.solve(b).x();
      double error =
          IntStream.range(0, rows)
              .mapToDouble(i -> Math.abs(x[i] - (first + i + 1.0) * (n - first - i)))
              .sum();
      double total = ranks.sum(error);
      int again = solver.solveInto(b, x).iterations();
      if (ranks.rank() == 0) {
        System.out.println(
            ranks.size() + " ranks, right: " + (total < 1e-6) + ", from there: " + again);
      }
    }
  }
}
