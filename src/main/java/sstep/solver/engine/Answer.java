package sstep.solver.engine;

import sstep.krylov.Outcome;

/**
 * What a solve gave. All but x and the times are the same on every rank. The counts and times
 * include the set-up only in the first solve after it.
 *
 * @param x this rank's rows of the best iterate
 * @param explanation why it did not converge and what to try; "" if it did
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
public record Answer(
    Outcome outcome,
    double[] x,
    int iterations,
    long reductions,
    long matvecs,
    double trueResidual,
    double rowScaledResidual,
    double seconds,
    double setupSeconds,
    String explanation) {}
