package sstep.job;

import static sstep.job.JobOptions.ABSOLUTE_TOLERANCE;
import static sstep.job.JobOptions.ADAPTIVE;
import static sstep.job.JobOptions.BASIS;
import static sstep.job.JobOptions.CG_VARIANT;
import static sstep.job.JobOptions.ERROR_TOLERANCE;
import static sstep.job.JobOptions.EXCHANGE;
import static sstep.job.JobOptions.HISTORY;
import static sstep.job.JobOptions.INTERVAL;
import static sstep.job.JobOptions.ITERATIONS;
import static sstep.job.JobOptions.MATRIX;
import static sstep.job.JobOptions.PARTITION;
import static sstep.job.JobOptions.REPLACEMENT;
import static sstep.job.JobOptions.S;
import static sstep.job.JobOptions.SCHEME;
import static sstep.job.JobOptions.SOLUTION;
import static sstep.job.JobOptions.THREADS;
import static sstep.job.JobOptions.TOLERANCE;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sstep.analysis.Spectrum;
import sstep.basis.Interval;
import sstep.control.Goal;
import sstep.control.Listener;
import sstep.experiment.descriptor.IntervalSpec;
import sstep.experiment.descriptor.NearNullSpec;
import sstep.kernel.MatrixFree;
import sstep.kernel.ScaledMatrix;
import sstep.kernel.Slice;
import sstep.kernel.WholeMatrix;
import sstep.kernel.distributed.Distribution;
import sstep.kernel.distributed.Exchange;
import sstep.kernel.distributed.Partitioning;
import sstep.kernel.distributed.RowPlan;
import sstep.krylov.cg.BlockSettings;
import sstep.matrix.MatrixSource;
import sstep.matrix.MovableMatrix;
import sstep.mpi.Job;
import sstep.precision.Format;
import sstep.preconditioner.Cholesky;
import sstep.preconditioner.Multigrid;
import sstep.preconditioner.NearNullSpace;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.preconditioner.multigrid.Levels;
import sstep.problem.Problem;
import sstep.solver.engine.Answer;
import sstep.solver.engine.Engine;
import sstep.solver.engine.SmallSolve;
import sstep.solver.engine.SolveMemory;
import sstep.solver.engine.SolveSettings;
import sstep.support.Notices;
import sstep.support.Progress;

/**
 * This rank's share of the system that the options of {@code solve} give. Every rank makes the same
 * calls.
 *
 * @param entries the whole matrix; absent for a matrix-free operator
 */
