package sstep.control;

/**
 * Decides what follows a check that failed. If the updated residual has drifted from the true one,
 * CG starts again from the true one, as in iterative refinement, for as long as that helps.
 */
final class Refinement {
  private static final int FUTILE_RESTARTS = 3;

  /** Within twice the target it is the rounding of x that decides, so more tries are worthwhile. */
  private static final int NEAR_MISSES = 12;

  /** The next check comes once the residual has fallen this far, whatever the target. */
  private static final double FALL_BETWEEN_CHECKS = 1e-4;

  private double least = Double.POSITIVE_INFINITY;
  private int futileRestarts;

  enum Decision {
    GO_ON,
    RESTART,
    GIVE_UP
  }

  /** The norm of the updated residual at which to check again. */
  static double nextAim(Residual found) {
    return Math.max(found.target() / 2, FALL_BETWEEN_CHECKS * found.norm());
  }

  /**
   * @param aim the norm at which this check was due
   * @param best the least norm of any iterate so far
   */
  Decision decide(Residual found, double aim, double best) {
    boolean halved = found.norm() <= least / 2;
    least = Math.min(least, found.norm());
    // A block may end far below the aim, with an updated residual that has nothing left to give.
    if (found.gap() <= Math.max(found.target(), Math.min(aim, found.norm())) / 2) {
      return Decision.GO_ON;
    }
    futileRestarts = halved ? 0 : futileRestarts + 1;
    int allowed = best <= 2 * found.target() ? NEAR_MISSES : FUTILE_RESTARTS;
    return futileRestarts < allowed ? Decision.RESTART : Decision.GIVE_UP;
  }
}
