package sstep.control;

import sstep.kernel.Dot;
import sstep.krylov.cg.CgMethod;
import sstep.krylov.cg.CgWorkspace;
import sstep.krylov.cg.Safeguards;
import sstep.krylov.cg.Stopping;

/** Says when the driver should check the true residual, and what a check has shown. */
final class StoppingRule implements Stopping {
  private final Goal goal;
  private final Safeguards safeguards;
  private final double epsilon;
  private final double spread;
  private final UpdatedResidual updated;
  private final Coefficients coefficients = new Coefficients();
  private double normOfB = Double.NaN;
  private boolean steppedSinceCheck = true;

  /** The norm of the updated residual at which the next check is due. */
  private double aim;

  /** ε times the norm at the last start. Below it, r says nothing of the true residual. */
  private double floor;

  /** A drift above this means that ‖x‖ > ‖b‖/(ε‖A‖), as where x has become a null vector. */
  private double suspectDrift;

  private boolean errorReached;
  private double leastChecked = Double.POSITIVE_INFINITY;
  private int futileRestarts;

  /** Whether classical CG may still take over, and after how many more steps it will. */
  private boolean mayHandOver;

  private double stepsUntilClassical;

  StoppingRule(CgWorkspace work, CgMethod method, Goal goal) {
    this.goal = goal;
    safeguards = work.safeguards();
    epsilon = work.space().precision().working().epsilon();
    spread = work.space().facts().remainingSpread();
    updated = new UpdatedResidual(work);
    // A fixed s is the user's own choice, and stands.
    mayHandOver =
        method instanceof CgMethod.SStep sStep
            ? sStep.blocks().adaptive()
            : method != CgMethod.Stepwise.CLASSICAL;
    stepsUntilClassical =
        (work.isPreconditioned() ? safeguards.stepsPerRow() : safeguards.plainStepsPerRow())
            * work.space().n();
  }

  @Override
  public Dot[] extraDots() {
    return updated.dots();
  }

  @Override
  public void measured(double square, double[] sums) {
    updated.measured(square, sums);
    if (Double.isNaN(normOfB)) {
      start(updated.norm(), updated.norm()); // No guess was checked, so r is b.
    }
  }

  @Override
  public void stepped(double alpha, double beta, double square) {
    steppedSinceCheck = true;
    stepsUntilClassical--;
    coefficients.stepped(alpha, beta, updated.square());
    errorReached = goal.error() > 0 && coefficients.hasReached(goal.error());
    updated.stepped(alpha, beta, square);
  }

  @Override
  public boolean isDue() {
    return steppedSinceCheck && (hasReachedAim() || seemsSingular() || wantsClassical());
  }

  @Override
  public double remainingReduction() {
    return goal.error() > 0 ? 0 : aim < updated.norm() ? aim / updated.norm() : 1;
  }

  /** The run starts from a guess with this residual. */
  void startFrom(Residual guess) {
    updated.follow(guess);
    start(guess.plain().ofB(), guess.norm());
    coefficients.restart(guess.energy(), true);
    steppedSinceCheck = false;
  }

  private void start(double ofB, double first) {
    normOfB = ofB;
    floor = epsilon * first;
    aim = goal.limitsResidual() ? Math.max(goal.target(ofB), floor) : first;
    suspectDrift = spread * first;
  }

  private boolean hasReachedAim() {
    return updated.norm() <= aim && hasSettledError();
  }

  /** Whether enough steps have followed an iterate for its error estimate to be trusted. */
  private boolean hasSettledError() {
    return goal.error() == 0 || errorReached || updated.norm() <= floor;
  }

  /** Whether the present iterate, which has this true residual, meets the goal. */
  boolean isMet(Residual found) {
    return (found.isMet() || !goal.limitsResidual())
        && (goal.error() == 0
            || found.norm() == 0
            || (hasSettledError()
                && error(found) <= goal.error()
                && !found.hasGrown()
                && !found.hidesEquations(goal.error(), safeguards.rowScaledAllowance())));
  }

  /** Whether the goal sets no limit to the residual, and this one is above that for the error. */
  boolean restsOnErrorAlone(Residual found) {
    return !goal.limitsResidual() && found.plain().relative() > goal.error();
  }

  /** Whether it will do, once restarts have shown that rounding allows no better x. */
  boolean isMetButForRounding(Residual found) {
    return goal.error() == 0 && found.isMetButForRounding(safeguards.rowScaledAllowance());
  }

  /** Only a hint: in an s-step run the coefficients may have lost all accuracy. */
  boolean seemsSingular() {
    return updated.drift() > suspectDrift;
  }

  boolean mayHandOver() {
    return mayHandOver;
  }

  /** Whether rounding errors, and not the spectrum, now set the pace of the method. */
  boolean wantsClassical() {
    return mayHandOver && (stepsUntilClassical <= 0 || updated.hasMetFlatDirection());
  }

  void handedOver() {
    mayHandOver = false;
  }

  /**
   * Takes a true residual that did not meet the goal, and plans the next check.
   *
   * @return whether the updated residual has reached its aim only by drifting from the true one
   */
  boolean failed(Residual found) {
    steppedSinceCheck = false;
    suspectDrift = seemsSingular() ? 2 * updated.drift() : suspectDrift;
    if (!hasReachedAim()) {
      return false;
    }
    updated.follow(found);
    boolean drifted = found.gap() > found.norm() / 2;
    if (drifted) {
      futileRestarts = found.norm() <= leastChecked / 2 ? 0 : futileRestarts + 1;
    }
    leastChecked = Math.min(leastChecked, found.norm());
    double target = found.isMet() ? 0 : found.target();
    aim = Math.max(target / 2, safeguards.reductionBetweenChecks() * found.norm());
    return drifted;
  }

  /** Whether restarts no longer halve the true residual. */
  boolean hasStagnated() {
    boolean near = leastChecked <= 2 * goal.target(normOfB);
    return futileRestarts >= (near ? safeguards.nearMisses() : safeguards.futileRestarts());
  }

  /** CG starts afresh from an iterate with this true residual, which may have replaced r. */
  void restarted(Residual found, boolean isReplaced) {
    updated.restarted();
    coefficients.restart(found.energy(), isReplaced);
    floor = epsilon * found.norm();
    errorReached = false;
  }

  /** The estimated relative A-norm error of the present iterate, which has this true residual. */
  double error(Residual found) {
    double error = coefficients.error(updated.preconditionedGap(found));
    return found.norm() == 0 ? 0 : error;
  }

  Coefficients coefficients() {
    return coefficients;
  }

  /** At least the true residual's norm, as far as the estimate of the drift goes. */
  double likelyNorm() {
    return updated.norm() + updated.drift();
  }

  /** The updated residual, in the plain 2-norm and relative to b. */
  double relative() {
    return updated.plainNorm() / normOfB;
  }
}
