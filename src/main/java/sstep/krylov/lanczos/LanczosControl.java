package sstep.krylov.lanczos;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Ending;
import sstep.krylov.Iterate;
import sstep.krylov.Outcome;
import sstep.krylov.VectorPool;
import sstep.krylov.lanczos.LanczosObserver.Primes;
import sstep.krylov.lanczos.LanczosObserver.Step;
import sstep.precision.Format;

/**
 * What surrounds the steps of either Lanczos: it counts them, hands them to the observer, and tells
 * a run that has exhausted its Krylov space from one that has broken down.
 */
final class LanczosControl {
  private final Space space;
  private final LanczosObserver observer;
  private final int limit;
  private final VectorPool pool;
  private int done;
  private @Nullable Ending ending;

  /** The largest |α| or β so far, which stands in for ‖A‖. */
  private double largest;

  LanczosControl(Space space, LanczosObserver observer, int limit) {
    this.space = space;
    this.observer = observer;
    this.limit = limit;
    pool = new VectorPool(space);
  }

  boolean goesOn() {
    return ending == null && done < limit;
  }

  Ending ending() {
    return ending == null ? new Ending(Outcome.COMPLETED, done) : ending;
  }

  /** Whether w, with this computed wᵀw, can be normalised. If not, the run has ended. */
  boolean admits(double alpha, double square, Iterate w, @Nullable Primes primes) {
    if (!Double.isFinite(alpha) || !Double.isFinite(square)) {
      ending = Ending.notFinite(done);
      return false;
    }
    OptionalDouble noise = vanished(alpha, square, w);
    if (noise.isPresent()) {
      observer.step(new Step(++done, alpha, noise.getAsDouble(), null, primes));
      ending = new Ending(Outcome.INVARIANT_SUBSPACE, done);
    } else if (square <= 0) {
      ending = new Ending(Outcome.BREAKDOWN, done);
    }
    return ending == null;
  }

  void stepped(double alpha, double beta, Iterate next, @Nullable Primes primes) {
    if (!observer.step(new Step(++done, alpha, beta, next, primes))) {
      ending = new Ending(Outcome.STOPPED, done);
    }
  }

  /**
   * ‖w‖, if w is rounding noise. A small computed square is not proof, for it may have cancelled or
   * underflowed, so w itself is then measured, at the cost of one reduction.
   */
  private OptionalDouble vanished(double alpha, double square, Iterate w) {
    double epsilon = space.precision().narrowest().epsilon();
    // In 16 bits, √ε·t and nεt are the size of ordinary values of β.
    boolean coarse = epsilon > Format.FP32.epsilon();
    // In 8 bits, so is 2εt.
    double coarseNoise = 2 * Math.min(epsilon, Format.BF16.epsilon());
    double suspect = coarse ? coarseNoise : space.n() * epsilon;
    double noise = coarse ? coarseNoise : Math.sqrt(epsilon);
    double beta = Math.sqrt(Math.max(square, 0));
    largest = Math.max(largest, Math.abs(alpha));
    if (beta <= suspect * largest) {
      Vec scratch = pool.first(1).get(0);
      double unit = largest > 0 ? Math.scalb(1.0, Math.getExponent(largest)) : Double.MIN_NORMAL;
      w.into(scratch);
      space.divide(scratch, unit, scratch);
      double norm = unit * Math.sqrt(space.dot(scratch, scratch));
      if (norm <= noise * largest) {
        return OptionalDouble.of(norm);
      }
    }
    largest = Math.max(largest, beta);
    return OptionalDouble.empty();
  }
}
