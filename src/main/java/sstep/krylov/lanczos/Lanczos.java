package sstep.krylov.lanczos;

import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Ending;
import sstep.precision.Arithmetic;

/**
 * Classical Lanczos: Algorithm 1 of E. Carson and T. Gergelits, "Mixed precision s-step Lanczos and
 * conjugate gradient algorithms", arXiv:2103.09210. Two reductions an iteration.
 */
public final class Lanczos {
  private Lanczos() {}

  /** Runs from the unit vector {@code start}, which it overwrites. */
  public static Ending run(Space space, Vec start, int iterations, LanczosObserver observer) {
    LanczosControl control = new LanczosControl(space, observer, iterations);
    Arithmetic arithmetic = space.arithmetic();
    Vec v = start;
    Vec previous = space.vector();
    Vec u = space.vector();
    double beta = 0;
    while (control.goesOn()) {
      space.multiply(v, u);
      space.update(-beta, previous, 1, u); // u = Av − βv₋
      double alpha = space.dot(v, u);
      space.update(-alpha, v, 1, u); // w = u − αv, in u's place
      double square = space.dot(u, u);
      if (control.admits(alpha, square, to -> space.copy(u, to), null)) {
        beta = arithmetic.sqrt(square);
        Vec next = previous;
        space.divide(u, beta, next); // v₊ = w / β
        previous = v;
        v = next;
        control.stepped(alpha, beta, to -> space.copy(next, to), null);
      }
    }
    return control.ending();
  }
}
