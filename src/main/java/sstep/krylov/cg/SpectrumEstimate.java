package sstep.krylov.cg;

import java.util.Arrays;
import sstep.basis.Interval;
import sstep.basis.Tridiagonal;
import sstep.kernel.RandomEntries;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Ending;
import sstep.krylov.Outcome;
import sstep.krylov.lanczos.Lanczos;
import sstep.krylov.lanczos.LanczosObserver;

/**
 * The ends of a spectrum, from classical Lanczos on a random vector.
 *
 * @param ritz the extreme Ritz values, which lie inside the spectrum
 * @param safe those moved outwards by their residuals or by 1 %, whichever is more, but not past
 *     Gershgorin's bound, nor across zero
 */
public record SpectrumEstimate(Interval ritz, Interval safe) {
  private static final int MOST_STEPS = 500;
  private static final int STEPS_BETWEEN_CHECKS = 20;
  private static final double MARGIN = 0.01;
  private static final long SEED = 0x5EED;

  /** Stops once both residuals are within half the margin. {@code onStep} may show progress. */
  public static SpectrumEstimate of(Space space, Runnable onStep) {
    Vec start = space.vector(space.numbering().byGlobalRow(row -> RandomEntries.normal(SEED, row)));
    space.divide(start, Math.sqrt(space.dot(start, start)), start);
    Watcher watcher = new Watcher(onStep);
    Ending ending = Lanczos.run(space, start, MOST_STEPS, watcher);
    return of(watcher, ending, space.facts().gershgorin().orElse(Double.MAX_VALUE));
  }

  /** That of M⁻¹A, from the Lanczos process within preconditioned CG. It overwrites x and r. */
  public static SpectrumEstimate of(CgWorkspace work) {
    if (work.inverse().isEmpty()) {
      return of(work.space(), () -> {});
    }
    Watcher watcher = new Watcher(() -> {});
    LanczosFromCg rows = new LanczosFromCg();
    work.space().writeByUserRow(row -> RandomEntries.normal(SEED, row), work.scratch());
    work.startFromZero(work.scratch());
    Ending ending =
        CgMethod.Stepwise.CLASSICAL.runUnchecked(
            work,
            MOST_STEPS,
            step -> {
              LanczosFromCg.Row row = rows.next(step.alpha(), step.beta());
              return watcher.step(
                  new LanczosObserver.Step(step.iteration(), row.alpha(), row.beta(), null, null));
            });
    return of(
        watcher,
        ending,
        work.bounds().proven() ? work.bounds().preconditioned() : Double.MAX_VALUE);
  }

  private static SpectrumEstimate of(Watcher watcher, Ending ending, double bound) {
    if (ending.outcome() == Outcome.BREAKDOWN || ending.iterations() == 0) {
      return new SpectrumEstimate(new Interval(-bound, bound), new Interval(-bound, bound));
    }
    Ends ends = watcher.ends(ending.iterations());
    double low = -outwards(-ends.low, ends.lowResidual, bound);
    double high = outwards(ends.high, ends.highResidual, bound);
    return new SpectrumEstimate(new Interval(ends.low, ends.high), new Interval(low, high));
  }

  private static double outwards(double upperEnd, double residual, double bound) {
    double moved = upperEnd + Math.max(residual, MARGIN * Math.abs(upperEnd));
    return Math.max(upperEnd, Math.min(moved, upperEnd < 0 ? 0 : bound));
  }

  private record Ends(double low, double lowResidual, double high, double highResidual) {
    boolean settled() {
      return lowResidual <= MARGIN / 2 * Math.abs(low)
          && highResidual <= MARGIN / 2 * Math.abs(high);
    }
  }

  private static final class Watcher implements LanczosObserver {
    private final double[] alpha = new double[MOST_STEPS];
    private final double[] beta = new double[MOST_STEPS];
    private final Runnable onStep;

    Watcher(Runnable onStep) {
      this.onStep = onStep;
    }

    @Override
    public boolean step(Step step) {
      int m = step.iteration();
      alpha[m - 1] = step.alpha();
      beta[m - 1] = step.beta();
      onStep.run();
      return m % STEPS_BETWEEN_CHECKS != 0 || !ends(m).settled();
    }

    Ends ends(int m) {
      Tridiagonal.Pairs pairs = Tridiagonal.ritzPairs(Arrays.copyOf(alpha, m), beta);
      return new Ends(
          pairs.values()[0],
          beta[m - 1] * Math.abs(pairs.last()[0]),
          pairs.values()[m - 1],
          beta[m - 1] * Math.abs(pairs.last()[m - 1]));
    }
  }
}
