package sstep.krylov;

import java.util.OptionalDouble;
import sstep.basis.Basis;
import sstep.basis.Block;
import sstep.basis.Interval;
import sstep.basis.Recurrence;
import sstep.kernel.Combination;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.LanczosObserver.Primes;
import sstep.krylov.LanczosObserver.Step;
import sstep.precision.Format;

/**
 * s-step Lanczos: Algorithm 3 of E. Carson and T. Gergelits, "Mixed precision s-step Lanczos and
 * conjugate gradient algorithms", arXiv:2103.09210; with the Gram format equal to the working one,
 * their Algorithm 2. One reduction for s iterations. The names v, u and w are the paper's primed
 * coordinates.
 */
public final class SStepLanczos {
  private SStepLanczos() {}

  /** Runs from the unit vector {@code start}, which it overwrites. */
  public static Ending run(
      Space space,
      Vec start,
      int iterations,
      int s,
      Basis basis,
      Interval interval,
      LanczosObserver observer) {
    Format format = space.precision().working();
    Recurrence recurrence = basis.recurrence(s + 1, interval).rounded(format);
    SubspaceTest subspace = new SubspaceTest(space);
    Vec longV = start;
    Vec longU = space.vector();
    int done = 0;
    for (int k = 0; done < iterations; k++) {
      // u₁ = Av₁, so one sequence spans the first block.
      Block block = k == 0 ? new Block(recurrence, s + 2, 0) : new Block(recurrence, s + 1, s + 1);
      Coordinates in = new Coordinates(space.block(block, longV, longU).gram(), format);
      observer.block(block, in.gram());
      double[] v = block.unit(0);
      double[] u = k == 0 ? block.times(v, format) : block.unit(s + 1);
      for (int j = 1; j <= s && done < iterations; j++) {
        double alpha = in.inner(v, u);
        double[] w = in.plus(u, -alpha, v);
        double square = in.inner(w, w);
        if (!Double.isFinite(alpha) || !Double.isFinite(square)) {
          return Ending.notFinite(done);
        }
        Primes primes = new Primes(v, u, w);
        OptionalDouble noise = subspace.vanished(alpha, square, recovered(space, w));
        if (noise.isPresent()) {
          observer.step(new Step(done + 1, alpha, noise.getAsDouble(), null, primes));
          return new Ending(Outcome.INVARIANT_SUBSPACE, done + 1);
        }
        if (square <= 0) {
          return new Ending(Outcome.BREAKDOWN, done);
        }
        double beta = format.round(Math.sqrt(square));
        double[] next = in.over(w, beta);
        u = in.plus(block.times(next, format), -beta, v);
        v = next;
        if (!observer.step(new Step(++done, alpha, beta, recovered(space, next), primes))) {
          return new Ending(Outcome.COMPLETED, done);
        }
      }
      space.combine(Combination.set(longV, v), Combination.set(longU, u));
    }
    return new Ending(Outcome.COMPLETED, done);
  }

  private static Iterate recovered(Space space, double[] coordinates) {
    return target -> space.combine(Combination.set(target, coordinates));
  }
}
