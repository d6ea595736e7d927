package sstep.krylov.solve;

import sstep.kernel.Dot;
import sstep.krylov.CgWorkspace;
import sstep.krylov.Stopping;

/**
 * The stopping rule of a solve. It follows the norm of the updated residual in the user's system,
 * and asks for a check of the true residual once that has fallen to its aim, or once the search
 * direction seems to have no curvature.
 */
final class ResidualEstimate implements Stopping {
  private final Dot[] extraDots;
  private final Goal goal;
  private final double epsilon;
  private final DirectionEstimate direction;
  private double normOfB = Double.NaN;
  private double aim = Double.NaN;
  private double norm = Double.NaN;

  /** The norm per unit of √(rᵀM⁻¹r), as last measured. It carries the norm through a block. */
  private double unit;

  private boolean steppedSinceCheck = true;

  ResidualEstimate(CgWorkspace work, Goal goal) {
    this.goal = goal;
    extraDots = work.isPreconditioned() ? new Dot[] {Dot.unscaledSquare(work.r())} : new Dot[0];
    epsilon = work.space().precision().working().epsilon();
    direction = new DirectionEstimate(work);
  }

  @Override
  public Dot[] extraDots() {
    return extraDots;
  }

  @Override
  public void measured(double square, double[] sums) {
    norm = Math.sqrt(extraDots.length > 0 ? sums[0] : square);
    unit = norm / Math.sqrt(square);
    if (Double.isNaN(aim)) {
      normOfB = norm; // No guess was checked, so r is b.
      aim = firstAim(norm);
    }
  }

  @Override
  public void stepped(double alpha, double beta, double square) {
    steppedSinceCheck = true;
    direction.stepped(alpha, beta, norm);
    norm = square >= 0 ? unit * Math.sqrt(square) : norm;
  }

  @Override
  public boolean isDue() {
    return steppedSinceCheck && (direction.seemsSingular() || norm <= aim);
  }

  /** The run starts from a guess with this residual. */
  void startFrom(Residual guess) {
    normOfB = guess.normOfB();
    aim = firstAim(guess.norm());
    steppedSinceCheck = false;
  }

  /** Below ε times its first value, an updated residual has lost touch with the true one. */
  private double firstAim(double first) {
    return Math.max(goal.target(normOfB), epsilon * first);
  }

  /** A check was made; the next is due at this norm. */
  void checked(double nextAim) {
    aim = nextAim;
    steppedSinceCheck = false;
  }

  double aim() {
    return aim;
  }

  double norm() {
    return norm;
  }

  double relative() {
    return norm / normOfB;
  }

  DirectionEstimate direction() {
    return direction;
  }
}
