package sstep.control;

import sstep.kernel.MatrixFacts;
import sstep.krylov.cg.CgWorkspace;
import sstep.krylov.cg.SpectralBounds;

/**
 * How good the x of a solve is. An estimate that cannot be made is NaN.
 *
 * @param residual ‖b − Ax‖₂ / ‖b‖₂
 * @param rowScaledResidual the same with each equation divided by its diagonal entry
 * @param error an estimate of ‖x* − x‖_A / ‖x*‖_A
 * @param condition the ratio of the extreme Ritz values of M⁻¹A, which is at most its condition
 *     number
 * @param backwardError ‖b − Ax‖₂ / (‖A‖₂‖x‖₂ + ‖b‖₂), with a lower bound for ‖A‖₂
 */
public record Accuracy(
    double residual,
    double rowScaledResidual,
    double error,
    double condition,
    double backwardError) {
  static final Accuracy EXACT = new Accuracy(0, 0, 0, Double.NaN, 0);

  static Accuracy of(Residual found, double error, Coefficients coefficients, CgWorkspace work) {
    return new Accuracy(
        found.plain().relative(),
        found.rowScaled().relative(),
        error,
        coefficients.condition(),
        found.backwardError(normOfA(coefficients, work)));
  }

  /** From the diagonal and the largest Ritz value; without entries, from the power method. */
  private static double normOfA(Coefficients coefficients, CgWorkspace work) {
    MatrixFacts facts = work.space().facts();
    double ritz =
        work.inverse().isPresent()
            ? 0
            : Math.min(coefficients.largestRitzValue(), work.bounds().ofA());
    return facts.gershgorin().isEmpty()
        ? Math.max(ritz, work.bounds().ofA() / SpectralBounds.MARGIN)
        : Math.max(
            facts.largestDiagonal(), facts.isScaled() ? ritz * facts.smallestDiagonal() : ritz);
  }
}
