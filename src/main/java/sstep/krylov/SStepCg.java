package sstep.krylov;

import org.jspecify.annotations.Nullable;
import sstep.basis.Block;
import sstep.kernel.Combination;
import sstep.kernel.Reduced;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.CgObserver.Step;
import sstep.krylov.Stopping.Verdict;
import sstep.precision.Format;

/**
 * s-step CG, as in section 7 of E. Carson and T. Gergelits, "Mixed precision s-step Lanczos and
 * conjugate gradient algorithms", arXiv:2103.09210. One reduction a block, on the basis Y = [P, R]
 * of s + 1 columns from p and s from r. The names x, r and p are the primed coordinates.
 */
public final class SStepCg {
  private final CgVectors vectors;
  private final Space space;
  private final Format format;
  private final int iterations;
  private final BlockSettings settings;
  private final BlockControl control;
  private final Stopping stopping;
  private final CgObserver observer;
  private int done;
  private int nonpositiveSteps;
  private boolean fromOneVector = true;

  /** Why a block ended. */
  private enum Exit {
    NEXT_BLOCK,
    RESTART,
    CHECK,
    OBSERVER,
    NO_CURVATURE,
    NOT_FINITE
  }

  private SStepCg(
      CgVectors vectors,
      int iterations,
      BlockSettings settings,
      Stopping stopping,
      CgObserver observer) {
    this.vectors = vectors;
    this.space = vectors.space();
    this.format = space.precision().working();
    this.iterations = iterations;
    this.settings = settings;
    this.control = new BlockControl(settings, space);
    this.stopping = stopping;
    this.observer = observer;
  }

  /** Runs from vectors with p = r. */
  public static Ending run(
      CgVectors vectors,
      int iterations,
      BlockSettings settings,
      Stopping stopping,
      CgObserver observer) {
    SStepCg cg = new SStepCg(vectors, iterations, settings, stopping, observer);
    Outcome outcome = null;
    while (outcome == null) {
      outcome = cg.done < iterations ? cg.after(cg.block()) : stopping.atLimit();
    }
    return new Ending(outcome, cg.done, cg.nonpositiveSteps, outcome == Outcome.BREAKDOWN);
  }

  /** Runs one block, and leaves the long vectors at its last step. */
  private Exit block() {
    Block block = control.next(fromOneVector);
    Reduced reduced = space.block(block, vectors.p(), vectors.r(), stopping.riders());
    Coordinates in = new Coordinates(reduced.gram(), format);
    double[] x = new double[block.columns()];
    double[] p = block.unit(0);
    double[] r = block.unit(block.right() > 0 ? block.left() : 0);
    double square = in.inner(r, r);
    if (stopping.measured(square, reduced.riders())) {
      return Exit.CHECK;
    }
    observer.block(block, in.gram(), fromOneVector);

    Exit exit = null;
    int taken = 0;
    while (exit == null && taken < block.left() - 1 && done < iterations) {
      boolean first = taken == 0;
      double[] bp = block.times(p, format);
      double curvature = in.inner(p, bp);
      if (first && curvature <= 0) {
        return Exit.NO_CURVATURE;
      }
      double alpha = format.round(square / curvature);
      double[] nextR = in.plus(r, -alpha, bp);
      double nextSquare = in.inner(nextR, nextR);
      double beta = format.round(nextSquare / square);
      double amplification = in.amplification(nextR, nextSquare);
      if (!first
          && (settings.adaptive()
              ? !(curvature > 0) || control.exceeds(amplification)
              : curvature == 0)) {
        break; // The step is discarded.
      }
      if (!Double.isFinite(curvature) || !Double.isFinite(alpha) || !Double.isFinite(beta)) {
        exit = Exit.NOT_FINITE;
        break;
      }
      x = in.plus(x, alpha, p);
      r = nextR;
      p = in.plus(r, beta, p);
      square = nextSquare;

      taken++;
      nonpositiveSteps += curvature <= 0 || square <= 0 ? 1 : 0;
      control.stepped(alpha, beta);
      stopping.stepped(alpha, beta);
      exit =
          afterStep(new Step(++done, alpha, beta, square, iterate(x), residual(r)), amplification);
    }
    if (taken > 0) {
      recover(x, r, p);
      control.ended(taken);
      fromOneVector = false;
    }
    return exit == null ? Exit.NEXT_BLOCK : exit;
  }

  /** Whether a step that was kept ends its block. */
  private @Nullable Exit afterStep(Step step, double amplification) {
    if (!observer.step(step)) {
      return Exit.OBSERVER;
    }
    if (control.isNoise(amplification)) {
      return Exit.RESTART;
    }
    if (stopping.estimated(step.square())) {
      return Exit.CHECK;
    }
    return step.square() == 0 || control.exceeds(amplification) ? Exit.NEXT_BLOCK : null;
  }

  /** Acts on the end of a block; returns the outcome if the run is over. */
  private @Nullable Outcome after(Exit exit) {
    return switch (exit) {
      case NEXT_BLOCK -> null;
      case RESTART -> {
        vectors.restart();
        fromOneVector = true;
        yield null;
      }
      case CHECK -> {
        Verdict verdict = stopping.check();
        fromOneVector |= verdict.restarted();
        yield verdict.outcome();
      }
      case OBSERVER -> Outcome.CONVERGED;
      case NO_CURVATURE -> vectors.withoutCurvature();
      case NOT_FINITE -> Outcome.BREAKDOWN;
    };
  }

  private void recover(double[] x, double[] r, double[] p) {
    if (settings.replacement()) {
      Vec delta = vectors.scratch();
      space.combine(Combination.set(delta, x), Combination.set(vectors.p(), p));
      space.update(1, delta, 1, vectors.x());
      space.subtractProduct(delta, vectors.r());
    } else {
      space.combine(
          Combination.addTo(vectors.x(), x),
          Combination.set(vectors.r(), r),
          Combination.set(vectors.p(), p));
    }
  }

  private Iterate iterate(double[] x) {
    return target -> {
      vectors.copy(vectors.x(), target);
      space.combine(Combination.addTo(target, x));
    };
  }

  private Iterate residual(double[] r) {
    return target -> space.combine(Combination.set(target, r));
  }
}
