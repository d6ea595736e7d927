package sstep.solver.eigen;

import java.util.List;
import java.util.OptionalDouble;
import sstep.krylov.Outcome;
import sstep.krylov.eigen.Evidence;

/**
 * What a search gave. All but the vectors and the times are the same on every rank.
 *
 * @param pairs ascending
 * @param matvecs the products with A, those of inner solves included
 * @param shift σ, if Lanczos ran on the inverse of A − σM
 * @param explanation why it did not converge and what to try; "" if it did
 */
public record EigenAnswer(
    Outcome outcome,
    List<Pair> pairs,
    Evidence evidence,
    int iterations,
    int blocks,
    int restarts,
    long matvecs,
    long reductions,
    int innerSolves,
    int factorisations,
    OptionalDouble shift,
    double seconds,
    double setupSeconds,
    String explanation) {

  /** An eigenpair, with this rank's rows of its vector. */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
  public record Pair(double value, double[] vector, double residual, boolean converged) {}
}
