package sstep.krylov.cg;

/** Where s-step CG gets the second part of each basis, the one that starts from r. */
public enum Scheme {
  /**
   * One sequence, and two for each block at which one would be unsound. That keeps the reductions
   * few; where s is small it is {@link #ONE_SEQUENCE}, and where s is fixed {@link #TWO_SEQUENCE}.
   */
  AUTO,
  /** It is the last s residuals, which take no product. See {@link ResidualWindow}. */
  ONE_SEQUENCE,
  /** It is a Krylov sequence of its own, as in the paper. */
  TWO_SEQUENCE
}
