package sstep.control;

import java.util.function.BooleanSupplier;
import sstep.krylov.Ending;
import sstep.krylov.Outcome;
import sstep.krylov.Pause;
import sstep.krylov.cg.CgMethod;
import sstep.krylov.cg.CgWorkspace;

/** When classical CG takes over from a method that saves reductions, and for how long. */
final class Handover {
  /**
   * A run that has taken this many times n steps is paced by rounding errors, which any s-step
   * basis amplifies. Most of the iterations are then still left for classical CG.
   */
  private static final long PATIENCE = 10;

  /** Unpreconditioned, stiffness matrices need 10n to 15n steps, and still gain from blocks. */
  private static final long UNPRECONDITIONED_PATIENCE = 20;

  /** The least steps that classical CG gets where s-step CG found no curvature. */
  private static final long SECOND_TRY = 100;

  /** The errors that a block tolerates, in units of ε. They blur any curvature below that. */
  private static final double BLURRED = 1e4;

  private Handover() {}

  /**
   * Whether A is too near to singular for blocks to tell. Without a scaling it may be graded, so
   * blocks go on down to ε‖A‖. A step along less curvature than that is so long that its rounding
   * errors cost the later directions their conjugacy.
   */
  static boolean isNeededNow(DirectionEstimate direction, CgWorkspace work) {
    return direction.leastQuotient() < (work.space().facts().isScaled() ? BLURRED : 1);
  }

  /** A fixed s is the user's own choice, and stands. */
  static boolean appliesTo(CgMethod method) {
    return method instanceof CgMethod.SStep sStep
        ? sStep.blocks().adaptive()
        : method != CgMethod.Stepwise.CLASSICAL;
  }

  /** The steps that the s-step method may take. */
  static int patience(CgWorkspace work, int limit) {
    long stepsPerRow = work.isPreconditioned() ? PATIENCE : UNPRECONDITIONED_PATIENCE;
    return (int) Math.min(limit, stepsPerRow * work.space().n());
  }

  /**
   * The step up to which classical CG goes on after this ending; none if it is not past the last.
   *
   * @param singular whether A is shown to be singular along the search direction
   */
  static int limit(Ending first, int limit, CgWorkspace work, BooleanSupplier singular) {
    int done = first.iterations();
    if (first.outcome() == Outcome.STOPPED || first.cause() == Pause.INDEFINITE_PRECONDITIONER) {
      return done;
    }
    if (first.outcome() != Outcome.NOT_POSITIVE_DEFINITE || done == limit) {
      return limit;
    }
    // A basis loses a curvature below ε‖A‖, which without a scaling may be no fault of A. The
    // second try is short, for on a singular matrix it need never end.
    return work.space().facts().isScaled() || singular.getAsBoolean()
        ? done
        : (int) Math.min(limit, 3L * done + SECOND_TRY);
  }
}
