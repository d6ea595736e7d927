package sstep.solver.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sstep.control.CgDriver;
import sstep.control.Event;
import sstep.control.Listener;
import sstep.control.Rhs;
import sstep.factor.SymbolicFactor;
import sstep.kernel.Communicator;
import sstep.kernel.MatrixFree;
import sstep.kernel.Operator;
import sstep.kernel.Scaling;
import sstep.kernel.Slice;
import sstep.kernel.fast.FastSpace;
import sstep.krylov.Outcome;
import sstep.krylov.cg.BlockSettings;
import sstep.krylov.cg.CgWorkspace;
import sstep.krylov.cg.Safeguards;
import sstep.preconditioner.Automatic;
import sstep.preconditioner.Cholesky;
import sstep.preconditioner.CholeskyInverse;
import sstep.preconditioner.Inverse;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.problem.Problem;
import sstep.support.Notices;
import sstep.support.Numbers;

/**
 * A solver that is set up: the fast space on an operator, its preconditioner, and all the vectors.
 * The command line and the Java API both solve through it. Every rank makes the same calls.
 */
public final class Engine implements AutoCloseable {
  /** Ranks need a reduction to agree that one was interrupted, so they look this seldom. */
  private static final int STEPS_BETWEEN_INTERRUPTS = 1024;

  /** Few would prepare a solver for fewer solves, and more would hardly change the choice. */
  private static final int SOLVES_IF_REUSED = 20;

  private final SolveSettings settings;
  private final Notices notices;
  private final CallerMaps callerMaps;
  private final FastSpace space;
  private final CgWorkspace work;
  private final PreconditionedCg cg;
  private Problem problem;
  private @Nullable AutomaticChoice automatic;
  private boolean isReused;
  private Optional<Obstacle> obstacle = Optional.empty();

  // The work that no answer has reported yet is whatever came after these.
  private long reportedReductions;
  private long reportedMatvecs;
  private long setupNanos;

  /** Does all that does not depend on b. */
  public static Engine prepare(Operator operator, SolveSettings settings, Notices notices) {
    return prepare(operator, settings, Safeguards.DEFAULT, notices);
  }

  /** The same with other safeguards, to see what each is worth. */
  public static Engine prepare(
      Operator operator, SolveSettings settings, Safeguards safeguards, Notices notices) {
    long start = System.nanoTime();
    SolveMemory.require(operator, settings, 0);
    CallerMaps maps = new CallerMaps();
    Problem problem = new Problem(maps.watched(operator));
    FastSpace space =
        FastSpace.open(
            CallerMaps.withRowSizes(problem),
            settings.variant().precision(),
            settings.preconditioner().scaling(),
            settings.threads(),
            notices);
    try {
      Engine engine = new Engine(problem, space, maps, settings, safeguards, notices);
      engine.setUp();
      engine.setupNanos = System.nanoTime() - start;
      return engine;
    } catch (RuntimeException | Error e) {
      space.close();
      throw e;
    }
  }

  private Engine(
      Problem problem,
      FastSpace space,
      CallerMaps callerMaps,
      SolveSettings settings,
      Safeguards safeguards,
      Notices notices) {
    this.problem = problem;
    this.space = space;
    this.callerMaps = callerMaps;
    this.settings = settings;
    this.notices = notices;
    work = new CgWorkspace(space, safeguards);
    cg = new PreconditionedCg(work, settings);
  }

  /** Says that many solves will follow, whose results must not depend on one another. */
  public void expectReuse() {
    long start = System.nanoTime();
    isReused = true;
    settle();
    setupNanos += System.nanoTime() - start;
  }

  /** Goes over to another operator on the same rows, and keeps the vectors and threads. */
  public void replace(Operator operator) {
    long start = System.nanoTime();
    problem = new Problem(callerMaps.watched(operator));
    space.replace(CallerMaps.withRowSizes(problem), settings.preconditioner().scaling());
    setUp();
    setupNanos += System.nanoTime() - start;
  }

