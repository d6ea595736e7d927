package sstep.control;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Dot;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.BlockBasis;
import sstep.krylov.Ending;
import sstep.krylov.Iterate;
import sstep.krylov.Outcome;
import sstep.krylov.Pause;
import sstep.krylov.cg.CgControl;
import sstep.krylov.cg.CgIteration;
import sstep.krylov.cg.CgMethod;
import sstep.krylov.cg.CgObserver;
import sstep.krylov.cg.CgWorkspace;
import sstep.krylov.cg.Diagnosis;
import sstep.krylov.cg.Scheme;

/**
 * Solves the user's Ax = b to a goal, with any CG method, in any space. CG runs until the {@link
 * StoppingRule} asks for a check of the true residual. The solve then ends, goes on, or restarts,
 * as in iterative refinement.
 *
 * <p>Every way in which a solve ends is in this file. It keeps its vectors from solve to solve.
 */
public final class CgDriver {
  /** Those of the workspace, b, the answer and the best iterate. */
  public static final int VECTORS = 6;

  private final CgWorkspace work;
  private final Space space;
  private final Vec b;
  private final Iterates iterates;
  private final Diagnosis diagnosis;

  /**
   * What a solve gave.
   *
   * @param x the user's, valid until the next solve
   * @param scheme the one that took most of the steps, if s-step CG ran
   */
  public record Result(Ending ending, Vec x, Accuracy accuracy, Optional<Scheme> scheme) {}

  public CgDriver(CgWorkspace work) {
    this.work = work;
    space = work.space();
    b = space.vector();
    iterates = new Iterates(work);
    diagnosis = new Diagnosis(work);
  }

  /** Solves from the guess {@code initial}, or from zero. The numbers may have any size. */
  public Result solve(
      CgMethod method,
      Goal goal,
      Rhs rhs,
      @Nullable IntToDoubleFunction initial,
      Listener listener) {
    return inRange(method, goal, rhs, initial, listener, solve -> solve.run(initial != null));
  }

  /**
   * Takes no step: x is {@code CONVERGED} if it meets the goal, and otherwise {@code STOPPED}.
   *
   * @param findsError whether to measure the error with M⁻¹, which must then be A⁻¹
   */
  public Result judge(Goal goal, Rhs rhs, IntToDoubleFunction x, boolean findsError) {
    return inRange(
        CgMethod.Stepwise.CLASSICAL, goal, rhs, x, Listener.NONE, solve -> solve.judge(findsError));
  }

  private Result inRange(
      CgMethod method,
      Goal goal,
      Rhs rhs,
      @Nullable IntToDoubleFunction initial,
      Listener listener,
      Function<Solve, Solve.End> run) {
    Vec answer = iterates.answer();
    if (rhs.magnitude() == 0) {
      space.clear(answer);
      listener.started(0);
      return new Result(new Ending(Outcome.CONVERGED, 0), answer, Accuracy.EXACT, Optional.empty());
    }
    RangeScaling range = RangeScaling.of(space.facts(), rhs);
    space.write(range.apply(rhs.byGlobalRow()), b);
    if (initial != null) {
      space.write(range.apply(initial), answer);
    }
    Solve solve = new Solve(method, goal.scaled(range.exponent()), listener);
    Solve.End end = run.apply(solve);
    return solve.result(range.exponent() == 0 ? end : solve.undo(range, end));
  }

  /** The same for vectors of the space, in the user's system. ‖b‖² must be in range, and not 0. */
  public Result solve(CgMethod method, Goal goal, Vec rhs, @Nullable Vec initial) {
    space.copy(rhs, b);
    if (initial != null) {
      space.copy(initial, iterates.answer());
    }
    Solve solve = new Solve(method, goal, Listener.NONE);
    return solve.result(solve.run(initial != null));
  }

  /** Takes no step, for a reason that is known beforehand, unless the guess is a solution. */
  public Result refuse(
      Outcome reason,
      Goal goal,
      Rhs rhs,
      @Nullable IntToDoubleFunction initial,
      Listener listener) {
    Result start =
        solve(CgMethod.Stepwise.CLASSICAL, goal.withIterations(0), rhs, initial, listener);
    return start.ending().outcome() == Outcome.CONVERGED
        ? start
        : new Result(new Ending(reason, 0), start.x(), start.accuracy(), Optional.empty());
  }

