package sstep.control;

import java.util.ArrayList;
import java.util.List;
import sstep.kernel.Dot;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.cg.CgWorkspace;

/**
 * What a check of the true residual t = b − Ax found, in the user's system.
 *
 * <p>A few huge equations, as from boundary values imposed by a penalty, can be nearly all of ‖b‖.
 * ‖t‖ is then tiny while the others are still unsolved. So t must also be small with each equation
 * divided by its diagonal entry; D is that diagonal. The larger of the two norms is a norm itself.
 *
 * @param plain in the 2-norm
 * @param rowScaled in the 2-norm after D⁻¹, times a constant
 * @param target the norm that the goal asks for, or 0
 * @param normOfX ‖x‖₂
 * @param energy xᵀ(b + t), which is ‖x*‖²_A less x's squared A-norm error
 */
record Residual(Norms plain, Norms rowScaled, double target, double normOfX, double energy) {
  /** Covers the rounding error in the two norms that are compared. */
  private static final double CAUTION = 1 - 1e-9;

  /** Of t, of b, and of the gap t − r, where r is CG's updated residual. */
  record Norms(double ofT, double ofB, double gap) {
    private static final int SUMS = 4;

    private static Norms of(double[] sums, int at) {
      double gap = Math.sqrt(Math.abs(sums[at] - 2 * sums[at + 1] + sums[at + 2]));
      return new Norms(Math.sqrt(sums[at]), Math.sqrt(sums[at + 3]), gap);
    }

    double relative() {
      return ofT == 0 && ofB > 0 ? 0 : ofT / ofB;
    }
  }

  /** Checks the user's x, and leaves S·t in the scratch vector. One product and one reduction. */
  static Residual of(CgWorkspace work, Vec b, Vec x, Goal goal) {
    Space space = work.space();
    Vec t = work.scratch();
    Vec r = work.r();
    space.residual(b, x, t);
    List<Dot> dots =
        new ArrayList<>(
            List.of(Dot.unscaled(t, t), Dot.unscaled(t, r), Dot.unscaled(r, r), Dot.of(b, b)));
    if (space.facts().diagonalSpread() > 1) {
      dots.addAll(dots.stream().map(Dot::withRowsScaled).toList());
    }
    int end = dots.size();
    dots.addAll(List.of(Dot.of(x, x), Dot.of(x, b), Dot.of(work.x(), t)));
    double[] sums = space.dots(dots.toArray(Dot[]::new));
    Norms plain = Norms.of(sums, 0);
    return new Residual(
        plain,
        Norms.of(sums, end - Norms.SUMS),
        goal.target(plain.ofB),
        Math.sqrt(sums[end]),
        sums[end + 1] + sums[end + 2]);
  }

  /** The factor that makes a row-scaled norm comparable with a plain one. */
  double weight() {
    return plain.ofB / rowScaled.ofB;
  }

  /** The larger of the two norms of t. */
  double norm() {
    return Math.max(plain.ofT, weight() * rowScaled.ofT);
  }

  double gap() {
    return Math.max(plain.gap, weight() * rowScaled.gap);
  }

  boolean isMet() {
    return norm() <= CAUTION * target && Double.isFinite(plain.ofB);
  }

  /** Whether it will do, once refinement has shown that rounding allows no better x. */
  boolean isMetButForRounding(double allowance) {
    return plain.ofT <= CAUTION * target && norm() <= allowance * target;
  }

  /**
   * Whether t exceeds b, and not by rounding. CG is then meeting a tiny or zero eigenvalue, which
   * its error estimate does not know yet.
   */
  boolean hasGrown() {
    return plain.ofT > plain.ofB && plain.gap < plain.ofT / 2;
  }

  /** ‖t‖ / (‖A‖‖x‖ + ‖b‖), or NaN if ‖x‖² is out of range. */
  double backwardError(double normOfA) {
    return Double.isFinite(normOfX) ? plain.ofT / (normOfA * normOfX + plain.ofB) : Double.NaN;
  }

  /**
   * Whether the row-scaled residual is above this, and so far above the plain one as to be hidden.
   */
  boolean hidesEquations(double tolerance, double allowance) {
    return !(rowScaled.relative() <= Math.max(tolerance, allowance * plain.relative()));
  }
}
