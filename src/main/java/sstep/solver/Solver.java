package sstep.solver;

/**
 * Solves Ax = b for a symmetric positive definite A, in this process.
 *
 * <p>A solve that fails throws nothing: its {@link SolveResult} says why. The caller's arrays are
 * not changed. Each call does its own set-up, and any number of threads may call at once; for
 * several right-hand sides use {@link #prepare}. Start the JVM with {@code --add-modules
 * jdk.incubator.vector} for the SIMD kernels; without it the results are as accurate, but slower.
 */
public final class Solver {
  private Solver() {}

  /**
   * Solves from x = 0 with the default options.
   *
   * @param a the matrix
   * @param b the right-hand side
   * @return the solution, and how it was reached
   * @throws IllegalArgumentException if b has the wrong length or an entry that is not finite, or
   *     if the solve cannot fit the heap
   */
  public static SolveResult solve(SparseMatrix a, double[] b) {
    return solve(a, b, SolveOptions.defaults());
  }

  /**
   * Solves from x = 0.
   *
   * @param a the matrix
   * @param b the right-hand side
   * @param options the settings
   * @return the solution, and how it was reached
   * @throws IllegalArgumentException if b has the wrong length or an entry that is not finite, or
   *     if the solve cannot fit the heap
   */
  public static SolveResult solve(SparseMatrix a, double[] b, SolveOptions options) {
    return solve((LinearOperator) a, b, options);
  }

  /**
   * Solves from an initial guess.
   *
   * @param a the matrix
   * @param b the right-hand side
   * @param initial the guess
   * @param options the settings
   * @return the solution, and how it was reached
   * @throws IllegalArgumentException if a vector has the wrong length or an entry that is not
   *     finite, or if the solve cannot fit the heap
   */
  public static SolveResult solve(
      SparseMatrix a, double[] b, double[] initial, SolveOptions options) {
    return solve((LinearOperator) a, b, initial, options);
  }

  /**
   * Solves from x = 0 with the default options, for any operator.
   *
   * @param a the operator
   * @param b the right-hand side
   * @return the solution, and how it was reached
   * @throws IllegalArgumentException if a vector has the wrong length or an entry that is not
   *     finite, if the options do not suit the operator, or if the solve cannot fit the heap
   */
  public static SolveResult solve(LinearOperator a, double[] b) {
    return solve(a, b, SolveOptions.defaults());
  }

  /**
   * Solves from x = 0, for any operator.
   *
   * @param a the operator
   * @param b the right-hand side
   * @param options the settings
   * @return the solution, and how it was reached
   * @throws IllegalArgumentException if a vector has the wrong length or an entry that is not
   *     finite, if the options do not suit the operator, or if the solve cannot fit the heap
   */
  public static SolveResult solve(LinearOperator a, double[] b, SolveOptions options) {
    try (PreparedSolver solver = new PreparedSolver(a, options)) {
      return solver.solve(b);
    }
  }

  /**
   * Solves from an initial guess, for any operator.
   *
   * @param a the operator
   * @param b the right-hand side
   * @param initial the guess
   * @param options the settings
   * @return the solution, and how it was reached
   * @throws IllegalArgumentException if a vector has the wrong length or an entry that is not
   *     finite, if the options do not suit the operator, or if the solve cannot fit the heap
   */
  public static SolveResult solve(
      LinearOperator a, double[] b, double[] initial, SolveOptions options) {
    try (PreparedSolver solver = new PreparedSolver(a, options)) {
      return solver.solve(b, initial);
    }
  }

  /**
   * Does the set-up once, with the default options.
   *
   * @param a the operator
   * @return a solver, which the caller closes
   * @throws IllegalArgumentException if a solve cannot fit the heap
   */
  public static PreparedSolver prepare(LinearOperator a) {
    return prepare(a, SolveOptions.defaults());
  }

  /**
   * Does the set-up once, for any number of solves. It applies an operator or a preconditioner of
   * the caller's to a few random vectors, to find its scale and to see that it is symmetric. The
   * automatic preconditioner is chosen here, by a trial solve, for twenty solves to come.
   *
   * @param a the operator
   * @param options the settings of every solve
   * @return a solver, which the caller closes
   * @throws IllegalArgumentException if the options do not suit the operator, or if a solve cannot
   *     fit the heap
   */
  public static PreparedSolver prepare(LinearOperator a, SolveOptions options) {
    return new PreparedSolver(a, options).forReuse();
  }
}
