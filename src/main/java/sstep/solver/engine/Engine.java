package sstep.solver.engine;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sstep.basis.Interval;
import sstep.control.Goal;
import sstep.control.LinearSolve;
import sstep.control.Listener;
import sstep.control.Rhs;
import sstep.kernel.Operator;
import sstep.kernel.Slice;
import sstep.kernel.Vec;
import sstep.kernel.fast.FastSpace;
import sstep.krylov.Outcome;
import sstep.krylov.cg.CgMethod;
import sstep.krylov.cg.CgWorkspace;
import sstep.krylov.cg.SpectrumEstimate;
import sstep.matrix.MatrixSource;
import sstep.preconditioner.Inverse;
import sstep.support.Memory;
import sstep.support.Notices;

/**
 * A solver that is set up: the fast space on an operator, its preconditioner, and all the vectors.
 * The command line and the Java API both solve through it. Every rank makes the same calls.
 */
public final class Engine implements AutoCloseable {
  private final SolveSettings settings;
  private final Notices notices;
  private final CallerMaps callerMaps;
  private final FastSpace space;
  private final CgWorkspace work;
  private final LinearSolve linearSolve;
  private Operator operator;
  private Repair repair = Repair.NONE;
  private CgMethod method;
  private Optional<Obstacle> obstacle = Optional.empty();

  // The work that no answer has reported yet is whatever came after these.
  private long reportedReductions;
  private long reportedMatvecs;
  private long applications;
  private long setupNanos;

  /** Does all that does not depend on b. */
  public static Engine prepare(Operator operator, SolveSettings settings, Notices notices) {
    long start = System.nanoTime();
    requireMemory(operator, settings);
    CallerMaps maps = new CallerMaps();
    FastSpace space =
        FastSpace.open(
            maps.watched(operator),
            settings.variant().precision(),
            settings.preconditioner().scaling(),
            settings.threads(),
            notices);
    try {
      Engine engine = new Engine(operator, space, maps, settings, notices);
      engine.setUp(operator);
      engine.setupNanos = System.nanoTime() - start;
      return engine;
    } catch (RuntimeException | Error e) {
      space.close();
      throw e;
    }
  }

  private Engine(
      Operator operator,
      FastSpace space,
      CallerMaps callerMaps,
      SolveSettings settings,
      Notices notices) {
    this.operator = operator;
    this.space = space;
    this.callerMaps = callerMaps;
    this.settings = settings;
    this.notices = notices;
    work = new CgWorkspace(space);
    linearSolve = new LinearSolve(work);
    method = settings.method();
  }

  /** Goes over to another operator on the same rows, and keeps the vectors and threads. */
  public void replace(Operator operator) {
    long start = System.nanoTime();
    space.replace(callerMaps.watched(operator), settings.preconditioner().scaling());
    setUp(operator);
    setupNanos += System.nanoTime() - start;
  }

