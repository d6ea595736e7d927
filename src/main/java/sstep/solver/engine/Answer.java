package sstep.solver.engine;

import java.util.Optional;
import sstep.control.Accuracy;
import sstep.krylov.Outcome;
import sstep.krylov.cg.Scheme;

/**
 * What a solve gave. All but x and the times are the same on every rank. The counts and times
 * include the set-up only in the first solve after it.
 *
 * @param x this rank's rows of the best iterate
 * @param applications those of M⁻¹; a scaling has none, for it is folded into the matrix
 * @param explanation why it did not converge and what to try; "" if it did
 * @param scheme the one that took most of the steps, if s-step CG ran
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
public record Answer(
    Outcome outcome,
    double[] x,
    int iterations,
    long reductions,
    long matvecs,
    long applications,
    Accuracy accuracy,
    double seconds,
    double setupSeconds,
    String explanation,
    Optional<Scheme> scheme,
    Choice preconditioner) {
  public double trueResidual() {
    return accuracy.residual();
  }

  public double rowScaledResidual() {
    return accuracy.rowScaledResidual();
  }
}
