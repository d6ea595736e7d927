package sstep.krylov.cg;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Dot;
import sstep.krylov.BlockBasis;
import sstep.krylov.Ending;
import sstep.krylov.Iterate;
import sstep.krylov.Outcome;
import sstep.krylov.Pause;
import sstep.krylov.cg.CgObserver.Step;

/**
 * What surrounds the steps of any CG method: it counts them, passes them on to the stopping rule
 * and the observer, and says when to pause.
 */
public final class CgControl {
  private final Stopping stopping;
  private final CgObserver observer;
  private final int limit;
  private int done;
  private int nonpositiveSteps;
  private int replacements;
  private boolean stopped;
  private boolean indefinite;

  public CgControl(Stopping stopping, CgObserver observer, int limit) {
    this.stopping = stopping;
    this.observer = observer;
    this.limit = limit;
  }

  /** The steps so far. */
  public int done() {
    return done;
  }

  double remainingReduction() {
    return stopping.remainingReduction();
  }

  boolean isSafeguarded() {
    return stopping.wantsSafeguards();
  }

  /** The stopping rule's dot products, which go first in a reduction, and then these. */
  Dot[] withExtraDots(Dot... own) {
    Dot[] extra = stopping.extraDots();
    Dot[] all = Arrays.copyOf(extra, extra.length + own.length);
    System.arraycopy(own, 0, all, extra.length, own.length);
    return all;
  }

  /** rᵀM⁻¹r and the extra dot products, summed from the workspace's r. */
  void measured(double square, double[] sums, Iterate x) {
    indefinite = square < 0;
    stopping.measured(square, sums);
    observer.measured(x);
  }

  void block(BlockBasis basis, boolean fromOneVector) {
    observer.block(basis, fromOneVector);
  }

  /** A step within a block, whose x and r exist only as coordinates. */
  void stepped(double alpha, double beta, double square, Iterate x, Iterate r) {
    stopping.stepped(alpha, beta, square);
    stopped = !observer.step(new Step(++done, alpha, beta, square, x, r));
  }

  /** A step that has left its x and r in the workspace, and measured that r. */
  void stepped(double alpha, double beta, double square, double[] sums, CgWorkspace work) {
    stopping.stepped(alpha, beta, square);
    Iterate x = work::copyX;
    measured(square, sums, x);
    Iterate r = to -> work.space().copy(work.r(), to);
    stopped = !observer.step(new Step(++done, alpha, beta, square, x, r));
  }

  /** The last step went through an inner product that should have been positive. */
  void countNonpositiveStep() {
    nonpositiveSteps++;
  }

  void countReplacement() {
    replacements++;
  }

  /** The reason to take no further step now, if there is one. */
  @Nullable Pause pause() {
    return !stopped && stopping.isDue() ? Pause.CHECK_DUE : end();
  }

  /** The same, whatever the stopping rule says. */
  @Nullable Pause end() {
    if (stopped) {
      return Pause.STOPPED;
    }
    if (indefinite) {
      return Pause.INDEFINITE_PRECONDITIONER;
    }
    return done >= limit ? Pause.ITERATION_LIMIT : null;
  }

  /** The ending of a run that does not go on after this pause. */
  public Ending ending(Pause pause, Diagnosis diagnosis, CgIteration iteration) {
    Outcome outcome =
        switch (pause) {
          case CHECK_DUE, RESTART_DUE -> Outcome.STAGNATED;
          case ITERATION_LIMIT -> Outcome.ITERATION_LIMIT;
          case STOPPED -> Outcome.STOPPED;
          case NO_CURVATURE -> diagnosis.stuckAlong(iteration::direction);
          case INDEFINITE_PRECONDITIONER -> Outcome.NOT_POSITIVE_DEFINITE;
          case NOT_FINITE -> Outcome.BREAKDOWN;
        };
    return new Ending(outcome, done, nonpositiveSteps, replacements, pause);
  }
}