  /** The state of one solve. */
  private final class Solve implements CgObserver {
    private final CgMethod method;
    private final Goal goal;
    private final Listener listener;
    private final StoppingRule rule;
    private final CgControl control;

    /** The estimated error of the answer. */
    private double error = Double.NaN;

    private boolean onTwoSequences;
    private int stepsOnTwoSequences;

    /**
     * @param found the true residual of the answer
     */
    private record End(Ending ending, Residual found) {}

    Solve(CgMethod method, Goal goal, Listener listener) {
      this.method = method;
      this.goal = goal;
      this.listener = listener;
      rule = new StoppingRule(work, method, goal);
      control = new CgControl(rule, this, goal.iterationLimit(space.n()));
    }

    /** Starts from the guess in the answer's vector, or from zero. */
    End run(boolean fromGuess) {
      iterates.reset();
      if (fromGuess) {
        space.unscale(iterates.answer(), work.x());
        Residual guess = check(iterates.answer());
        listener.started(guess.plain().relative());
        if (rule.isMet(guess)) {
          error = guess.norm() == 0 ? 0 : Double.NaN;
          return end(Outcome.CONVERGED, null, guess);
        }
        iterates.offerAnswer(guess.norm());
        space.copy(work.scratch(), work.r());
        rule.startFrom(guess);
      } else {
        work.startFromZero(b);
        listener.started(1);
      }
      listener.mayAsk(() -> rule.coefficients().conditionSoFar());
      End end = iterate();
      error = rule.error(end.found());
      return switch (end.ending().outcome()) {
        case CONVERGED, STOPPED -> end;
        // The last iterate has the least A-norm error, if not the least residual.
        case ITERATION_LIMIT, STAGNATED -> goal.error() > 0 ? end : withLeastResidual(end);
        default -> withLeastResidual(end);
      };
    }

    End judge(boolean findsError) {
      Vec x = iterates.answer();
      Residual found = check(x);
      if (findsError) {
        work.inverse().orElseThrow().apply(work.scratch(), work.r());
        double[] energies = space.dots(Dot.of(work.scratch(), work.r()), Dot.of(b, x));
        error = Math.sqrt(energies[0] / energies[1]);
      }
      return end(rule.isMet(found) ? Outcome.CONVERGED : Outcome.STOPPED, null, found);
    }

    private End iterate() {
      CgIteration cg = method.begin(work, control);
      while (true) {
        Pause pause = cg.proceed();
        Residual found = check(iterates.present());
        if (pause == Pause.STOPPED) {
          return end(Outcome.STOPPED, pause, found);
        }
        if (rule.isMet(found)) {
          // Where there is no solution, x grows along a null vector until any error looks small.
          return rule.restsOnErrorAlone(found) && diagnosis.isSingularAlong(work::copyX)
              ? end(Outcome.NOT_POSITIVE_DEFINITE, Pause.NO_CURVATURE, found)
              : end(Outcome.CONVERGED, null, found);
        }
        if (pause == Pause.ITERATION_LIMIT) {
          return end(Outcome.ITERATION_LIMIT, pause, found);
        }
        if (pause == Pause.INDEFINITE_PRECONDITIONER) {
          return end(Outcome.NOT_POSITIVE_DEFINITE, pause, found);
        }
        iterates.offerAnswer(found.norm());
        boolean suspect = pause == Pause.NO_CURVATURE || rule.seemsSingular();
        boolean overflowed = pause == Pause.NOT_FINITE || !Double.isFinite(found.plain().ofT());
        boolean drifted = rule.failed(found);
        if (rule.hasStagnated() && rule.isMetButForRounding(found)) {
          return end(Outcome.CONVERGED, null, found);
        }
        // Rounding makes a zero eigenvalue about ε. CG divides by it, and x becomes a null vector.
        if ((suspect || rule.hasStagnated())
            && (diagnosis.isSingularAlong(cg::direction)
                || diagnosis.isSingularAlong(work::copyX))) {
          return end(Outcome.NOT_POSITIVE_DEFINITE, Pause.NO_CURVATURE, found);
        }
        if (rule.hasStagnated()) {
          return end(Outcome.STAGNATED, null, found);
        }
        if (overflowed && !rule.mayHandOver()) {
          return end(Outcome.BREAKDOWN, Pause.NOT_FINITE, found);
        }
        if (pause == Pause.NO_CURVATURE && !rule.mayHandOver()) {
          return end(diagnosis.stuckAlong(cg::direction), pause, found);
        }

        // CG goes on as it is, or restarts, or restarts as classical CG.
        boolean handOver = overflowed || pause == Pause.NO_CURVATURE || rule.wantsClassical();
        if (drifted) {
          space.copy(work.scratch(), work.r());
          iterates.beginCorrection();
        }
        if (drifted || handOver || pause == Pause.RESTART_DUE) {
          rule.restarted(found, drifted);
          cg.restart();
          listener.event(new Event.Restarted(control.done()));
        }
        if (handOver) {
          rule.handedOver();
          onTwoSequences = false;
          cg = CgMethod.Stepwise.CLASSICAL.begin(work, control);
          listener.event(new Event.HandedOver(control.done()));
        }
      }
    }

