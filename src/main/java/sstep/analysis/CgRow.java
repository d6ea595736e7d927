package sstep.analysis;

/**
 * The measurements after CG step i, in the user's system and relative to x* and b. Whatever does
 * not apply is NaN.
 *
 * @param block from 0; −1 for the classical method and for the start
 * @param alpha the step length that gave x_i
 * @param beta r_iᵀr_i over r_{i−1}ᵀr_{i−1}
 * @param errorBound the textbook bound, which holds in exact arithmetic
 * @param reductions those that the algorithm has used so far
 * @param backwardError ‖b − Ax‖₂ / (‖A‖₂‖x‖₂ + ‖b‖₂)
 * @param rho the method's own rᵀM⁻¹r, over ‖x*‖²_A
 */
public record CgRow(
    int iteration,
    int block,
    double alpha,
    double beta,
    double error,
    double errorBound,
    double trueResidual,
    double updatedResidual,
    double gamma,
    double gammaBar,
    double gammaUnit,
    long reductions,
    double backwardError,
    double rho) {
  /** For a method that the textbook bound is not about. */
  public CgRow withoutBound() {
    return new CgRow(
        iteration,
        block,
        alpha,
        beta,
        error,
        Double.NaN,
        trueResidual,
        updatedResidual,
        gamma,
        gammaBar,
        gammaUnit,
        reductions,
        backwardError,
        rho);
  }
}
