package sstep.job;

import static sstep.job.JobOptions.BETWEEN;
import static sstep.job.JobOptions.BUCKLING;
import static sstep.job.JobOptions.CHECK_MULTIPLICITY;
import static sstep.job.JobOptions.EXCHANGE;
import static sstep.job.JobOptions.INVERSE;
import static sstep.job.JobOptions.ITERATIONS;
import static sstep.job.JobOptions.K;
import static sstep.job.JobOptions.LANCZOS_VARIANT;
import static sstep.job.JobOptions.MASS;
import static sstep.job.JobOptions.MATRIX;
import static sstep.job.JobOptions.NEAR;
import static sstep.job.JobOptions.PARTITION;
import static sstep.job.JobOptions.S;
import static sstep.job.JobOptions.SEED;
import static sstep.job.JobOptions.SUBSPACE;
import static sstep.job.JobOptions.THREADS;
import static sstep.job.JobOptions.TOLERANCE;
import static sstep.job.JobOptions.VECTORS;
import static sstep.job.JobOptions.WHICH;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sstep.io.VectorFiles;
import sstep.io.collection.MatrixSpec;
import sstep.kernel.Communicator;
import sstep.kernel.MatrixFree;
import sstep.kernel.Numbering;
import sstep.kernel.Operator;
import sstep.kernel.RevaluedSlice;
import sstep.kernel.Slice;
import sstep.kernel.WholeMatrix;
import sstep.kernel.distributed.CountingFrom;
import sstep.kernel.distributed.Distribution;
import sstep.kernel.distributed.Exchange;
import sstep.kernel.distributed.Partitioning;
import sstep.kernel.distributed.RowPlan;
import sstep.krylov.eigen.EigenGoal;
import sstep.krylov.eigen.EigenListener;
import sstep.krylov.eigen.Wanted;
import sstep.matrix.MatrixSource;
import sstep.matrix.MatrixSum;
import sstep.mpi.Job;
import sstep.solver.eigen.EigenAnswer;
import sstep.solver.eigen.EigenEngine;
import sstep.solver.eigen.EigenSettings;
import sstep.solver.eigen.SmallSearch;
import sstep.support.InputException;
import sstep.support.Notices;

/**
 * This rank's share of the eigenproblem that the options of {@code eigs} give. Every rank makes the
 * same calls.
 *
 * @param mass M, or G for buckling; it has the matrix's communicator, so that one count holds all
 *     the collectives
 */
