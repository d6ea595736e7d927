package sstep.control;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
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

/** One run of CG towards a goal: it takes steps, checks the true residual, and restarts or ends. */
final class CheckedCg implements CgObserver {
  private final CgWorkspace work;
  private final Vec b;
  private final Iterates iterates;
  private final Diagnosis diagnosis;
  private final Goal goal;
  private final Listener listener;
  private final ResidualEstimate estimate;
  private final Refinement refinement = new Refinement();
  private final CgControl control;

  /** The check that ended the run, if one did. */
  private @Nullable Residual last;

  private boolean mayHandOver;
  private boolean handedOver;
  private boolean onTwoSequences;
  private int stepsOnTwoSequences;

  CheckedCg(
      CgWorkspace work,
      Vec b,
      Iterates iterates,
      Diagnosis diagnosis,
      Goal goal,
      Listener listener) {
    this.work = work;
    this.b = b;
    this.iterates = iterates;
    this.diagnosis = diagnosis;
    this.goal = goal;
    this.listener = listener;
    estimate = new ResidualEstimate(work, goal);
    control = new CgControl(estimate, this, goal.iterationLimit(work.space().n()));
    iterates.reset();
  }

  Ending fromZero(CgMethod method) {
    work.startFromZero(b);
    listener.started(1);
    return run(method);
  }

  /** Starts from the workspace's x. */
  Ending fromGuess(CgMethod method) {
    Residual guess = check();
    listener.started(guess.plain().relative());
    if (guess.isMet()) {
      last = guess;
      return new Ending(Outcome.CONVERGED, 0);
    }
    work.space().copy(work.scratch(), work.r());
    estimate.startFrom(guess);
    return run(method);
  }

  /** The true residual of the present iterate, which becomes the answer. */
  Residual residual() {
    return last == null ? check() : last;
  }

  boolean handedOver() {
    return handedOver;
  }

  /** The scheme that took most of the steps, if the method has one. */
  Optional<Scheme> scheme(CgMethod method) {
    if (!(method instanceof CgMethod.SStep sStep)) {
      return Optional.empty();
    }
    boolean two = !sStep.blocks().mayUseOneSequence() || 2L * stepsOnTwoSequences > control.done();
    return Optional.of(two ? Scheme.TWO_SEQUENCE : Scheme.ONE_SEQUENCE);
  }

  private Ending run(CgMethod method) {
    if (!Handover.appliesTo(method)) {
      return run(method.begin(work, control));
    }
    int limit = goal.iterationLimit(work.space().n());
    control.limitTo(Handover.patience(work, limit));
    CgIteration iteration = method.begin(work, control);
    mayHandOver = true;
    Ending first = run(iteration);
    mayHandOver = false;
    if (last != null) {
      return first;
    }
    int until =
        Handover.limit(first, limit, work, () -> diagnosis.isSingularAlong(iteration::direction));
    if (until == first.iterations()) {
      return first;
    }
    handedOver = true;
    control.limitTo(until);
    estimate.direction().reset();
    Ending second = run(CgMethod.Stepwise.CLASSICAL.begin(work, control));
    boolean gaveUp = second.outcome() == Outcome.ITERATION_LIMIT && until < limit;
    return gaveUp ? second.withOutcome(first.outcome()) : second;
  }

  private Ending run(CgIteration iteration) {
    while (true) {
      Pause pause = iteration.proceed();
      if (pause != Pause.CHECK_DUE) {
        return control.ending(pause, diagnosis, iteration);
      }
      Residual found = check();
      Outcome outcome = found.isMet() ? Outcome.CONVERGED : afterFailedCheck(found, iteration);
      if (outcome != null) {
        last = found;
        return new Ending(outcome, control.done());
      }
    }
  }

  private Residual check() {
    return Residual.of(work, b, iterates.present(), goal);
  }

  /** Returns the outcome if the run is over. */
  private @Nullable Outcome afterFailedCheck(Residual found, CgIteration iteration) {
    if (estimate.direction().seemsSingular()) {
      estimate.direction().reset();
      estimate.checked(estimate.aim());
      boolean singular =
          diagnosis.isSingularAlong(iteration::direction)
              || diagnosis.isSingularAlong(to -> work.space().copy(work.x(), to));
      return singular ? Outcome.NOT_POSITIVE_DEFINITE : null;
    }
    estimate.follow(found);
    iterates.offer(found);
    Refinement.Decision decision = refinement.decide(found, estimate.aim(), iterates.bestNorm());
    estimate.checked(Refinement.nextAim(found));
    if (decision == Refinement.Decision.GIVE_UP) {
      if (found.isMetButForRounding()) {
        return Outcome.CONVERGED;
      }
      // Scaling rounds a zero eigenvalue to about ε. CG then divides by it, and x is a null vector.
      return work.space().facts().isScaled()
          ? diagnosis.stuckAlong(to -> work.space().copy(work.x(), to))
          : Outcome.STAGNATED;
    }
    if (decision == Refinement.Decision.RESTART) {
      work.space().copy(work.scratch(), work.r());
      iterates.beginCorrection();
      estimate.direction().reset();
      iteration.restart();
    }
    return null;
  }

  @Override
  public void block(BlockBasis basis, boolean fromOneVector) {
    onTwoSequences = basis.block().products() >= basis.block().left();
  }

  @Override
  public void measured(Iterate x) {
    iterates.offer(estimate, x);
  }

  @Override
  public boolean step(Step step) {
    if (mayHandOver && Handover.isNeededNow(estimate.direction(), work)) {
      control.limitTo(step.iteration());
    }
    stepsOnTwoSequences += onTwoSequences ? 1 : 0;
    return listener.step(step.iteration(), estimate.relative());
  }
}
