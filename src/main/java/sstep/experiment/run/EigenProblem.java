package sstep.experiment.run;

import java.util.Optional;
import sstep.experiment.descriptor.NearNullSpec;
import sstep.io.collection.MatrixLocator;
import sstep.io.collection.MatrixSpec;
import sstep.kernel.Operator;
import sstep.kernel.RevaluedSlice;
import sstep.kernel.Slice;
import sstep.kernel.distributed.Distribution;
import sstep.kernel.distributed.Exchange;
import sstep.kernel.distributed.Partitioning;
import sstep.kernel.distributed.RowPlan;
import sstep.krylov.eigen.EigenListener;
import sstep.matrix.MatrixSource;
import sstep.matrix.MatrixSum;
import sstep.mpi.Job;
import sstep.preconditioner.NearNullSpace;
import sstep.solver.eigen.EigenAnswer;
import sstep.solver.eigen.EigenEngine;
import sstep.solver.eigen.EigenSettings;
import sstep.solver.eigen.SmallSearch;
import sstep.support.Notices;

/**
 * This rank's share of an eigenproblem that a command line names, ready to solve.
 *
 * @param distributionSeconds the time that sharing out the rows took, without reading
 */
public record EigenProblem(
    MatrixSource matrix,
    Distribution distribution,
    Optional<Operator> mass,
    double readingSeconds,
    double distributionSeconds,
    EigenSettings settings) {

  /** The problem as it was named. */
  public record Spec(
      MatrixSpec matrix,
      Optional<MatrixSpec> mass,
      NearNullSpec nodes,
      Exchange exchange,
      Partitioning partitioning) {}

  /** Collective. */
  public static EigenProblem open(
      Spec spec, EigenSettings given, Job job, MatrixLocator locator, Notices notices) {
    SmallSearch.rehearse(given);
    OpenedMatrix opened = OpenedMatrix.of(spec.matrix(), job, locator);
    MatrixSource matrix = opened.source();
    EigenEngine.requireRoom(matrix.n(), matrix.estimatedNonzeros(), job.size(), given.goal());
    NearNullSpace nearNull = spec.nodes().resolve(spec.matrix(), matrix.n(), notices);
    EigenSettings settings = given.with(nearNull);
    Optional<OpenedMatrix> openedMass =
        spec.mass().map(named -> OpenedMatrix.of(named, job, locator));
    Optional<MatrixSource> mass = openedMass.map(OpenedMatrix::source);
    double reading = opened.seconds() + openedMass.map(OpenedMatrix::seconds).orElse(0.0);
    mass.ifPresent(m -> EigenEngine.requireSameSize(matrix.n(), m.n()));
    long start = System.nanoTime();
    MatrixSource padded = mass.map(m -> alike(matrix, m, job)).orElse(matrix);
    RowPlan plan = job.plan(padded, nearNull.blockSize(), spec.partitioning());
    if (mass.isEmpty()) {
      int depth = Math.min(settings.goal().s(), settings.goal().subspaceFor(matrix.n()));
      Distribution rows = job.distribute(matrix, plan, depth, spec.exchange());
      return new EigenProblem(matrix, rows, Optional.empty(), reading, since(start), settings);
    }
    // Only the inner solves take blocks here.
    int depth = settings.innerDepth();
    Distribution rows = job.distribute(padded, plan, depth, spec.exchange());
    Distribution massRows =
        job.distribute(alike(mass.get(), matrix, job), plan, depth, rows.exchange());

    return new EigenProblem(
        matrix,
        rows,
        Optional.of(onRowsOf(rows.slice(), massRows.slice())),
        reading,
        since(start),
        settings);
  }

  /** With settings whose s is no larger. */
  public EigenProblem with(EigenSettings other) {
    return new EigenProblem(matrix, distribution, mass, readingSeconds, distributionSeconds, other);
  }

  /** Collective. */
  public EigenAnswer solve(Notices notices, EigenListener listener) {
    return EigenEngine.solve(distribution.slice(), mass, settings, notices, listener);
  }

  private static MatrixSource alike(MatrixSource matrix, MatrixSource other, Job job) {
    return job.size() > 1 ? MatrixSum.padded(matrix, other) : matrix;
  }

  /** The mass matrix takes K's communicator, so that one count holds all the collectives. */
  private static Slice onRowsOf(Slice k, Slice m) {
    if (k.firstRow() != m.firstRow()
        || k.ownedRows() != m.ownedRows()
        || k.ownedOffset() != m.ownedOffset()
        || k.local().n() != m.local().n()) {
      throw new IllegalStateException("two matrices of one pattern were shared out differently");
    }
    return new RevaluedSlice(k, m.local());
  }

  private static double since(long start) {
    return 1e-9 * (double) (System.nanoTime() - start);
  }
}
