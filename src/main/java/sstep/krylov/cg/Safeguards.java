package sstep.krylov.cg;

/**
 * The tuned constants of a solve. {@code SafeguardsTest} switches each off in turn, and shows a
 * system that then fails or takes longer. The three powers for the window help some systems and
 * cost others; experiments on one sequence depend on them to the bit. Below, u is the unit
 * roundoff.
 *
 * @param futileRestarts so many restarts in a row that fail to halve the true residual end a solve
 * @param nearMisses the same within twice the target, where the rounding of x decides, so that more
 *     tries are worthwhile
 * @param reductionBetweenChecks after a failed check, the next comes once the residual has fallen
 *     by this factor, however far off the target is
 * @param stepsPerRow a run that has taken this many times n steps is paced by rounding errors,
 *     which any s-step basis amplifies, so classical CG takes over
 * @param plainStepsPerRow the same without a preconditioner, where stiffness matrices need up to
 *     16n steps and still gain from blocks
 * @param rowScaledAllowance rounding x may keep the row-scaled residual above a tolerance that the
 *     plain one meets. Within this factor that is no sign of unsolved equations, which leave it
 *     near 1
 * @param widestUnscaled the condition number is at least the spread of the diagonal. Past this, as
 *     with a penalty, unscaled CG loses the small equations in the rounding errors of the large
 *     ones
 * @param pipelineDrift pipelined CG forms its vectors afresh once their error is that of so many
 *     products. A larger one delays convergence, as a shorter significand would
 * @param residualError s-step CG restarts if the relative rounding error of a block's first
 *     residual is above this
 * @param leastAlignment it also restarts if pᵀr is below this share of rᵀr, which it should equal
 * @param columnPower a {@link ResidualWindow} is dropped once a column's relative error passes u to
 *     this power. Larger errors delay CG on beams and plates
 * @param stepPower a step whose relative error from the window passes u to this power is not taken
 * @param stricterPower added to both where a new window costs no products; a factor of ten in fp64
 * @param shareOfGoal a drift of r that is this share of the final residual needs no replacement
 * @param fastReduction while ‖r‖ has fallen by this factor a step on average, CG ends before errors
 *     below √u can delay it, so the window is kept up to √u
 */
public record Safeguards(
    double futileRestarts,
    double nearMisses,
    double reductionBetweenChecks,
    double stepsPerRow,
    double plainStepsPerRow,
    double rowScaledAllowance,
    double widestUnscaled,
    double pipelineDrift,
    double residualError,
    double leastAlignment,
    double columnPower,
    double stepPower,
    double stricterPower,
    double shareOfGoal,
    double fastReduction) {
  public static final Safeguards DEFAULT =
      new Safeguards(
          3, 12, 1e-4, 10, 20, 1e3, 1e12, 30, 0.01, 0.5, 3.0 / 4, 2.0 / 3, 1.0 / 16, 0.01, 0.6);
}