  private void setUp(Operator given) {
    operator = given;
    repair =
        given instanceof Slice slice
            ? Repair.of(slice, space, settings.preconditioner(), notices)
            : Repair.NONE;
    // An interval that the user gave does not hold for a matrix that had to be scaled.
    boolean rescaled =
        space.facts().scaling() != settings.preconditioner().scaling() && given instanceof Slice;
    method =
        settings
            .variant()
            .method(rescaled ? settings.blocks().withoutInterval() : settings.blocks());
    obstacle = Explanation.ofDiagonal(space.facts());
    if (obstacle.isPresent()) {
      work.precondition(Optional.empty());
      return;
    }
    work.precondition(
        callerMaps.watched(settings.preconditioner()).prepare(space, notices).map(this::counted));
    obstacle = callerMaps.probe(operator, settings.preconditioner(), work, notices);
    if (settings.estimatesInterval() && settings.variant().isSStep()) {
      Interval interval = SpectrumEstimate.of(work).safe();
      method = settings.variant().method(settings.blocks().withInterval(interval));
    }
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

  /**
   * Solves from the guess {@code initial}, or from zero.
   *
   * @param x receives this rank's rows of the solution, after b and the guess have been read
   */
  public Answer solve(Rhs b, @Nullable IntToDoubleFunction initial, double[] x, Listener listener) {
    long start = System.nanoTime();
    Optional<Obstacle> known = obstacle.or(() -> repair.obstacle(b, settings.goal(), operator));
    Goal goal = known.isPresent() ? settings.goal().withIterations(0) : settings.goal();
    LinearSolve.Result result =
        linearSolve.solve(method, goal, repair.rhs(b), repair.guess(b, initial), listener);
    if (result.handedOver()) {
      String name = settings.variant().isSStep() ? "s-step" : settings.variant().label();
      notices.notice("rounding errors held " + name + " CG back, so classical CG took over");
    }
    Outcome outcome = result.ending().outcome();
    String explanation = Explanation.of(result, settings, space.facts());
    Optional<Obstacle> cause =
        callerMaps.takeFault().map(fault -> new Obstacle(Outcome.BREAKDOWN, fault)).or(() -> known);
    if (outcome != Outcome.CONVERGED && outcome != Outcome.STOPPED) {
      if (cause.isPresent()) {
        outcome = cause.get().outcome();
        explanation = cause.get().explanation();
      } else if (operator instanceof Slice slice) {
        explanation = ConstantNullSpace.advice(slice, b, goal).orElse(explanation);
      }
    }
    space.read(result.x(), x);
    Answer answer =
        new Answer(
            outcome,
            x,
            result.ending().iterations(),
            space.reductions() - reportedReductions,
            space.matvecs() - reportedMatvecs,
            applications,
            result.trueResidual(),
            result.rowScaledResidual(),
            1e-9 * (double) (setupNanos + System.nanoTime() - start),
            1e-9 * (double) setupNanos,
            explanation,
            result.scheme());
    reportedReductions = space.reductions();
    reportedMatvecs = space.matvecs();
    applications = 0;
    setupNanos = 0;
    return answer;
  }

  /**
   * Frees a movable matrix's compressed rows before the method makes its vectors. A preconditioner
   * with entries of its own has had its peak by now, so there this would only cost time.
   */
  public void takeOverMatrix() {
    long start = System.nanoTime();
    if (!settings.preconditioner().hasInverse() && space.takeOverMatrix()) {
      System.gc(); // The collector would sooner grow the heap.
    }
    setupNanos += System.nanoTime() - start;
  }

  /** For a benchmark, which profiles it and describes it. */
  public FastSpace space() {
    return space;
  }

  private static void requireMemory(Operator operator, SolveSettings settings) {
    if (operator instanceof Slice slice) {
      requireMemory(slice.local(), 1, settings);
    } else {
      requireMemory(operator.ownedRows(), 0, 0, 1, settings);
    }
  }

  /** Refuses a solve that cannot fit the heap, with these rows shared evenly among the ranks. */
  public static void requireMemory(MatrixSource rows, int ranks, SolveSettings settings) {
    requireMemory(rows.n(), rows.estimatedNonzeros(), rows.heldBytes(), ranks, settings);
  }

  private static void requireMemory(
      int n, long nonzeros, double held, int ranks, SolveSettings settings) {
    int ofMethod = settings.method().vectors(settings.preconditioner().hasInverse());
    int returned = 1;
    Memory.require(
        held
            + settings.preconditioner().bytes(n / ranks, nonzeros / ranks)
            + FastSpace.bytes(
                n / ranks, nonzeros / ranks, LinearSolve.VECTORS + ofMethod + returned),
        "a solve with %s rows%s%s"
            .formatted(
                n,
                settings.preconditioner().hasInverse()
                    ? ", " + settings.preconditioner().label()
                    : "",
                settings.variant().isSStep() ? " and s = " + settings.blocks().s() : ""));
  }

  /** Ends the threads. */
  @Override
  public void close() {
    space.close();
  }
}
