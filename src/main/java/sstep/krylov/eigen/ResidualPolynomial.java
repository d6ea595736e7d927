package sstep.krylov.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The polynomial p for which the last Lanczos vector is q = p(C)v, where v started the run. Its
 * roots are the Ritz values and those that restarts have discarded, and its leading coefficient is
 * one over the product of the β of all steps.
 *
 * <p>It gives the evidence that no eigenvalue was missed, which small residuals do not. A unit
 * random v has a component below δ/√n along a given eigenvector with a chance below δ. No component
 * of q exceeds 1, so |p(μ)| > √n/δ rules out an eigenvalue μ (van Dorsselaer, Hochstenbach and van
 * der Vorst).
 */
final class ResidualPolynomial {
  /** δ. Each factor of 10 costs a twentieth of a run that looks for missed eigenvalues. */
  private static final double CHANCE = 1e-6;

  private final double enough;
  private final List<Double> discarded = new ArrayList<>();

  /** Σ log|μ − root| over the discarded roots, for the few μ that are asked for at every step. */
  private final Map<Double, Double> known = new HashMap<>();

  /** Σ log β over all steps, less that over the present T. */
  private double earlierBetas;

  ResidualPolynomial(int n) {
    enough = StrictMath.log(Math.sqrt(n) / CHANCE);
  }

  /** Follows a restart that discarded these Ritz values, and changed the β so. */
  void restart(double[] roots, double[] betaBefore, double[] betaAfter) {
    Arrays.stream(roots).forEach(discarded::add);
    if (known.size() > 2) {
      known.clear();
    }
    known.replaceAll((mu, sum) -> sum + logProduct(mu, roots));
    double before = earlierBetas + logProduct(0, betaBefore);
    earlierBetas = Double.isInfinite(before) ? before : before - logProduct(0, betaAfter);
  }

  /** log|p(μ)|; infinite once the run has met an invariant subspace. */
  double log(double mu, double[] ritzValues, double[] beta) {
    double earlier =
        known.computeIfAbsent(
            mu, at -> logProduct(at, discarded.stream().mapToDouble(root -> root).toArray()));
    return earlier + logProduct(mu, ritzValues) - earlierBetas - logProduct(0, beta);
  }

  boolean rulesOut(double mu, double[] ritzValues, double[] beta) {
    return log(mu, ritzValues, beta) > enough;
  }

  private static double logProduct(double mu, double[] roots) {
    double sum = 0;
    for (double root : roots) {
      sum += StrictMath.log(Math.abs(mu - root));
    }
    return sum;
  }
}