  private void setUp() {
    Optional<SymbolicFactor> analysis = cg.prepared().factor().map(CholeskyInverse::analysis);
    Optional<Preconditioner> kept = cg.prepared().inverse().flatMap(Inverse::forNewValues);
    cg.setBlocks(makeDefinite());
    cg.release();
    automatic = null;
    Preconditioner preconditioner = callerMaps.watched(settings.preconditioner());
    obstacle =
        Explanation.ofDiagonal(space.facts())
            .or(() -> CallerMaps.obstacle(problem, preconditioner));
    if (obstacle.isPresent()) {
      cg.useUnprepared(
          preconditioner instanceof Automatic ? Preconditioners.JACOBI : preconditioner);
    } else if (preconditioner instanceof Automatic auto) {
      automatic = new AutomaticChoice(cg, auto, space.productBytes(), analysis, kept);
      settle();
    } else {
      Preconditioner again =
          preconditioner instanceof Cholesky ? new Cholesky(analysis) : kept.orElse(preconditioner);
      cg.use(new PreconditionedCg.Prepared(again, again.prepare(space, notices)));
    }
  }

  private void settle() {
    if (automatic != null && isReused) {
      automatic.settle(settings.goal(), SOLVES_IF_REUSED, (step, r) -> !isInterrupted(step));
    }
  }

  /** Gives the space a matrix that CG can solve, and returns the blocks that suit that matrix. */
  private BlockSettings makeDefinite() {
    Operator iterated = problem.given();
    if (space.facts().firstNonpositiveRow() >= 0) {
      Optional<Slice> definite = problem.definite(notices);
      if (definite.isPresent()) {
        iterated = definite.get();
        space.replace(iterated, space.facts().scaling());
      }
    }
    BlockSettings blocks = settings.blocks();
    double spread = space.facts().diagonalSpread();
    if (iterated instanceof MatrixFree && spread > 1 && !settings.preconditioner().hasInverse()) {
      notices.notice(
          "the rows of the operator differ in size by about %s, which CG may not resolve; give it a preconditioner, such as the inverse of its diagonal"
              .formatted(Numbers.brief(spread)));
    } else if (settings.preconditioner().equals(Preconditioners.NONE)
        && spread > work.safeguards().widestUnscaled()) {
      notices.notice(
          "the diagonal entries differ by a factor of %s, too much for CG without a preconditioner in fp64; using jacobi"
              .formatted(Numbers.brief(spread)));
      space.replace(iterated, Scaling.JACOBI);
      return blocks.withoutInterval(); // It was given for the unscaled matrix.
    }
    return blocks.interval().map(problem::interval).map(blocks::withInterval).orElse(blocks);
  }

  private Optional<Obstacle> emptyRow(Rhs b) {
    return problem.firstEmptyRowAbove(b.byGlobalRow(), settings.goal().absolute()).stream()
        .mapToObj(
            row ->
                new Obstacle(
                    Outcome.NOT_POSITIVE_DEFINITE,
                    "row %s of the matrix is empty but b is not 0 there, so there is no solution; set b to 0 in the empty rows"
                        .formatted(row)))
        .findFirst();
  }

  /**
   * Solves from the guess {@code initial}, or from zero.
   *
   * @param x receives this rank's rows of the solution, after b and the guess have been read
   */
  public Answer solve(Rhs b, @Nullable IntToDoubleFunction initial, double[] x, Listener listener) {
    return solve(columns(List.of(b)), 0, b, initial, x, listener);
  }

  /**
   * Solves for each b in turn, from one guess, one for each, or none. A factor shares its passes.
   */
  public List<Answer> solve(List<Rhs> b, List<Rhs> initial, Listener listener) {
    DirectSolutions all = columns(b);
    List<Answer> answers = new ArrayList<>();
    for (int k = 0; k < b.size(); k++) {
      IntToDoubleFunction guess =
          initial.isEmpty() ? null : initial.get(Math.min(k, initial.size() - 1)).byGlobalRow();
      answers.add(solve(all, k, b.get(k), guess, new double[space.ownedRows()], listener));
    }
    return answers;
  }

