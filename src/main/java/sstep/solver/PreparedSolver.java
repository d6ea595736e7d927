package sstep.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sstep.control.Listener;
import sstep.control.Rhs;
import sstep.kernel.MatrixFree;
import sstep.kernel.Operator;
import sstep.kernel.Slice;
import sstep.kernel.WholeMatrix;
import sstep.solver.engine.Answer;
import sstep.solver.engine.Engine;
import sstep.solver.engine.OwnedVectors;
import sstep.solver.engine.SolveSettings;
import sstep.support.InputException;

/**
 * A solver that has done its set-up, for any number of right-hand sides. {@link Solver#prepare}
 * makes one. A solve gives the same bits whatever was solved before it.
 *
 * <p>It is thread-safe: calls from several threads take turns. For solves side by side, prepare one
 * solver for each thread. It holds threads of its own until it is closed. If an operator or a
 * monitor throws during a solve, the solver can still be used.
 */
public final class PreparedSolver implements AutoCloseable {
  private final ReentrantLock lock = new ReentrantLock();
  private final List<String> notices = new ArrayList<>();
  private final int n;
  private final boolean stored;
  private final Listener listener;

  /** Throws if this thread may not call now. */
  private final Runnable guard;

  private volatile Operator rows;

  /** Absent once the solver is closed. */
  private @Nullable Engine engine;

  PreparedSolver(LinearOperator a, SolveOptions options) {
    this(
        operator(a),
        options.settings(a.n(), a instanceof SparseMatrix),
        options.listener(),
        List.of(),
        () -> {});
  }

  PreparedSolver(
      Operator rows, SolveSettings settings, Listener listener, List<String> said, Runnable guard) {
    this.rows = rows;
    this.listener = listener;
    this.guard = guard;
    n = rows.ownedRows();
    stored = rows instanceof Slice;
    notices.addAll(said);
    engine = Engine.prepare(rows, settings, notices::add);
  }

  /** Has the set-up count on many solves, and keep each independent of the others. */
  PreparedSolver forReuse() {
    return orClose(Engine::expectReuse);
  }

  private PreparedSolver orClose(Consumer<Engine> setUp) {
    return inTurn(
        open -> {
          try {
            setUp.accept(open);
          } catch (RuntimeException | Error e) {
            release();
            throw e;
          }
          return this;
        });
  }

  private static Operator operator(LinearOperator a) {
    return a instanceof SparseMatrix matrix
        ? new WholeMatrix(matrix.entries())
        : new MatrixFree(a.n(), a::multiply);
  }

  /**
   * Solves from x = 0.
   *
   * @param b the right-hand side
   * @return the solution, and how it was reached
   * @throws IllegalArgumentException if b has the wrong length or an entry that is not finite
   * @throws IllegalStateException if the solver is closed
   */
  public SolveResult solve(double[] b) {
    return run(b, null, new double[n]);
  }

  /**
   * Solves from an initial guess.
   *
   * @param b the right-hand side
   * @param initial the guess, which is not changed
   * @return the solution, and how it was reached
   * @throws IllegalArgumentException if a vector has the wrong length or an entry that is not
   *     finite
   * @throws IllegalStateException if the solver is closed
   */
  public SolveResult solve(double[] b, double[] initial) {
    return run(b, vector(initial, "initial").byGlobalRow(), new double[n]);
  }

  /**
   * Solves for several right-hand sides, each from x = 0. The results are those of {@link
   * #solve(double[])}, but a factorisation takes four of them in each pass, which is faster.
   *
   * @param b the right-hand sides
   * @return a result for each
   * @throws IllegalArgumentException if one has the wrong length or an entry that is not finite
   * @throws IllegalStateException if the solver is closed
   */
  public List<SolveResult> solveAll(double[]... b) {
    List<Rhs> all = Arrays.stream(b).map(one -> vector(one, "b")).toList();
    return inTurn(open -> open.solve(all, List.of(), listener).stream().map(this::result).toList());
  }

  /**
   * Solves into the caller's array. Once the solver has made the vectors that it needs, this
   * allocates none of length n. The result's {@link SolveResult#x} reads that same array.
   *
   * @param b the right-hand side; it may be the same array as x
   * @param x the initial guess, which the solution replaces; after an exception it is unchanged
   * @return how the solution was reached
   * @throws IllegalArgumentException if a vector has the wrong length or an entry that is not
   *     finite
   * @throws IllegalStateException if the solver is closed
   */
  public SolveResult solveInto(double[] b, double[] x) {
    Rhs guess = vector(x, "x");
    return run(b, guess.magnitude() == 0 ? null : guess.byGlobalRow(), x);
  }

  /**
   * Goes over to a matrix with new values, as from {@link SparseMatrix#withValues}. The vectors,
   * the threads and the order of the rows are kept, and the preconditioner is set up again; a
   * factorisation keeps its ordering and analysis if the pattern has not grown, and multigrid its
   * aggregates if they still suit the values. Call it also when a matrix-free operator has changed
   * much. If the new set-up throws, the solver closes.
   *
   * @param a of the same size, and stored if and only if the first was
   * @throws IllegalArgumentException if it is not
   * @throws IllegalStateException if the solver is closed, or is on several {@link Ranks}
   */
  public void update(LinearOperator a) {
    if (rows.communicator().size() > 1) {
      throw new IllegalStateException("on several ranks, prepare another solver for new values");
    }
    if (a.n() != n || (a instanceof SparseMatrix) != stored) {
      throw new InputException(
          "the solver was prepared for %s with %s rows; prepare another for this one"
              .formatted(stored ? "a stored matrix" : "a matrix-free operator", n));
    }
    orClose(
        open -> {
          rows = operator(a);
          open.replace(rows);
        });
  }

  private Rhs vector(double[] x, String name) {
    guard.run();
    return OwnedVectors.ofOwnRows(x, rows, name);
  }

  private SolveResult run(double[] b, @Nullable IntToDoubleFunction initial, double[] x) {
    Rhs rhs = vector(b, "b");
    return inTurn(open -> result(open.solve(rhs, initial, x, listener)));
  }

  private SolveResult result(Answer answer) {
    SolveResult result = new SolveResult(answer, notices);
    notices.clear();
    return result;
  }

  private <T> T inTurn(Function<Engine, T> call) {
    acquire();
    try {
      if (engine == null) {
        throw new IllegalStateException("the solver is closed");
      }
      return call.apply(engine);
    } finally {
      lock.unlock();
    }
  }

  private void acquire() {
    if (lock.isHeldByCurrentThread()) {
      throw new IllegalStateException("an operator or a monitor cannot call its own solver");
    }
    lock.lock();
  }

  /** Waits for a solve that is under way, and ends the threads. Closing twice does no harm. */
  @Override
  public void close() {
    acquire();
    try {
      release();
    } finally {
      lock.unlock();
    }
  }

  private void release() {
    if (engine != null) {
      engine.close();
      engine = null;
    }
  }
}
