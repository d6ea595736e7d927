package sstep.solver.engine;

import java.util.Optional;
import sstep.control.Goal;
import sstep.control.LinearSolve;
import sstep.kernel.MatrixFacts;
import sstep.krylov.Ending;
import sstep.krylov.Outcome;
import sstep.krylov.Pause;
import sstep.krylov.cg.BlockSettings;
import sstep.preconditioner.Preconditioners;
import sstep.support.Numbers;

/** Says why a solve did not converge, and what to try. */
final class Explanation {
  /** A relative residual from which on a looser tolerance is no advice. */
  private static final double USELESS = 0.1;

  /** A row-scaled residual this far below the plain one is due to the scale of the equations. */
  private static final double UNEVEN = 1e-3;

  private static final String NEEDS_DEFINITE =
      "CG needs a positive definite matrix: check its signs and boundary conditions, or use a method such as MINRES";

  private final SolveSettings settings;

  /** Whether the matrix has a diagonal that the solve made no use of. */
  private final boolean couldScale;

  private Explanation(SolveSettings settings, MatrixFacts facts) {
    this.settings = settings;
    couldScale =
        facts.gershgorin().isPresent()
            && !facts.isScaled()
            && settings.preconditioner().equals(Preconditioners.NONE);
  }

  /** A diagonal entry that is not positive already proves that CG does not apply. */
  static Optional<Obstacle> ofDiagonal(MatrixFacts facts) {
    return facts.firstNonpositiveRow() < 0
        ? Optional.empty()
        : Optional.of(
            new Obstacle(
                Outcome.NOT_POSITIVE_DEFINITE,
                "the diagonal entry of row %d is not positive; %s"
                    .formatted(facts.firstNonpositiveRow() + 1, NEEDS_DEFINITE)));
  }

  static String of(LinearSolve.Result result, SolveSettings settings, MatrixFacts facts) {
    return new Explanation(settings, facts).of(result);
  }

  private String of(LinearSolve.Result result) {
    Ending ending = result.ending();
    String reached =
        Numbers.brief(result.trueResidual())
            + (result.rowScaledResidual() > 2 * result.trueResidual()
                ? " (row-scaled " + Numbers.brief(result.rowScaledResidual()) + ")"
                : "");
    return switch (ending.outcome()) {
      case CONVERGED -> "";
      case STOPPED ->
          "the monitor ended the solve after %d iterations, at a true residual of %s"
              .formatted(ending.iterations(), reached);
      case ITERATION_LIMIT, COMPLETED ->
          "the least residual within the limit of %d iterations is %s; %sraise the limit"
              .formatted(ending.iterations(), reached, backToDefaults());
      case STAGNATED ->
          "rounding errors keep the true residual at %s, above the %s; %s"
              .formatted(reached, tolerances(), afterStagnation(result));
      case NOT_POSITIVE_DEFINITE, NOT_SYMMETRIC ->
          ending.cause() == Pause.INDEFINITE_PRECONDITIONER
              ? "CG met a residual r with r'z < 0, where z is the preconditioned r, so the preconditioner is not positive definite"
              : "CG met a direction p with p'Ap <= 0 to working accuracy, so the matrix is indefinite, or singular with b outside its range; "
                  + (couldScale
                      ? "if it is only badly scaled, use the Jacobi preconditioner; otherwise "
                      : "")
                  + NEEDS_DEFINITE;
      case BREAKDOWN, INVARIANT_SUBSPACE ->
          "a number left the range of fp64; %sscale the matrix, the right-hand side and the initial guess towards 1"
              .formatted(backToDefaults());
    };
  }

  private String tolerances() {
    Goal goal = settings.goal();
    String relative = "tolerance " + Numbers.brief(goal.tolerance());
    String absolute = "absolute tolerance " + Numbers.brief(goal.absolute());
    return goal.absolute() == 0
        ? relative
        : goal.tolerance() == 0 ? absolute : relative + " and the " + absolute;
  }

  /** Small rows that fix unknowns can be all of b, beside equations whose rounding exceeds them. */
  private String afterStagnation(LinearSolve.Result result) {
    double residual = Math.max(result.trueResidual(), result.rowScaledResidual());
    String looser = "ask for a tolerance of " + Numbers.brief(2 * residual) + " or more";
    if (result.rowScaledResidual() <= settings.goal().tolerance()
        && result.rowScaledResidual() < UNEVEN * result.trueResidual()) {
      return "x does meet it row-scaled (%s), so the equations differ in scale: multiply the small ones, such as those that fix unknowns, up to the size of the others%s"
          .formatted(
              Numbers.brief(result.rowScaledResidual()),
              residual < USELESS ? ", or " + looser : "");
    }
    return backToDefaults()
        + (residual < USELESS
            ? looser
            : "check the scale of the initial guess and of the equations");
  }

  /** The safeguards that were switched off, as the first things to try. */
  private String backToDefaults() {
    String advice = couldScale ? "use the Jacobi preconditioner, " : "";
    if (settings.variant().isSStep()) {
      BlockSettings blocks = settings.blocks();
      advice += blocks.interval().isPresent() ? "check the interval, " : "";
      advice += blocks.adaptive() ? "" : "let s adapt, ";
      advice += blocks.replacement() ? "" : "turn residual replacement on, ";
      advice +=
          blocks.basis().equals(SolveSettings.defaults().blocks().basis())
              ? ""
              : "use the basis scaled-chebyshev, ";
    }
    return advice.isEmpty() ? "" : advice + "or ";
  }
}
