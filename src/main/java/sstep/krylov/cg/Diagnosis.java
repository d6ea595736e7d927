package sstep.krylov.cg;

import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Iterate;
import sstep.krylov.Outcome;
import sstep.krylov.VectorPool;

/**
 * Asks A itself whether a vector has any curvature. That tells a matrix which is not positive
 * definite from underflow, and from cancellation in a basis.
 */
public final class Diagnosis {
  private final CgWorkspace work;
  private final VectorPool pool;

  public Diagnosis(CgWorkspace work) {
    this.work = work;
    pool = new VectorPool(work.space());
  }

  /** The outcome of a run that is stuck: A is to blame if vᵀAv is within rounding error of zero. */
  public Outcome stuckAlong(Iterate v) {
    return rayleighQuotient(v) <= epsilon() * work.bounds().ofA()
        ? Outcome.NOT_POSITIVE_DEFINITE
        : Outcome.STAGNATED;
  }

  /** Whether vᵀAv is within rounding error of zero even beside A's smallest rows. */
  public boolean isSingularAlong(Iterate v) {
    return rayleighQuotient(v)
        <= epsilon() * work.bounds().ofA() / work.space().facts().remainingSpread();
  }

  /** vᵀAv / vᵀv, from a copy of v scaled to unit length. NaN if v vanishes. */
  private double rayleighQuotient(Iterate v) {
    Space space = work.space();
    Vec unit = pool.first(2).get(0);
    Vec product = pool.first(2).get(1);
    v.into(unit);
    space.divide(unit, Math.sqrt(space.dot(unit, unit)), unit);
    space.multiply(unit, product);
    return space.dot(unit, product);
  }

  private double epsilon() {
    return work.space().precision().working().epsilon();
  }
}
