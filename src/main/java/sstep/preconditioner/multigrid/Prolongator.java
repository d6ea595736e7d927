package sstep.preconditioner.multigrid;

import sstep.preconditioner.sparse.Sparse;

/**
 * P, and the coarse near-null vectors that it takes to the fine ones.
 *
 * @param columns the coarse tile rows; 0 if nothing is left to coarsen
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Prolongator(Sparse p, int columns, double[] modes) {}
