package sstep.solver.engine;

import java.util.Optional;
import sstep.control.Accuracy;
import sstep.control.CgDriver;
import sstep.control.Goal;
import sstep.control.Rhs;
import sstep.kernel.MatrixFacts;
import sstep.kernel.Slice;
import sstep.krylov.Ending;
import sstep.krylov.Outcome;
import sstep.krylov.Pause;
import sstep.krylov.cg.BlockSettings;
import sstep.preconditioner.Preconditioners;
import sstep.problem.Problem;
import sstep.support.Numbers;

/** Says why a solve did not converge, and what to try. */
final class Explanation {
  /** A relative residual from which on a looser tolerance is no advice. */
  private static final double USELESS = 0.1;

  private static final String NEEDS_DEFINITE =
      "CG needs a positive definite matrix: check its signs and boundary conditions, or use a method such as MINRES";

  private final Problem problem;
  private final SolveSettings settings;

  /** Whether the matrix has a diagonal that the solve made no use of. */
  private final boolean couldScale;

  Explanation(Problem problem, SolveSettings settings, MatrixFacts facts) {
    this.problem = problem;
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

  /** Collective. */
  String of(CgDriver.Result result, Rhs b) {
    return result.ending().outcome() != Outcome.STOPPED && problem.given() instanceof Slice slice
        ? ConstantNullSpace.advice(slice, b, settings.goal()).orElseGet(() -> of(result))
        : of(result);
  }

  private String of(CgDriver.Result result) {
    Ending ending = result.ending();
    Accuracy accuracy = result.accuracy();
    String reached =
        Numbers.brief(accuracy.residual())
            + (accuracy.rowScaledResidual() > 2 * accuracy.residual()
                ? " (row-scaled " + Numbers.brief(accuracy.rowScaledResidual()) + ")"
                : "");
    boolean onError = accuracy.error() > settings.goal().error() && settings.goal().error() > 0;
    return switch (ending.outcome()) {
      case CONVERGED -> "";
      case STOPPED ->
          "the monitor or an interrupt ended the solve after %d iterations, at a true residual of %s"
              .formatted(ending.iterations(), reached);
      case ITERATION_LIMIT, COMPLETED ->
          "the least %s within the limit of %d iterations is %s; %sraise the limit"
              .formatted(
                  onError ? "estimated error" : "residual",
                  ending.iterations(),
                  onError ? Numbers.brief(accuracy.error()) : reached,
                  backToDefaults());
      case STAGNATED ->
          onError
              ? "rounding errors keep the estimated error at %s, and the true residual at %s; %sask for %s"
                  .formatted(
                      Numbers.brief(accuracy.error()),
                      reached,
                      backToDefaults(),
                      reachable(accuracy))
              : "rounding errors keep the true residual at %s, above the %s; %s"
                  .formatted(reached, tolerances(), afterStagnation(accuracy));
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

  /** Two runs round differently, so the tolerance that is named leaves a digit to spare. */
  private static String reachable(Accuracy accuracy) {
    return "--error-tolerance " + Numbers.brief(10 * accuracy.error());
  }

  private String afterStagnation(Accuracy accuracy) {
    double residual = Math.max(accuracy.residual(), accuracy.rowScaledResidual());
    String looser = "ask for a tolerance of " + Numbers.brief(2 * residual) + " or more";
    // Small rows that fix unknowns can be all of b, beside equations whose rounding exceeds them.
    if (accuracy.rowScaledResidual() <= settings.goal().tolerance() && problem.hasFixedRows()) {
      return "x does meet it row-scaled (%s), so the equations differ in scale: multiply the small ones, such as those that fix unknowns, up to the size of the others%s"
          .formatted(
              Numbers.brief(accuracy.rowScaledResidual()),
              residual < USELESS ? ", or " + looser : "");
    }
    if (residual >= USELESS) {
      return backToDefaults() + "check the scale of the initial guess and of the equations";
    }
    if (accuracy.backwardError() <= Math.ulp(1.0) && 10 * accuracy.error() < USELESS) {
      return "x is as good as fp64 allows, with a backward error of %s and an estimated error of %s; %s, or stop on the error alone with %s or more"
          .formatted(
              Numbers.brief(accuracy.backwardError()),
              Numbers.brief(accuracy.error()),
              looser,
              reachable(accuracy));
    }
    return backToDefaults() + looser;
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