    /**
     * After a failure, makes the answer the best of the last iterate, the one that was kept, and 0.
     */
    private End withLeastResidual(End last) {
      Outcome outcome = last.ending().outcome();
      Residual found = check(iterates.best());
      boolean lastIsBetter = last.found().norm() < found.norm();
      if (lastIsBetter) {
        iterates.present();
        found = last.found();
      }
      if (found.isMet() && goal.error() == 0) {
        return end(Outcome.CONVERGED, null, found);
      }
      boolean useless = !(found.plain().relative() <= 1);
      boolean estimated =
          outcome == Outcome.STAGNATED || (outcome == Outcome.ITERATION_LIMIT && lastIsBetter);
      error = estimated && !useless ? error : Double.NaN;
      return new End(last.ending(), useless ? zero() : found);
    }

    private Residual zero() {
      space.clear(iterates.answer());
      return check(iterates.answer());
    }

    /** Brings the answer back to the user's scale, where it may overflow or underflow. */
    End undo(RangeScaling range, End end) {
      Vec answer = iterates.answer();
      range.anticipateLoss(space, answer);
      Residual found = check(answer);
      boolean lost = !(found.norm() <= end.found().norm()) && !rule.isMetButForRounding(found);
      Outcome outcome = end.ending().outcome();
      if (lost && !(found.plain().relative() <= 1) && outcome != Outcome.STOPPED) {
        found = zero();
      }
      error = lost ? Double.NaN : error;
      range.undo(space, answer);
      return lost && outcome == Outcome.CONVERGED
          ? end(Outcome.BREAKDOWN, Pause.NOT_FINITE, found)
          : new End(end.ending(), found);
    }

    private End end(Outcome outcome, @Nullable Pause cause, Residual found) {
      return new End(new Ending(outcome, control.done(), 0, 0, cause), found);
    }

    private Residual check(Vec x) {
      Residual found = Residual.of(work, b, x, goal);
      listener.event(new Event.Checked(control.done(), found.plain().relative()));
      return found;
    }

    Result result(End end) {
      Optional<Scheme> scheme = Optional.empty();
      if (method instanceof CgMethod.SStep sStep) {
        boolean two =
            !sStep.blocks().mayUseOneSequence() || 2L * stepsOnTwoSequences > control.done();
        scheme = Optional.of(two ? Scheme.TWO_SEQUENCE : Scheme.ONE_SEQUENCE);
      }
      Accuracy accuracy = Accuracy.of(end.found(), error, rule.coefficients(), work);
      return new Result(end.ending(), iterates.answer(), accuracy, scheme);
    }

    @Override
    public void block(BlockBasis basis, boolean fromOneVector) {
      onTwoSequences = basis.block().products() >= basis.block().left();
    }

    @Override
    public void measured(Iterate x) {
      iterates.offer(x, rule.likelyNorm());
    }

    @Override
    public boolean step(Step step) {
      stepsOnTwoSequences += onTwoSequences ? 1 : 0;
      return listener.step(step.iteration(), rule.relative());
    }
  }
}
