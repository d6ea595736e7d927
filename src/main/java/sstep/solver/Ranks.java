package sstep.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import sstep.kernel.Slice;
import sstep.kernel.distributed.Exchange;
import sstep.matrix.EntryPattern;
import sstep.matrix.MatrixSource;
import sstep.matrix.Partition;
import sstep.mpi.Job;
import sstep.solver.engine.SolveSettings;
import sstep.support.InputException;

/**
 * The processes of an MPI job, for a program that {@code mpirun} or {@code srun} has started. Each
 * rank passes its own consecutive rows, and gets its own part of the solution. Without a launcher
 * there is one rank, and no native code is loaded; with one, JNA must be on the class path.
 *
 * <pre>{@code
 * Ranks.run(ranks -> {
 *   // Build rowStart, columns, values and b for the rows of ranks.rank().
 *   try (PreparedSolver solver = ranks.prepare(rowStart, columns, values, SolveOptions.defaults())) {
 *     double[] ownX = solver.solve(b).x();
 *   }
 * });
 * }</pre>
 *
 * <p>All ranks make the same calls in the same order, with the same options, on the thread that
 * called {@link #run}. A monitor must decide alike on all of them.
 */
public final class Ranks {
  private static final int BAD_INPUT = 2;
  private static final int FAULT = 4;

  private final Job job;
  private final Thread caller = Thread.currentThread();
  private volatile boolean ended;

  private Ranks(Job job) {
    this.job = job;
  }

  /**
   * Starts MPI, runs the program on this rank, and ends MPI once all ranks are through. Under a
   * launcher this can be done once in a process.
   *
   * <p>An exception that leaves the program is thrown on if all ranks have stopped. If others are
   * still waiting for this one, it is printed and the whole job is aborted, so that none hangs.
   *
   * @param program what each rank does
   * @throws IllegalArgumentException if there is a launcher but no MPI library that fits it
   * @throws IllegalStateException if the program failed on another rank
   */
  public static void run(Consumer<Ranks> program) {
    int exitCode;
    try {
      exitCode = Job.run(job -> new Ranks(job).through(program));
    } catch (RuntimeException | Error e) {
      Job.abandon(e instanceof InputException ? BAD_INPUT : FAULT, e::printStackTrace);
      throw e;
    }
    if (exitCode != 0) {
      throw new IllegalStateException("the program failed on another rank");
    }
  }

  private int through(Consumer<Ranks> program) {
    try {
      program.accept(this);
      return 0;
    } finally {
      ended = true;
    }
  }

  /** {@return this process's number, from 0} */
  public int rank() {
    return job.rank();
  }

  /** {@return the number of ranks} */
  public int size() {
    return job.size();
  }

  /**
   * Sums over the ranks, as a dot product of distributed vectors needs.
   *
   * @param own this rank's term
   * @return the sum, with the same bits on every rank
   */
  public double sum(double own) {
    requireCaller();
    double[] sum = {own};
    job.communicator().sum(sum);
    return sum[0];
  }

  /**
   * Does the set-up for a matrix whose rows the ranks hold in turn: rank 0 the first ones, and so
   * on. They stay where they are, so number them with neighbours close together. As for {@link
   * SparseMatrix#fromCsr}, the ranks give both triangles or only one, and repeats are summed.
   *
   * <p>The solver's vectors, and those of a preconditioner of the caller's, hold this rank's rows.
   * A near-null space holds all rows. If the options leave the threads at their default, each rank
   * takes its share of the cores.
   *
   * @param rowStart a position for each own row, and one more; a rank without rows gives {0}
   * @param columns each entry's column in the whole matrix, counted from 0
   * @param values each entry's value
   * @param options the settings of every solve
   * @return a solver, which the caller closes
   * @throws IllegalArgumentException if the arrays do not describe a finite symmetric matrix, or if
   *     a solve cannot fit the heap
   */
  public PreparedSolver prepare(
      int[] rowStart, int[] columns, double[] values, SolveOptions options) {
    requireCaller();
    List<String> notices = new ArrayList<>();
    EntryPattern pattern = EntryPattern.ofOwnRows(rowStart, columns);
    Partition owners = Partition.inTurn(rowStart.length - 1, job.peers());
    MatrixSource matrix = pattern.assemble(values, job.peers(), owners, notices::add);
    SolveSettings given = options.settings(rowStart.length - 1, true);
    SolveSettings settings =
        given.threads() == SolveSettings.defaults().threads()
            ? given.withThreads(job.threads())
            : given;
    Exchange exchange = Exchange.AUTO.given(settings.preconditioner().hasInverse());
    Slice slice =
        job.distribute(
                size() > 1 ? matrix : matrix.load(),
                job.plan(matrix, owners),
                settings.method().depth(),
                exchange)
            .slice();
    matrix.release();
    return new PreparedSolver(slice, settings, options.listener(), notices, this::requireCaller)
        .forReuse();
  }

  private void requireCaller() {
    if (ended || !Thread.currentThread().equals(caller)) {
      throw new IllegalStateException(
          "the ranks can be used only inside Ranks.run, on the thread that called it");
    }
  }
}
