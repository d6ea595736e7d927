package sstep.krylov.cg;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Dot;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Pause;
import sstep.precision.Arithmetic;

/**
 * CG whose one reduction overlaps the preconditioner and the product: P. Ghysels and W. Vanroose,
 * "Hiding global synchronization latency in the preconditioned conjugate gradient algorithm",
 * Parallel Comput. 40 (2014). Only m = M⁻¹Az and Am are computed; z = M⁻¹r, q = M⁻¹Ap and the
 * products Az, Ap and Aq all come from recurrences. Without an M, z is r, m is Az, and q is Ap.
 *
 * <p>Those recurrences drift. A safeguarded run forms z, Az, q and Aq afresh in any step where
 * {@link PipelineDrift} is too large. It leaves Ap alone, since that ties r to the last residual:
 * replacing it disturbs the three-term recurrence by all the error that it has gathered.
 */
final class PipelinedCg implements CgIteration {
  private final CgWorkspace work;
  private final CgControl control;
  private final Space space;
  private final Arithmetic arithmetic;
  private final boolean preconditioned;

  private final PipelineDrift drift;
  private final Vec p;
  private final Vec ap;
  private final Vec q;
  private final Vec aq;
  private final Vec z;
  private final Vec az;
  private final Vec m;
  private final Vec am;

  /** rᵀz. */
  private double square;

  /** zᵀAz. */
  private double delta;

  /** pᵀAp of the next direction. */
  private double curvature;

  private double beta;
  private boolean started;

  PipelinedCg(CgWorkspace work, CgControl control) {
    this.work = work;
    this.control = control;
    space = work.space();
    arithmetic = space.arithmetic();
    preconditioned = work.inverse().isPresent();

    drift = new PipelineDrift(work);
    List<Vec> own = work.own(preconditioned ? 8 : 5);
    p = own.get(0);
    ap = own.get(1);
    aq = own.get(2);
    az = own.get(3);
    am = own.get(4);
    z = preconditioned ? own.get(5) : work.r();
    m = preconditioned ? own.get(6) : az;
    q = preconditioned ? own.get(7) : ap;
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
    replaceZ();
    double[] sums = measure();
    square = sums[sums.length - 1];
    curvature = delta;
    beta = 0;
    control.measured(square, sums, work::copyX);
    started = true;
    return control.pause();
  }

  private @Nullable Pause step() {
    boolean replace = control.isSafeguarded() && drift.isTooLarge(square);
    advanceP(replace);

    double alpha = arithmetic.divide(square, curvature);
    Pause stuck = Pause.beforeStep(curvature, alpha);
    if (stuck != null) {
      return stuck;
    }
    space.update(alpha, p, 1, work.x()); // x += αp
    space.update(-alpha, ap, 1, work.r()); // r −= αAp
    if (replace) {
      replaceZ();
    } else {
      advanceZ(alpha);
    }
    double[] sums = measure();
    if (sums[sums.length - 1] < 0 && !replace) {
      replaceZ(); // M is to blame only if z is really M⁻¹r.
      sums = measure();
    }
    beta = arithmetic.divide(sums[sums.length - 1], square);
    square = sums[sums.length - 1];
    if (!Double.isFinite(beta)) {
      return Pause.NOT_FINITE;
    }
    curvature = SingleReductionCg.curvature(arithmetic, delta, square, alpha, beta);
    control.stepped(alpha, beta, square, sums, work);
    return control.pause();
  }

  private void advanceP(boolean replace) {
    space.update(1, z, beta, p); // p = z + βp
    space.update(1, az, beta, ap); // Ap = Az + βAp
    if (replace) {
      work.applyInverse(ap, q);
      space.multiply(q, aq);
      return;
    }

    if (preconditioned) {
      space.update(1, m, beta, q); // q = m + βq
    }
    space.update(1, am, beta, aq); // Aq = Am + βAq
  }

  private void advanceZ(double alpha) {
    if (preconditioned) {
      space.update(-alpha, q, 1, z); // z −= αq
    }
    space.update(-alpha, aq, 1, az); // Az −= αAq
    drift.stepped(alpha, beta, square, delta);
  }

  private void replaceZ() {
    work.applyInverse(work.r(), z);
    space.multiply(z, az);
    drift.reset();
  }

  /** Forms m and Am while the sums travel. They end with zᵀAz and rᵀz. */
  private double[] measure() {
    Supplier<double[]> pending =
        space.startDots(control.withExtraDots(Dot.of(z, az), Dot.of(work.r(), z)));
    work.applyInverse(az, m);
    space.multiply(m, am);
    double[] sums = pending.get();
    delta = sums[sums.length - 2];
    return sums;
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
