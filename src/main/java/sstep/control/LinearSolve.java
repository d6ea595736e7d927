package sstep.control;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Ending;
import sstep.krylov.Outcome;
import sstep.krylov.cg.CgMethod;
import sstep.krylov.cg.CgWorkspace;
import sstep.krylov.cg.Diagnosis;
import sstep.krylov.cg.Scheme;

/**
 * Solves the user's Ax = b to a goal, with any CG method, in any space. It brings b into range,
 * runs {@link CheckedCg}, and picks the x to return. It keeps its vectors from solve to solve.
 */
public final class LinearSolve {
  /** Those of the workspace, b, the answer and the best iterate. */
  public static final int VECTORS = 6;

  private final CgWorkspace work;
  private final Space space;
  private final Vec b;
  private final Iterates iterates;
  private final Diagnosis diagnosis;

  /**
   * The user's x, valid until the next solve, and its two true relative residuals.
   *
   * @param handedOver whether classical CG took over from s-step CG
   * @param scheme the one that took most of the steps, if s-step CG ran
   */
  public record Result(
      Ending ending,
      Vec x,
      double trueResidual,
      double rowScaledResidual,
      boolean handedOver,
      Optional<Scheme> scheme) {}

  public LinearSolve(CgWorkspace work) {
    this.work = work;
    space = work.space();
    b = space.vector();
    iterates = new Iterates(work);
    diagnosis = new Diagnosis(work);
  }

  /** Solves from the guess {@code initial}, or from zero. */
  public Result solve(
      CgMethod method,
      Goal usersGoal,
      Rhs rhs,
      @Nullable IntToDoubleFunction initial,
      Listener listener) {
    Vec answer = iterates.answer();
    if (rhs.magnitude() == 0) {
      space.clear(answer);
      listener.started(0);
      return new Result(new Ending(Outcome.CONVERGED, 0), answer, 0, 0, false, Optional.empty());
    }
    RangeScaling range = RangeScaling.of(space.facts(), rhs);
    Goal goal = usersGoal.scaled(range.exponent());
    IntToDoubleFunction guess = initial == null ? null : range.apply(initial);
    space.write(range.apply(rhs.byGlobalRow()), b);
    CheckedCg cg = new CheckedCg(work, b, iterates, diagnosis, goal, listener);
    Ending ending;
    if (guess == null) {
      ending = cg.fromZero(method);
    } else {
      space.write(guess, work.x());
      space.unscale(work.x(), work.x());
      ending = cg.fromGuess(method);
    }
    Residual residual = cg.residual();
    if (ending.outcome() != Outcome.STOPPED && ending.outcome() != Outcome.CONVERGED) {
      residual = residual.isMet() ? residual : bestOf(residual, guess, goal);
      ending = residual.isMet() ? ending.withOutcome(Outcome.CONVERGED) : ending;
    }
    if (range.exponent() != 0) {
      range.anticipateLoss(space, answer);
      residual = Residual.of(work, b, answer, goal);
      if (ending.outcome() == Outcome.CONVERGED && !residual.isMetButForRounding()) {
        ending = Ending.notFinite(ending.iterations());
      }
      if (!(residual.plain().relative() <= 1) && ending.outcome() != Outcome.STOPPED) {
        space.clear(answer);
        residual = Residual.of(work, b, answer, goal);
      }
      range.undo(space, answer);
    }
    return new Result(
        ending,
        answer,
        residual.plain().relative(),
        residual.rowScaled().relative(),
        cg.handedOver(),
        cg.scheme(method));
  }

  /**
   * After a failure, makes the answer the best of the last iterate, the one that was kept, and the
   * guess. Scaling moves a guess by an ulp, so as it was given it may beat all that CG found.
   */
  private Residual bestOf(Residual ofLast, @Nullable IntToDoubleFunction guess, Goal goal) {
    Vec answer = iterates.answer();
    Residual ofKept = Residual.of(work, b, iterates.best(), goal);
    boolean last = ofLast.norm() < ofKept.norm();
    Residual best = last ? ofLast : ofKept;
    if (guess != null && space.facts().isScaled()) {
      space.write(guess, answer);
      Residual ofGuess = Residual.of(work, b, answer, goal);
      if (ofGuess.norm() < best.norm()) {
        return ofGuess;
      }
    }
    if (last) {
      iterates.present();
    } else {
      iterates.best();
    }
    return best;
  }
}