public record EigenProblem(
    DistributedMatrix rows, Optional<Operator> mass, EigenSettings settings) {

  /** Checks the options and the outputs, and then reads the inputs. */
  public static EigenProblem open(Arguments given, Environment environment) {
    Job job = environment.job();
    EigenSettings typed = settings(given, job);
    Outputs.check(given, environment);
    if (given.get(MATRIX).isPresent()) {
      SmallSearch.rehearse(typed); // While the matrix is read.
    }
    OpenedMatrix a = OpenedMatrix.of(MATRIX, given, environment);
    long nonzeros = a.entries().map(MatrixSource::estimatedNonzeros).orElse(0L);
    EigenEngine.requireRoom(a.n(), nonzeros, job.size(), typed.goal());
    a.requireFittingPreconditioner(given);
    EigenSettings settings = typed.with(a.nearNull(given, environment.notices()));
    Optional<OpenedMatrix> mass =
        given.has(BUCKLING)
            ? Optional.of(OpenedMatrix.of(BUCKLING, given, environment))
            : mass(given, environment);
    mass.ifPresent(m -> EigenEngine.requireSameSize(a.n(), m.n()));
    mass.ifPresent(m -> m.requireFittingPreconditioner(given));
    double reading = a.seconds() + mass.map(OpenedMatrix::seconds).orElse(0.0);
    if (job.size() > 1) {
      return shared(
          a.entries().orElseThrow(),
          mass.flatMap(OpenedMatrix::entries),
          reading,
          given,
          settings,
          job);
    }
    Communicator counter = CountingFrom.fromNow(job.communicator());
    return new EigenProblem(
        new DistributedMatrix(whole(a, MATRIX, given, counter), Optional.empty(), reading, 0),
        mass.map(m -> whole(m, given.has(BUCKLING) ? BUCKLING : MASS, given, counter)),
        settings);
  }

  /** A file that holds no square matrix may hold the diagonal of a lumped one. */
  private static Optional<OpenedMatrix> mass(Arguments given, Environment environment) {
    if (!given.has(MASS)) {
      return Optional.empty();
    }
    try {
      return Optional.of(OpenedMatrix.of(MASS, given, environment));
    } catch (InputException notSquare) {
      Path file =
          given.get(MASS).flatMap(environment.locator()::onDisk).orElseThrow(() -> notSquare);
      double[] diagonal;
      try {
        diagonal = VectorFiles.read(file, environment.notices());
      } catch (InputException notAColumn) {
        throw notSquare;
      }
      MatrixSource lumped = MatrixSum.identity(diagonal.length).map((i, j, one) -> diagonal[i]);
      return Optional.of(new OpenedMatrix(diagonal.length, Optional.of(lumped), 0));
    }
  }

  private static Optional<Wanted> wanted(Arguments given) {
    refuseTwo(given, WHICH, NEAR, BETWEEN, BUCKLING);
    refuseTwo(given, MASS, BUCKLING);
    refuseTwo(given, K, BETWEEN);
    return Optional.<Wanted>empty()
        .or(() -> given.get(WHICH))
        .or(() -> given.get(NEAR).map(Wanted.Near::new))
        .or(() -> given.get(BETWEEN))
        .or(() -> Optional.of(new Wanted.Buckling()).filter(unused -> given.has(BUCKLING)));
  }

  private static void refuseTwo(Arguments given, JobOption<?>... options) {
    List<String> flags = Stream.of(options).filter(given::has).map(JobOption::flag).toList();
    if (flags.size() > 1) {
      throw new InputException("give %s or %s, not both".formatted(flags.get(0), flags.get(1)));
    }
  }

  private static EigenSettings settings(Arguments given, Job job) {
    EigenGoal usual = EigenGoal.DEFAULT;
    return new EigenSettings(
        new EigenGoal(
            given.get(K).orElse(usual.k()),
            wanted(given).orElse(usual.wanted()),
            given.get(TOLERANCE).orElse(usual.tolerance()),
            given.whole(SUBSPACE),
            given.get(S).orElse(usual.s()),
            given.whole(ITERATIONS),
            given.get(SEED).orElse(usual.seed()),
            given.get(CHECK_MULTIPLICITY).orElse(usual.checksMultiplicity()),
            given.get(INVERSE)),
        given.get(LANCZOS_VARIANT).orElse(EigenSettings.Variant.MIXED),
        OpenedMatrix.preconditioner(given),
        given.get(THREADS).orElse(job.threads()));
  }

  private static Operator whole(
      OpenedMatrix matrix, JobOption<MatrixSpec> option, Arguments given, Communicator counter) {
    int n = matrix.n();
    return matrix.entries().isPresent()
        ? new WholeMatrix(matrix.entries().get(), counter)
        : new MatrixFree(
            counter, n, 0, n, Numbering.AS_GIVEN, OpenedMatrix.free(option, given).map());
  }

  /** Both matrices are padded to one pattern, so that they have the same ghost rows. */
  private static EigenProblem shared(
      MatrixSource a,
      Optional<MatrixSource> mass,
      double reading,
      Arguments given,
      EigenSettings settings,
      Job job) {
    long start = System.nanoTime();
    MatrixSource padded = mass.map(m -> MatrixSum.padded(a, m)).orElse(a);
    Partitioning partitioning = given.get(PARTITION).orElse(Partitioning.AUTO);
    RowPlan plan = job.plan(padded, settings.nearNull().nodes(), partitioning);
    // With a mass matrix only the inner solves take blocks.
    int depth =
        mass.isPresent()
            ? settings.innerDepth()
            : Math.min(settings.goal().s(), settings.goal().subspaceFor(a.n()));
    Distribution rows =
        job.distribute(padded, plan, depth, given.get(EXCHANGE).orElse(Exchange.AUTO));
    Optional<Operator> massRows =
        mass.map(m -> job.distribute(MatrixSum.padded(m, a), plan, depth, rows.exchange()))
            .map(m -> onRowsOf(rows.slice(), m.slice()));
    return new EigenProblem(DistributedMatrix.of(rows, reading, start), massRows, settings);
  }

  private static Slice onRowsOf(Slice k, Slice m) {
    if (k.firstRow() != m.firstRow()
        || k.ownedRows() != m.ownedRows()
        || k.ownedOffset() != m.ownedOffset()
        || k.local().n() != m.local().n()) {
      throw new IllegalStateException("two matrices of one pattern were shared out differently");
    }
    return new RevaluedSlice(k, m.local());
  }

  /** Searches with these settings, whose s is no larger than the problem's own. */
  public EigenAnswer search(EigenSettings method, Notices notices, EigenListener listener) {
    return EigenEngine.solve(rows.operator(), mass, method, notices, listener);
  }

  /** Searches, and writes the vectors if that is asked for and there are any. */
  public EigsSummary solve(Arguments given, Environment environment, EigenListener listener) {
    EigenAnswer answer = search(settings, environment.notices(), listener);
    List<double[]> columns = answer.pairs().stream().map(EigenAnswer.Pair::vector).toList();
    Optional<Path> written = given.get(VECTORS).filter(file -> !columns.isEmpty());
    written.ifPresent(file -> Outputs.write(columns, rows, file, environment.job()));
    Resources resources = Resources.of(environment.job(), rows, settings.threads());
    return new EigsSummary(settings.goal(), answer, resources, written);
  }
}
