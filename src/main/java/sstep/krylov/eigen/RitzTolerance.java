package sstep.krylov.eigen;

import sstep.kernel.Space;

/**
 * How well a run must resolve its operator's eigenvalues θ.
 *
 * @param absolute an error in λ that is small enough however small λ is
 * @param epsilon the unit roundoff
 */
record RitzTolerance(SpectralMap map, double tolerance, double absolute, double epsilon) {
  /** Rounding errors move a Ritz value by up to so many ε times the operator's norm. */
  private static final double NOISE = 8;

  static double epsilon(Space space) {
    return space.precision().working().epsilon() / 2;
  }

  /** {@link EigenGoal#FLOOR} in the space's working format. */
  static double floor(Space space) {
    return EigenGoal.FLOOR * epsilon(space) / 0x1p-53;
  }

  /** How far another value may lie from θ and still count as equal. */
  double margin(double theta) {
    return map.inverts() && theta == 0
        ? 0
        : map.errorInTheta(theta, marginInLambda(map.lambda(theta)));
  }

  double marginInLambda(double lambda) {
    return Math.max(tolerance * Math.abs(lambda), absolute);
  }

  /** The Lanczos residual at which a Ritz pair should pass the {@link ResidualCriterion}. */
  double allowed(double theta) {
    return map.inverts() ? Math.min(margin(theta), tolerance * Math.abs(theta)) : margin(theta);
  }

  double noise(double operatorNorm) {
    return NOISE * epsilon * operatorNorm;
  }
}
