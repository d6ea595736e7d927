package sstep.solver.engine;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sstep.control.CgDriver;
import sstep.control.Listener;
import sstep.control.Rhs;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Outcome;
import sstep.krylov.cg.BlockSettings;
import sstep.krylov.cg.CgMethod;
import sstep.krylov.cg.CgWorkspace;
import sstep.krylov.cg.SpectrumEstimate;
import sstep.preconditioner.Automatic;
import sstep.preconditioner.CholeskyInverse;
import sstep.preconditioner.Inverse;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.preconditioner.multigrid.Levels;

/**
 * CG with one preconditioner at a time. With a definite factor, its first step is a direct solve.
 */
final class PreconditionedCg {
  /** A preconditioner that has been set up. */
  record Prepared(Preconditioner preconditioner, Optional<Inverse> inverse) {
    static final Prepared JACOBI = new Prepared(Preconditioners.JACOBI, Optional.empty());

    Choice because(String reason) {
      return new Choice(
          preconditioner.label(),
          reason,
          inverse.flatMap(Inverse::levels),
          factor().stream().mapToLong(found -> found.analysis().entries()).findAny());
    }

    Optional<CholeskyInverse> factor() {
      return inverse.filter(CholeskyInverse.class::isInstance).map(CholeskyInverse.class::cast);
    }
  }

  private final CgWorkspace work;
  private final CgDriver driver;
  private final SolveSettings settings;
  private BlockSettings blocks;
  private CgMethod method;
  private Prepared prepared = Prepared.JACOBI;
  private double[] room = {};
  private long applications;

  PreconditionedCg(CgWorkspace work, SolveSettings settings) {
    this.work = work;
    this.settings = settings;
    driver = new CgDriver(work);
    blocks = settings.blocks();
    method = settings.method();
  }

  Space space() {
    return work.space();
  }

  Prepared prepared() {
    return prepared;
  }

  /** For the preconditioners from now on. */
  void setBlocks(BlockSettings otherBlocks) {
    blocks = otherBlocks;
  }

  /** Lets go of the preconditioner, whose memory the next may need. */
  void release() {
    prepared = Prepared.JACOBI;
    work.forgetInverse();
  }

  /** Only names the preconditioner, for a system that will be refused. */
  void useUnprepared(Preconditioner named) {
    prepared = new Prepared(named, Optional.empty());
    work.precondition(Optional.empty());
  }

  /** Collective. */
  void use(Prepared other) {
    prepared = other;
    work.precondition(other.inverse.map(this::counted));
    BlockSettings fitted =
        other.inverse.flatMap(Inverse::levels).map(this::blocksFor).orElse(blocks);
    method =
        settings
            .variant()
            .method(
                settings.estimatesInterval() && settings.variant().isSStep()
                    ? fitted.withInterval(SpectrumEstimate.of(work).safe())
                    : fitted);
  }

  /** With {@code auto}, ranks have chosen s for Jacobi's many steps. */
  private BlockSettings blocksFor(Levels levels) {
    int ranks = space().ownRows().slice().communicator().size();
    return settings.preconditioner() instanceof Automatic && ranks > 1
        ? blocks.withS(Math.min(blocks.s(), Levels.longestBlock(levels.exchanges(), ranks)))
        : blocks;
  }

  private Inverse counted(Inverse inverse) {
    return new Inverse() {
      @Override
      public void apply(Vec r, Vec z) {
        applications++;
        inverse.apply(r, z);
      }

      @Override
      public OptionalDouble bound() {
        return inverse.bound();
      }
    };
  }

  /** The applications of M⁻¹ since this was last asked. */
  long takeApplications() {
    long count = applications;
    applications = 0;
    return count;
  }

  /** Takes no step, for a reason that is known beforehand, unless the guess is a solution. */
  CgDriver.Result refuse(
      Outcome reason, Rhs b, @Nullable IntToDoubleFunction guess, Course course) {
    return driver.refuse(reason, course.goal(), b, guess, course);
  }

  /** Solves for right-hand side k, until the course or the rule ends it. */
  CgDriver.Result solve(
      DirectSolutions all,
      int k,
      @Nullable IntToDoubleFunction guess,
      Course course,
      Listener rule) {
    Rhs b = all.rhs(k);
    Optional<CholeskyInverse> exact =
        prepared.factor().filter(found -> found.factor().inertia().isDefinite());
    IntToDoubleFunction start = guess;
    if (exact.isPresent() && b.magnitude() > 0 && course.stepsLeft() > 0) {
      if (guess != null && !course.hasStarted()) {
        CgDriver.Result ofGuess = driver.judge(course.goal(), b, guess, false);
        course.started(ofGuess.accuracy().residual());
        if (ofGuess.ending().outcome() == Outcome.CONVERGED) {
          return ofGuess;
        }
      }
      room = room.length == 0 ? new double[space().n()] : room;
      double[] x = all.solution(k, exact.get().factor(), room);
      applications++;
      if (isFinite(x)) {
        start = row -> x[row];
        course.beginRun(Listener.NONE);
        course.started(1);
        CgDriver.Result direct = driver.judge(course.goal(), b, start, all.findsError());
        if (!course.step(1, direct.accuracy().residual())
            || direct.ending().outcome() == Outcome.CONVERGED) {
          return direct;
        }
      }
    }
    // With M⁻¹A near the identity a Krylov basis has one direction, so blocks would gain nothing.
    CgMethod stepping = prepared.factor().isPresent() ? CgMethod.Stepwise.CLASSICAL : method;
    return driver.solve(stepping, course.beginRun(rule), b, start, course);
  }

  private static boolean isFinite(double[] x) {
    for (double entry : x) {
      if (!Double.isFinite(entry)) {
        return false;
      }
    }
    return true;
  }
}
