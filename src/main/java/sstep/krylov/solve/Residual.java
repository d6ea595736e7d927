package sstep.krylov.solve;

import sstep.kernel.Dot;
import sstep.kernel.Vec;
import sstep.krylov.CgWorkspace;

/**
 * What a check of the true residual t = b − Ax found, in the user's system.
 *
 * @param norm ‖t‖₂
 * @param gap ‖t − r‖₂, where r is CG's updated residual
 * @param target the norm that the goal asks for
 */
record Residual(double norm, double gap, double normOfB, double target) {
  /** Covers the rounding error in the two norms that are compared. */
  private static final double CAUTION = 1 - 1e-9;

  /** Checks the user's x, and leaves S·t in the scratch vector. One product and one reduction. */
  static Residual of(CgWorkspace work, Vec b, Vec x, Goal goal) {
    Vec t = work.scratch();
    Vec r = work.r();
    work.space().residual(b, x, t);
    double[] sums =
        work.space()
            .dots(Dot.unscaledSquare(t), new Dot(t, r, true), Dot.unscaledSquare(r), Dot.of(b, b));
    double normOfB = Math.sqrt(sums[3]);
    double gap = Math.sqrt(Math.abs(sums[0] - 2 * sums[1] + sums[2]));
    return new Residual(Math.sqrt(sums[0]), gap, normOfB, goal.target(normOfB));
  }

  boolean isMet() {
    return norm <= CAUTION * target && Double.isFinite(normOfB);
  }

  /** ‖t‖₂ / ‖b‖₂. */
  double relative() {
    return norm == 0 ? 0 : norm / normOfB;
  }
}
