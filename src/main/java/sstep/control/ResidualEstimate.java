package sstep.control;

import sstep.kernel.Dot;
import sstep.krylov.cg.CgWorkspace;
import sstep.krylov.cg.Stopping;

/**
 * The stopping rule of a solve. It follows the norm of the updated residual in the user's system,
 * and asks for a check of the true residual once that has fallen to its aim, or once the search
 * direction seems to have no curvature.
 */
final class ResidualEstimate implements Stopping {
  private final Dot plainSquare;
  private Dot[] extraDots;
  private final Goal goal;
  private final double epsilon;
  private final DirectionEstimate direction;
  private double normOfB = Double.NaN;
  private double aim = Double.NaN;
  private double norm = Double.NaN;

  /** The share of {@link #norm} that is the plain 2-norm, as last measured. */
  private double plainShare = 1;

  /** That of {@link Residual#weight}, once the row-scaled norm is followed too. */
  private double weight;

  /** The norm per unit of √(rᵀM⁻¹r), as last measured. It carries the norm through a block. */
  private double unit;

  private boolean steppedSinceCheck = true;

  ResidualEstimate(CgWorkspace work, Goal goal) {
    this.goal = goal;
    plainSquare = Dot.unscaledSquare(work.r());
    extraDots = work.isPreconditioned() ? new Dot[] {plainSquare} : new Dot[0];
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
    if (weight > 0) {
      double plain = norm;
      norm = Math.max(plain, weight * Math.sqrt(sums[1]));
      plainShare = norm > 0 ? plain / norm : 1;
    }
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
    // Where CG ends exactly, the square is a rounding error of either sign.
    norm = Double.isNaN(square) ? norm : unit * Math.sqrt(Math.abs(square));
  }

  @Override
  public boolean isDue() {
    return steppedSinceCheck && (direction.seemsSingular() || norm <= aim);
  }

  @Override
  public double fallToGo() {
    return aim < norm ? aim / norm : 1;
  }

  /** The run starts from a guess with this residual. */
  void startFrom(Residual guess) {
    normOfB = guess.plain().ofB();
    follow(guess);
    aim = firstAim(guess.norm());
    steppedSinceCheck = false;
  }

  /** Below ε times its first value, an updated residual has lost touch with the true one. */
  private double firstAim(double first) {
    return Math.max(goal.target(normOfB), epsilon * first);
  }

  /**
   * Follows the row-scaled norm as well from now on, if a check found that it lags. Most solves
   * never pay for that second dot product.
   */
  void follow(Residual found) {
    if (weight == 0 && found.norm() > Math.max(found.plain().ofT(), found.target())) {
      weight = found.weight();
      extraDots = new Dot[] {plainSquare, plainSquare.withRowsScaled()};
      unit *= found.norm() / found.plain().ofT();
      norm = found.norm();
      plainShare = found.plain().ofT() / norm;
    }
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

  /** In the plain 2-norm. */
  double relative() {
    return plainShare * norm / normOfB;
  }

  DirectionEstimate direction() {
    return direction;
  }
}
