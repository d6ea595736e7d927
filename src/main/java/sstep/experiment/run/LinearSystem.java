package sstep.experiment.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import sstep.analysis.Spectrum;
import sstep.control.Listener;
import sstep.control.Rhs;
import sstep.experiment.descriptor.IntervalSpec;
import sstep.experiment.descriptor.VectorSpec;
import sstep.io.collection.MatrixLocator;
import sstep.io.collection.MatrixSpec;
import sstep.kernel.ScaledMatrix;
import sstep.kernel.Slice;
import sstep.kernel.distributed.Distribution;
import sstep.kernel.distributed.Exchange;
import sstep.kernel.distributed.Partitioning;
import sstep.kernel.distributed.RowPlan;
import sstep.krylov.cg.BlockSettings;
import sstep.matrix.MatrixSource;
import sstep.matrix.MovableMatrix;
import sstep.mpi.Job;
import sstep.precision.Format;
import sstep.preconditioner.NearNullSpace;
import sstep.solver.engine.Answer;
import sstep.solver.engine.Engine;
import sstep.solver.engine.OwnedVectors;
import sstep.solver.engine.SmallSolve;
import sstep.solver.engine.SolveSettings;
import sstep.support.InputException;
import sstep.support.Notices;
import sstep.support.Progress;

/**
 * This rank's share of a system that a command line names, ready to solve.
 *
 * @param distributionSeconds the time that sharing out the rows took, without reading
 * @param b one or more right-hand sides
 * @param initial no guess, one for all right-hand sides, or one for each
 */
