package sstep.experiment.descriptor;

import java.util.List;

/**
 * How an experiment makes its problems from a matrix and the descriptor's vectors.
 *
 * @param fromSolution the vectors are solutions x*, and b is Ax*
 * @param initial CG's first guesses
 */
public record Problems(List<Boolean> equilibrate, boolean fromSolution, List<VectorSpec> initial) {}
