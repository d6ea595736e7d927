package sstep.krylov;

import java.util.Arrays;
import sstep.kernel.Dot;
import sstep.kernel.Space;
import sstep.krylov.CgObserver.Step;
import sstep.krylov.Stopping.Verdict;
import sstep.precision.Format;

/**
 * Classical CG: M. Hestenes and E. Stiefel, "Methods of conjugate gradients for solving linear
 * systems", J. Res. Nat. Bur. Standards 49 (1952). Two reductions an iteration.
 */
public final class Cg {
  private Cg() {}

  /** Runs from vectors with p = r. */
  public static Ending run(CgVectors v, int iterations, Stopping stopping, CgObserver observer) {
    Space space = v.space();
    Format format = space.precision().working();
    Dot[] riders = stopping.riders();
    Dot[] residualDots = Arrays.copyOf(riders, riders.length + 1);
    residualDots[riders.length] = Dot.of(v.r(), v.r());
    double[] sums = space.dots(residualDots);
    double square = sums[riders.length];
    boolean due = stopping.measured(square, sums);
    for (int done = 0; ; ) {
      if (due) {
        Verdict verdict = stopping.check();
        if (verdict.outcome() != null) {
          return new Ending(verdict.outcome(), done);
        }
        square = verdict.restarted() ? space.dots(Dot.of(v.r(), v.r()))[0] : square;
      }
      if (done == iterations) {
        return new Ending(stopping.atLimit(), done);
      }
      space.multiply(v.p(), v.scratch());
      double curvature = space.dots(Dot.of(v.p(), v.scratch()))[0];
      if (curvature <= 0) {
        return new Ending(v.withoutCurvature(), done);
      }
      double alpha = format.round(square / curvature);
      if (!Double.isFinite(curvature) || !Double.isFinite(alpha)) {
        return Ending.notFinite(done);
      }
      space.update(alpha, v.p(), 1, v.x());
      space.update(-alpha, v.scratch(), 1, v.r());
      sums = space.dots(residualDots);
      double beta = format.round(sums[riders.length] / square);
      square = sums[riders.length];
      if (!Double.isFinite(beta)) {
        return Ending.notFinite(done);
      }
      if (!observer.step(
          new Step(
              ++done, alpha, beta, square, to -> v.copy(v.x(), to), to -> v.copy(v.r(), to)))) {
        return new Ending(Outcome.CONVERGED, done);
      }
      stopping.stepped(alpha, beta);
      due = stopping.measured(square, sums);
      space.update(1, v.r(), beta, v.p());
    }
  }
}
