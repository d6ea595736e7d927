import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import sstep.solver.PreparedSolver;
import sstep.solver.Solver;
import sstep.solver.SolveOptions;
import sstep.solver.SparseMatrix;

/** What a prepared solver saves on the matrix in a file: warm times, and the bytes allocated. */
public class PreparedSolves {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  public static void main(String[] args) {
    SparseMatrix a = SparseMatrix.read(Path.of(args[0]));
    double[] b = new Random(1).doubles(a.n(), -1, 1).toArray();
    SolveOptions options = SolveOptions.builder().s(2).tolerance(1e-3).build();
    System.out.printf("a vector of length n takes %.2f MB%n", 8e-6 * a.n());
    try (PreparedSolver solver = Solver.prepare(a, options)) {
      double[] solution = solver.solve(b).x();
      double[] x = solution.clone();
      measure("no iteration, unprepared", 21, () -> Solver.solve(a, b, solution, options));
      measure("no iteration, prepared", 21, () -> solver.solveInto(b, x));
    }
    SolveOptions brief = SolveOptions.builder().s(2).iterations(10).build();
    try (PreparedSolver solver = Solver.prepare(a, brief)) {
      double[] x = new double[a.n()];
      measure("10 iterations, unprepared", 21, () -> Solver.solve(a, b, brief));
      measure(
          "10 iterations, prepared",
          21,
          () -> {
            Arrays.fill(x, 0);
            solver.solveInto(b, x);
          });
    }
  }

  /** The median time, and what the last solve allocated on all threads that are still alive. */
  private static void measure(String what, int repeats, Runnable solve) {
    double[] seconds = new double[repeats];
    long allocated = 0;
    for (int k = 0; k < repeats; k++) {
      long before = allocatedSoFar();
      long start = System.nanoTime();
      solve.run();
      seconds[k] = 1e-9 * (System.nanoTime() - start);
      allocated = allocatedSoFar() - before;
    }
    Arrays.sort(seconds);
    System.out.printf("%-28s %8.1f ms %8.2f MB%n", what, 1e3 * seconds[repeats / 2], 1e-6 * allocated);
  }

  private static long allocatedSoFar() {
    return Arrays.stream(THREADS.getThreadAllocatedBytes(THREADS.getAllThreadIds())).sum();
  }
}
