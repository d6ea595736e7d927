package sstep.preconditioner.multigrid;

import sstep.kernel.distributed.Messages;

/** The rest of a V-cycle, as the level above it sees it. */
interface CoarseSolver {
  /**
   * Collective. The correction for a restricted residual. Both have entries for the own nodes and
   * the ghosts; a ghost's entry of r is this rank's term of its owner's sum.
   *
   * @param waiting messages of the level above, which leave with the first of this one's
   */
  double[] solve(double[] r, Messages waiting);

  /** The rounds of messages that a call waits for, one after another. */
  int exchanges();
}
