package sstep.krylov.cg;

import org.jspecify.annotations.Nullable;
import sstep.kernel.Dot;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Pause;
import sstep.precision.Arithmetic;

/**
 * Classical CG: M. Hestenes and E. Stiefel, "Methods of conjugate gradients for solving linear
 * systems", J. Res. Nat. Bur. Standards 49 (1952). Two reductions an iteration.
 */
final class Cg implements CgIteration {
  private final CgWorkspace work;
  private final CgControl control;
  private final Space space;
  private final Arithmetic arithmetic;
  private final Vec p;

  /** M⁻¹r; without an M, r itself. */
  private final Vec z;

  /** rᵀz. */
  private double square;

  private boolean started;

  Cg(CgWorkspace work, CgControl control) {
    this.work = work;
    this.control = control;
    space = work.space();
    arithmetic = space.arithmetic();
    p = work.own(1).get(0);
    z = work.inverse().isPresent() ? work.own(2).get(1) : work.r();
  }

  @Override
  public Pause proceed() {
    if (!started) {
      double[] sums = measure();
      square = sums[sums.length - 1];
      control.measured(square, sums, work::copyX);
      space.copy(z, p);
      started = true;
    }
    Pause pause = control.pause();
    while (pause == null) {
      pause = step();
    }
    return pause;
  }

  private @Nullable Pause step() {
    Vec ap = work.scratch();
    space.multiply(p, ap);
    double curvature = space.dot(p, ap);
    double alpha = arithmetic.divide(square, curvature); // α = rᵀz / pᵀAp
    Pause stuck = Pause.beforeStep(curvature, alpha);
    if (stuck != null) {
      return stuck;
    }
    space.update(alpha, p, 1, work.x()); // x += αp
    space.update(-alpha, ap, 1, work.r()); // r −= αAp
    double[] sums = measure();
    double beta = arithmetic.divide(sums[sums.length - 1], square); // β = new rᵀz / old
    square = sums[sums.length - 1];
    if (!Double.isFinite(beta)) {
      return Pause.NOT_FINITE;
    }
    control.stepped(alpha, beta, square, sums, work);
    space.update(1, z, beta, p); // p = z + βp
    return control.pause();
  }

  /** z = M⁻¹r; the last of the sums is rᵀz. */
  private double[] measure() {
    work.applyInverse(work.r(), z);
    return space.dots(control.withExtraDots(Dot.of(work.r(), z)));
  }

  @Override
  public void restart() {
    started = false;
  }

  @Override
  public void direction(Vec into) {
    space.copy(p, into);
  }
}
