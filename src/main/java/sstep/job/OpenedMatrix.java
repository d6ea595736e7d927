package sstep.job;

import java.util.Optional;
import sstep.experiment.descriptor.NearNullSpec;
import sstep.io.collection.MatrixSpec;
import sstep.kernel.MatrixFree;
import sstep.kernel.Scaling;
import sstep.matrix.MatrixSource;
import sstep.mpi.Job;
import sstep.preconditioner.NearNullSpace;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.UsersPreconditioner;
import sstep.support.InputException;
import sstep.support.Notices;

/**
 * The matrix that an option gives: whole in one process, and shared under MPI.
 *
 * @param entries absent for a matrix-free operator
 * @param seconds the time that reading it took
 */
record OpenedMatrix(int n, Optional<MatrixSource> entries, double seconds) {
  /** Every rank calls it. */
  static OpenedMatrix of(JobOption<MatrixSpec> option, Arguments given, Environment environment) {
    Job job = environment.job();
    long start = System.nanoTime();
    Optional<MatrixSource> entries =
        given
            .get(option)
            .map(
                spec ->
                    job.size() > 1
                        ? environment.locator().share(spec, job.peers())
                        : environment.locator().open(spec))
            .or(() -> given.value(option, MatrixSource.class));
    int n = entries.map(MatrixSource::n).orElseGet(() -> free(option, given).globalRows());
    return new OpenedMatrix(n, entries, 1e-9 * (double) (System.nanoTime() - start));
  }

  /** The operator that was given in place of entries. */
  static MatrixFree free(JobOption<MatrixSpec> option, Arguments given) {
    return given.value(option, MatrixFree.class).orElseThrow();
  }

  /** What the options tell multigrid of this matrix's nodes. Every rank calls it. */
  NearNullSpace nearNull(Arguments given, Notices notices) {
    NearNullSpace space =
        nodes(given).resolve(given.get(JobOptions.MATRIX), n, nodesInMemory(given), notices);
    return entries.map(matrix -> space.orderedLike(matrix.asGiven(), notices)).orElse(space);
  }

  static NearNullSpec.InMemory nodesInMemory(Arguments given) {
    return new NearNullSpec.InMemory(
        given.value(JobOptions.COORDINATES, double[][].class),
        given.value(JobOptions.NEAR_NULL_SPACE, double[][].class),
        given.value(JobOptions.NODE_MAP, double[][].class));
  }

  /** The part of that which is given as text. */
  static NearNullSpec nodes(Arguments given) {
    return new NearNullSpec(
        given.get(JobOptions.BLOCK_SIZE).flatMap(size -> size),
        given.get(JobOptions.COORDINATES).flatMap(file -> file),
        given.get(JobOptions.NEAR_NULL_SPACE).flatMap(file -> file),
        given.get(JobOptions.NODE_MAP).flatMap(file -> file));
  }

  /** The preconditioner that was given, by name or as an operator. */
  static Optional<Preconditioner> preconditioner(Arguments given) {
    return given
        .get(JobOptions.PRECONDITIONER)
        .or(
            () ->
                given
                    .value(JobOptions.PRECONDITIONER, MatrixFree.class)
                    .map(own -> new UsersPreconditioner(own.map())));
  }

  /** Refuses a preconditioner of another size, or one that needs entries where there are none. */
  void requireFittingPreconditioner(Arguments given) {
    int rows =
        given
            .value(JobOptions.PRECONDITIONER, MatrixFree.class)
            .map(MatrixFree::globalRows)
            .orElse(n);
    if (rows != n) {
      throw new InputException(
          "the preconditioner has %s rows, but the matrix has %s".formatted(rows, n));
    }
    Optional<Preconditioner> named = given.get(JobOptions.PRECONDITIONER);
    if (entries.isEmpty() && named.filter(p -> p.scaling() != Scaling.NONE).isPresent()) {
      throw new InputException(
          "the preconditioner %s needs a matrix's entries; with a matrix-free operator, give one of your own"
              .formatted(named.orElseThrow().label()));
    }
  }
}
