package sstep.krylov.cg;

import sstep.support.Names;

/** How s-step CG keeps its updated residual close to b − Ax. */
public enum Replacement {
  /** It does not: a block ends with r = Yr′. */
  NONE,
  /** Every block ends with r −= AΔ, where Δ is its change of x. */
  EVERY_BLOCK,
  /** r = b − Ax at the few steps that {@link ResidualGap} picks. */
  CARSON_DEMMEL;

  /** Its value in descriptors and tables: false, true, or a name. */
  public Object value() {
    return this == CARSON_DEMMEL ? Names.of(this) : (Object) (this == EVERY_BLOCK);
  }
}
