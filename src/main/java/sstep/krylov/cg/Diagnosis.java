package sstep.krylov.cg;

import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Iterate;
import sstep.krylov.Outcome;
import sstep.krylov.VectorPool;

/**
 * Asks A itself whether a vector has any curvature. That tells a matrix which is not positive
 * definite from underflow, and from cancellation in a basis. It overwrites the scratch vector.
 */
public final class Diagnosis {
  private final CgWorkspace work;
  private final VectorPool pool;

  public Diagnosis(CgWorkspace work) {
    this.work = work;
    pool = new VectorPool(work.space());
  }

  /**
   * The share of ‖A‖ below which a Rayleigh quotient counts as zero. Without a preconditioner, a
   * graded matrix may have eigenvalues below ε‖A‖ that are no accident.
   */
  public static double negligible(double epsilon, boolean preconditioned) {
    return preconditioned ? epsilon / 8 : epsilon * epsilon;
  }

  /** The outcome of a run that is stuck: A is to blame if vᵀAv is within rounding error of zero. */
  public Outcome stuckAlong(Iterate v) {
    return rayleighQuotient(v) <= epsilon() * work.bounds().ofA()
        ? Outcome.NOT_POSITIVE_DEFINITE
        : Outcome.STAGNATED;
  }

  /** Whether v has so little curvature that even a run which is not stuck should end. */
  public boolean isSingularAlong(Iterate v) {
    boolean scaled = work.space().facts().isScaled();
    return rayleighQuotient(v) < negligible(epsilon(), scaled) * work.bounds().ofA();
  }

  /** vᵀAv / vᵀv, from a copy of v scaled to unit length. NaN if v vanishes. */
  private double rayleighQuotient(Iterate v) {
    Space space = work.space();
    Vec unit = work.scratch();
    Vec product = pool.first(1).get(0);
    v.into(unit);
    space.divide(unit, Math.sqrt(space.dot(unit, unit)), unit);
    space.multiply(unit, product);
    return space.dot(unit, product);
  }

  private double epsilon() {
    return work.space().precision().working().epsilon();
  }
}
