package sstep.krylov.lanczos;

import sstep.basis.Basis;
import sstep.basis.Block;
import sstep.basis.Interval;
import sstep.basis.Recurrence;
import sstep.kernel.Combination;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.BlockBasis;
import sstep.krylov.Coordinates;
import sstep.krylov.Ending;
import sstep.krylov.Iterate;
import sstep.krylov.VectorPool;
import sstep.krylov.lanczos.LanczosObserver.Primes;
import sstep.precision.Arithmetic;
import sstep.precision.Stage;

/**
 * s-step Lanczos: Algorithm 3 of E. Carson and T. Gergelits, "Mixed precision s-step Lanczos and
 * conjugate gradient algorithms", arXiv:2103.09210; with the Gram format equal to the working one,
 * their Algorithm 2. One reduction for s iterations.
 */
public final class SStepLanczos {
  private SStepLanczos() {}

  /** Runs from the unit vector {@code start}, which it overwrites. */
  public static Ending run(
      Space space,
      Vec start,
      int iterations,
      int s,
      Basis polynomials,
      Interval interval,
      LanczosObserver observer) {
    LanczosControl control = new LanczosControl(space, observer, iterations);
    Arithmetic arithmetic = space.arithmetic(Stage.COORDINATES);
    Recurrence recurrence =
        BlockBasis.rounded(polynomials.recurrence(s + 1, interval), space.precision());
    VectorPool pool = new VectorPool(space);
    Vec u = space.vector();
    for (int k = 0; control.goesOn(); k++) {
      // u₁ = Av₁, so one sequence spans the first block.
      Block block = k == 0 ? new Block(recurrence, s + 2, 0) : new Block(recurrence, s + 1, s + 1);
      BlockBasis basis = BlockBasis.build(space, block, start, u, pool.first(block.products()));
      observer.block(basis);
      double[] v = block.unit(0);
      State state = new State(v, k == 0 ? block.times(v, arithmetic) : block.unit(s + 1));
      for (int j = 1; j <= s && control.goesOn(); j++) {
        state = state.next(basis, control);
      }
      basis.y().combine(Combination.set(start, state.v), Combination.set(u, state.u));
    }
    return control.ending();
  }

  /** The paper's primed v and u, which are coordinates in the block's basis. */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
  private record State(double[] v, double[] u) {
    State next(BlockBasis basis, LanczosControl control) {
      Coordinates in = basis.coordinates();
      double alpha = in.inner(v, u); // α = v′ᵀGu′
      double[] w = in.plus(u, -alpha, v); // w′ = u′ − αv′
      double square = in.inner(w, w);
      Primes primes = new Primes(v, u, w);
      if (!control.admits(alpha, square, recovered(basis, w), primes)) {
        return this;
      }
      double beta = in.arithmetic().sqrt(square); // β = (w′ᵀGw′)^½
      double[] nextV = in.over(w, beta); // v′ = w′ / β
      double[] nextU =
          in.plus(basis.block().times(nextV, in.arithmetic()), -beta, v); // u′ = Bv′ − βv′₋
      control.stepped(alpha, beta, recovered(basis, nextV), primes);
      return new State(nextV, nextU);
    }
  }

  private static Iterate recovered(BlockBasis basis, double[] coordinates) {
    return target -> basis.y().combine(Combination.set(target, coordinates));
  }
}