  private DirectSolutions columns(List<Rhs> given) {
    return new DirectSolutions(
        given.stream().map(b -> new Rhs(problem.rhs(b.byGlobalRow()), b.magnitude())).toList(),
        !isReused);
  }

  private Answer solve(
      DirectSolutions all,
      int k,
      Rhs b,
      @Nullable IntToDoubleFunction initial,
      double[] x,
      Listener listener) {
    long start = System.nanoTime();
    Optional<Obstacle> known = obstacle.or(() -> emptyRow(b));
    IntToDoubleFunction guess = problem.guess(b.byGlobalRow(), initial);
    Course course = new Course(settings.goal(), space.n(), followed(listener));
    CgDriver.Result result;
    Choice choice = cg.prepared().because("");
    long choosingNanos = 0;
    if (known.isPresent()) {
      result = cg.refuse(known.get().outcome(), all.rhs(k), guess, course);
    } else if (automatic != null) {
      result = automatic.solve(all, k, guess, course);
      choice = automatic.last();
      choosingNanos = automatic.takeSetUpNanos();
    } else {
      result = cg.solve(all, k, guess, course, Listener.NONE);
    }
    Outcome outcome = result.ending().outcome();
    Optional<String> cause = callerMaps.takeFault().or(() -> known.map(Obstacle::explanation));
    String explanation =
        outcome == Outcome.CONVERGED
            ? ""
            : cause.orElseGet(
                () -> new Explanation(problem, settings, space.facts()).of(result, b));
    space.read(result.x(), x);
    Answer answer =
        new Answer(
            outcome,
            x,
            course.steps(),
            space.reductions() - reportedReductions,
            space.matvecs() - reportedMatvecs,
            cg.takeApplications(),
            result.accuracy(),
            1e-9 * (double) (setupNanos + System.nanoTime() - start),
            1e-9 * (double) (setupNanos + choosingNanos),
            explanation,
            result.scheme(),
            choice);
    reportedReductions = space.reductions();
    reportedMatvecs = space.matvecs();
    setupNanos = 0;
    return answer;
  }

  /** The caller's listener, with the notice of a handover, and an end at an interrupt. */
  private Listener followed(Listener listener) {
    return new Listener() {
      @Override
      public void started(double residual) {
        listener.started(residual);
      }

      @Override
      public void event(Event event) {
        if (event instanceof Event.HandedOver) {
          String name = settings.variant().isSStep() ? "s-step" : settings.variant().label();
          notices.notice("rounding errors held " + name + " CG back, so classical CG took over");
        }
        listener.event(event);
      }

      @Override
      public boolean step(int iteration, double residual) {
        return listener.step(iteration, residual) && !isInterrupted(iteration);
      }
    };
  }

  private boolean isInterrupted(int iteration) {
    Communicator ranks = problem.given().communicator();
    if (ranks.size() == 1) {
      return Thread.currentThread().isInterrupted();
    }
    if (iteration % STEPS_BETWEEN_INTERRUPTS != 0) {
      return false;
    }
    double[] any = {Thread.currentThread().isInterrupted() ? 1 : 0};
    ranks.max(any);
    return any[0] > 0;
  }

  /**
   * Frees a movable matrix's compressed rows before the method makes its vectors. A preconditioner
   * with entries of its own has had its peak by now, so there this would only cost time; and {@code
   * auto} may yet make one.
   */
  public void takeOverMatrix() {
    long start = System.nanoTime();
    boolean needsRows =
        automatic != null ? automatic.hasChoice() : settings.preconditioner().hasInverse();
    if (!needsRows && space.takeOverMatrix()) {
      System.gc(); // The collector would sooner grow the heap.
    }
    setupNanos += System.nanoTime() - start;
  }

  /** For a benchmark, which profiles it and describes it. */
  public FastSpace space() {
    return space;
  }

  /** Ends the threads. */
  @Override
  public void close() {
    space.close();
  }
}
