package sstep.krylov.cg;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Dot;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Pause;
import sstep.precision.Arithmetic;

/**
 * CG with one reduction an iteration: A. Chronopoulos and C. Gear, "s-step iterative methods for
 * symmetric linear systems", J. Comput. Appl. Math. 25 (1989). It multiplies the residual by A, and
 * has Ap and pᵀAp from recurrences.
 */
final class SingleReductionCg implements CgIteration {
  private final CgWorkspace work;
  private final CgControl control;
  private final Space space;
  private final Arithmetic arithmetic;

  private final Vec p;
  private final Vec ap;

  /** M⁻¹r; without an M, r itself. */
  private final Vec z;

  private final Vec az;

  /** rᵀz. */
  private double square;

  /** pᵀAp of the next direction. */
  private double curvature;

  private double beta;
  private boolean started;

  SingleReductionCg(CgWorkspace work, CgControl control) {
    this.work = work;
    this.control = control;
    space = work.space();
    arithmetic = space.arithmetic();

    boolean preconditioned = work.inverse().isPresent();
    List<Vec> own = work.own(preconditioned ? 4 : 3);
    p = own.get(0);
    ap = own.get(1);
    az = own.get(2);
    z = preconditioned ? own.get(3) : work.r();
  }

  @Override
  public Pause proceed() {
    Pause pause = started ? control.pause() : start();
    while (pause == null) {
      pause = step();
    }
    return pause;
  }

  private @Nullable Pause start() {
    double[] sums = measure();
    square = sums[sums.length - 1];
    curvature = sums[sums.length - 2];
    beta = 0;
    control.measured(square, sums, work::copyX);
    started = true;
    return control.pause();
  }

  /** pᵀAp for p = z + βp₋, which conjugacy makes zᵀAz − β·rᵀz/α₋. */
  static double curvature(
      Arithmetic arithmetic, double zAz, double square, double alpha, double beta) {
    return arithmetic.subtract(zAz, arithmetic.divide(arithmetic.multiply(beta, square), alpha));
  }

  private @Nullable Pause step() {
    space.update(1, z, beta, p); // p = z + βp
    space.update(1, az, beta, ap); // Ap = Az + βAp

    double alpha = arithmetic.divide(square, curvature);
    Pause stuck = Pause.beforeStep(curvature, alpha);
    if (stuck != null) {
      return stuck;
    }
    space.update(alpha, p, 1, work.x()); // x += αp
    space.update(-alpha, ap, 1, work.r()); // r −= αAp
    double[] sums = measure();
    beta = arithmetic.divide(sums[sums.length - 1], square);
    square = sums[sums.length - 1];
    if (!Double.isFinite(beta)) {
      return Pause.NOT_FINITE;
    }
    curvature = curvature(arithmetic, sums[sums.length - 2], square, alpha, beta);
    control.stepped(alpha, beta, square, sums, work);
    return control.pause();
  }

  /** Forms z and Az; the sums end with zᵀAz and rᵀz. */
  private double[] measure() {
    work.applyInverse(work.r(), z);
    space.multiply(z, az);
    return space.dots(control.withExtraDots(Dot.of(z, az), Dot.of(work.r(), z)));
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