public record LinearSystem(
    MatrixSource matrix,
    Distribution distribution,
    double readingSeconds,
    double distributionSeconds,
    SolveSettings settings,
    NearNullSpace nearNull,
    List<Rhs> b,
    List<Rhs> initial) {

  /**
   * The system as it was named.
   *
   * @param nearNull that of a matrix with so many rows, whose nodes a partition keeps whole
   * @param choosesS whether s was left open, so that the ranks may raise it to suit their network
   */
  public record Spec(
      MatrixSpec matrix,
      VectorSpec rhs,
      long seed,
      Optional<Path> initial,
      IntervalSpec interval,
      Exchange exchange,
      Partitioning partitioning,
      IntFunction<NearNullSpace> nearNull,
      boolean choosesS) {
    List<Path> files() {
      List<Path> files = new ArrayList<>(initial.stream().toList());

      if (rhs instanceof VectorSpec.File file) {
        files.add(file.path());
      }
      return files;
    }
  }

  /** Collective. The interval comes from {@code spec}. */
  public static LinearSystem open(
      Spec spec, SolveSettings typed, Job job, MatrixLocator locator, Notices notices) {
    if (job.size() > 1) {
      spec.files().forEach(OpenedMatrix::requireRereadable);
    }
    SmallSolve.rehearse(typed);
    OpenedMatrix opened = OpenedMatrix.of(spec.matrix(), job, locator);
    MatrixSource matrix = MovableMatrix.ifLarge(opened.source(), 1);
    NearNullSpace nearNull = spec.nearNull().apply(matrix.n());
    SolveSettings given = typed.with(typed.preconditioner().with(nearNull), typed.goal());
    Engine.requireMemory(matrix, job.size(), given);
    long start = System.nanoTime();
    RowPlan plan = job.plan(matrix, nearNull.blockSize(), spec.partitioning());
    boolean open = spec.choosesS() && given.variant().isSStep();
    boolean preconditioned = given.preconditioner().hasInverse();
    Exchange exchange = spec.exchange().given(preconditioned);
    Distribution distribution =
        open
            ? job.distributeForBestS(matrix, plan, given.blocks().s(), exchange)
            : job.distribute(matrix, plan, given.method().depth(), exchange);
    if (preconditioned && job.size() > 1) {
      distribution =
          distribution.because("once for each product (the preconditioner comes between them)");
    }
    SolveSettings settings =
        open ? given.with(given.variant(), given.blocks().withS(distribution.s()), false) : given;
    double seconds = 1e-9 * (double) (System.nanoTime() - start);
    Slice slice = distribution.slice();
    List<Rhs> b =
        spec.rhs() instanceof VectorSpec.File file
            ? OwnedVectors.read(file.path(), slice, notices)
            : List.of(rhs(spec, matrix, slice, notices));
    List<Rhs> initial =
        spec.initial().map(file -> OwnedVectors.read(file, slice, notices)).orElse(List.of());
    if (initial.size() > 1 && initial.size() != b.size()) {
      throw new InputException(
          "%s has %s columns, but b has %s; give one guess, or one for each right-hand side"
              .formatted(spec.initial().orElseThrow(), initial.size(), b.size()));
    }
    SolveSettings complete = withInterval(settings, spec.interval(), matrix, notices);
    return new LinearSystem(
        matrix, distribution, opened.seconds(), seconds, complete, nearNull, b, initial);
  }

  /** Collective. Solves for each right-hand side after one set-up. It uses up {@link #matrix}. */
  public List<Answer> solve(Notices notices, Listener listener) {
    matrix.release();
    try (Engine engine = Engine.prepare(distribution.slice(), settings, notices)) {
      engine.takeOverMatrix();
      return IntStream.range(0, b.size()).mapToObj(k -> solve(engine, k, listener)).toList();
    }
  }

  /** Collective. Solves for right-hand side k. */
  public Answer solve(Engine engine, int k, Listener listener) {
    IntToDoubleFunction guess =
        initial.isEmpty() ? null : initial.get(Math.min(k, initial.size() - 1)).byGlobalRow();
    return engine.solve(b.get(k), guess, new double[engine.space().ownedRows()], listener);
  }

  private static SolveSettings withInterval(
      SolveSettings settings, IntervalSpec spec, MatrixSource matrix, Notices notices) {
    BlockSettings blocks = settings.blocks();
    if (spec instanceof IntervalSpec.Given given) {
      blocks = blocks.withInterval(given.interval());
    } else if (spec == IntervalSpec.Named.EXACT
        && !settings.preconditioner().hasInverse()
        && isSmall(matrix, "interval exact", "estimated", notices)) {
      ScaledMatrix scaled =
          new ScaledMatrix(matrix.load(), Format.FP64, settings.preconditioner().scaling());
      blocks = blocks.withInterval(Spectrum.of(scaled.scaled()).interval());
    }
    boolean estimates = spec != IntervalSpec.Named.RITZ && blocks.interval().isEmpty();
    return settings.with(settings.variant(), blocks, estimates);
  }

  private static Rhs rhs(Spec spec, MatrixSource matrix, Slice slice, Notices notices) {
    return switch ((VectorSpec.Named) spec.rhs()) {
      case ONES, EQUAL -> Rhs.ONES;
      case A_ONES -> OwnedVectors.rowSums(slice);
      case RANDOM -> OwnedVectors.renumbered(OwnedVectors.random(spec.seed()), slice);
      case EIGEN_EQUAL ->
          OwnedVectors.renumbered(
              isSmall(matrix, "rhs eigen-equal", "random", notices)
                  ? OwnedVectors.of(
                      Spectrum.eigenEqual(matrix.load(), Progress.SILENT), matrix.n(), "b")
                  : OwnedVectors.random(spec.seed()),
              slice);
    };
  }

  private static boolean isSmall(
      MatrixSource matrix, String wanted, String instead, Notices notices) {
    if (matrix.n() > Spectrum.DENSE_LIMIT) {
      notices.notice(
          "%s is limited to n <= %d; using %s".formatted(wanted, Spectrum.DENSE_LIMIT, instead));
    }
    return matrix.n() <= Spectrum.DENSE_LIMIT;
  }
}