public record LinearSystem(
    Optional<MatrixSource> entries,
    DistributedMatrix rows,
    SolveSettings settings,
    NearNullSpace nearNull,
    RightHandSides vectors) {

  /** Checks the options and the outputs, and then reads the inputs. */
  public static LinearSystem open(Arguments given, Environment environment) {
    return open(given, environment, List.of());
  }

  /** The same for a benchmark, which goes on to try {@code others} as preconditioners. */
  public static LinearSystem open(
      Arguments given, Environment environment, List<Preconditioner> others) {
    Job job = environment.job();
    Notices notices = environment.notices();
    SolveSettings settings = settings(given, job);
    if (settings.preconditioner() instanceof Cholesky) {
      Cholesky.requireOneProcess(job.size());
    }
    Outputs.check(given, environment);
    if (given.get(MATRIX).isPresent()) {
      SmallSolve.rehearse(settings); // While the matrix is read.
    }
    OpenedMatrix opened = OpenedMatrix.of(MATRIX, given, environment);
    opened.requireFittingPreconditioner(given);
    NearNullSpace nearNull = NearNullSpace.CONSTANT;
    if (settings.preconditioner().equals(Preconditioners.AMG)
        || settings.preconditioner().equals(Preconditioners.AUTO)
        || others.contains(Preconditioners.AMG)) {
      nearNull = opened.nearNull(given, notices);
    } else if (!OpenedMatrix.nodes(given).equals(NearNullSpec.NONE)
        || !OpenedMatrix.nodesInMemory(given).equals(NearNullSpec.InMemory.NONE)) {
      notices.notice(NearNullSpec.UNUSED);
    }
    settings = settings.with(settings.preconditioner().with(nearNull), settings.goal());

    Optional<MatrixSource> entries = opened.entries().map(a -> MovableMatrix.ifLarge(a, 1));
    DistributedMatrix rows;
    if (entries.isPresent()) {
      SolveMemory.require(entries.get(), job.size(), settings);
      long start = System.nanoTime();
      Distribution shared = distribute(entries.get(), nearNull, given, settings, job);
      rows = DistributedMatrix.of(shared, opened.seconds(), start);
      if (choosesS(given, settings)) {
        int s = Math.min(shared.s(), longestBlock(settings, entries.get(), job.size()));
        settings = settings.with(settings.variant(), settings.blocks().withS(s), false);
      }
    } else {
      rows = new DistributedMatrix(OpenedMatrix.free(MATRIX, given), Optional.empty(), 0, 0);
    }
    RightHandSides vectors = RightHandSides.of(given, entries, rows.operator(), notices);
    if (vectors.further() > 0) {
      SolveMemory.require(rows.operator(), settings, vectors.further());
    }
    return new LinearSystem(
        entries, rows, withInterval(settings, given, entries, notices), nearNull, vectors);
  }

  private static SolveSettings settings(Arguments given, Job job) {
    SolveSettings usual = SolveSettings.defaults();
    BlockSettings blocks = usual.blocks();
    boolean stored = given.value(MATRIX, MatrixFree.class).isEmpty();
    boolean namesMethod = Stream.of(CG_VARIANT, S, BASIS, SCHEME, INTERVAL).anyMatch(given::has);
    return new SolveSettings(
        given.get(CG_VARIANT).orElse(usual.variant()),
        new BlockSettings(
            given.get(S).orElse(blocks.s()),
            given.get(BASIS).orElse(blocks.basis()),
            Optional.empty(),
            given.get(ADAPTIVE).orElse(blocks.adaptive()),
            given.get(REPLACEMENT).orElse(blocks.replacement()),
            given.get(SCHEME).orElse(blocks.scheme())),
        false,
        OpenedMatrix.preconditioner(given)
            .orElse(
                stored ? SolveSettings.defaultPreconditioner(namesMethod) : Preconditioners.NONE),
        new Goal(
            given.get(TOLERANCE).orElse(given.has(ERROR_TOLERANCE) ? 0 : usual.goal().tolerance()),
            given.get(ABSOLUTE_TOLERANCE).orElse(usual.goal().absolute()),
            given.get(ERROR_TOLERANCE).map(Goal::requireError).orElse(0.0),
            given.whole(ITERATIONS)),
        given.get(THREADS).orElse(job.threads()));
  }

  /** Where s is left open, the ranks may raise it to suit their network. */
  private static boolean choosesS(Arguments given, SolveSettings settings) {
    return !given.has(S) && settings.variant().isSStep();
  }

  /** A solve with multigrid has few steps, and each waits for a cycle's exchanges. */
  private static int longestBlock(SolveSettings settings, MatrixSource matrix, int ranks) {
    return settings.preconditioner() instanceof Multigrid
        ? Levels.longestBlock(Levels.expectedExchanges(matrix.estimatedNonzeros(), ranks), ranks)
        : Integer.MAX_VALUE;
  }

  private static Distribution distribute(
      MatrixSource matrix, NearNullSpace nodes, Arguments given, SolveSettings settings, Job job) {
    RowPlan plan = job.plan(matrix, nodes.nodes(), given.get(PARTITION).orElse(Partitioning.AUTO));
    boolean preconditioned = settings.preconditioner().hasInverse();
    Exchange exchange = given.get(EXCHANGE).orElse(Exchange.AUTO).given(preconditioned);
    Distribution rows =
        choosesS(given, settings)
            ? job.distributeForBestS(matrix, plan, settings.blocks().s(), exchange)
            : job.distribute(matrix, plan, settings.method().depth(), exchange);
    return preconditioned && job.size() > 1
        ? rows.because("once for each product (the preconditioner comes between them)")
        : rows;
  }

  private static SolveSettings withInterval(
      SolveSettings settings, Arguments given, Optional<MatrixSource> entries, Notices notices) {
    IntervalSpec spec = given.get(INTERVAL).orElse(IntervalSpec.Named.RITZ);
    Optional<Interval> known = Optional.empty();
    if (spec instanceof IntervalSpec.Given typed) {
      known = Optional.of(typed.interval());
    } else if (spec == IntervalSpec.Named.EXACT && !settings.preconditioner().hasInverse()) {
      known =
          ifSmall(entries, "interval exact", "estimated", notices)
              .map(matrix -> exactInterval(matrix, settings.preconditioner()));
    }
    return settings.with(
        settings.variant(),
        known.map(settings.blocks()::withInterval).orElse(settings.blocks()),
        spec != IntervalSpec.Named.RITZ && known.isEmpty());
  }

  /** That of the matrix which CG runs on, whose sign may differ from the given one's. */
  private static Interval exactInterval(MatrixSource matrix, Preconditioner preconditioner) {
    MatrixSource definite =
        new Problem(new WholeMatrix(matrix))
            .definite(Notices.IGNORED)
            .map(Slice::local)
            .orElse(matrix);
    return Spectrum.of(
            new ScaledMatrix(definite.load(), Format.FP64, preconditioner.scaling()).scaled())
        .interval();
  }

  /** The entries, if a dense eigensolver can take them; or else a notice. */
  static Optional<MatrixSource> ifSmall(
      Optional<MatrixSource> entries, String wanted, String instead, Notices notices) {
    Optional<MatrixSource> small = entries.filter(matrix -> matrix.n() <= Spectrum.DENSE_LIMIT);
    if (small.isEmpty()) {
      String limit = entries.isEmpty() ? "stored matrices" : "n <= " + Spectrum.DENSE_LIMIT;
      notices.notice("%s is limited to %s; using %s".formatted(wanted, limit, instead));
    }
    return small;
  }

  /** For a benchmark, whose matrix has entries. */
  public MatrixSource matrix() {
    return entries.orElseThrow();
  }

  /** Likewise. */
  public Distribution distribution() {
    return rows.distribution().orElseThrow();
  }

  public LinearSystem with(Preconditioner other) {
    SolveSettings changed = settings.with(other.with(nearNull), settings.goal());
    return new LinearSystem(entries, rows, changed, nearNull, vectors);
  }

  /** The same matrix, with the right-hand sides and guesses of another call. */
  public LinearSystem withVectors(Arguments given, Environment environment) {
    Outputs.check(given, environment);
    RightHandSides other =
        RightHandSides.of(given, entries, rows.operator(), environment.notices());
    return new LinearSystem(entries, rows, settings, nearNull, other);
  }

  /** Does the set-up. It uses up a large matrix's {@link #entries}. */
  public Engine prepare(Notices notices) {
    entries.ifPresent(MatrixSource::release);
    Engine engine = Engine.prepare(rows.operator(), settings, notices);
    engine.takeOverMatrix();
    return engine;
  }

  /** Solves for each right-hand side, and writes the outputs that are given. */
  public SolveSummary solve(
      Engine engine, Arguments given, Environment environment, Listener monitor) {
    Job job = environment.job();
    List<Answer> answers;
    SolveLog log;
    try (Progress.Task task = environment.progress().start("solving", -1)) {
      log = new SolveLog(task, given.has(HISTORY) && job.isRoot(), monitor);
      answers = vectors.solve(engine, log);
    }
    List<double[]> x = answers.stream().map(Answer::x).toList();
    given.get(SOLUTION).ifPresent(file -> Outputs.write(x, rows, file, job));
    given.get(HISTORY).filter(file -> job.isRoot()).ifPresent(log::writeHistory);
    return new SolveSummary(settings, answers, Resources.of(job, rows, settings.threads()), given);
  }
}
