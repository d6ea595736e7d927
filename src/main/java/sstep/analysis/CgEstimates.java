package sstep.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sstep.krylov.cg.ErrorEstimates;

/**
 * The Gauss and Gauss–Radau estimates of a finished CG run, and how they fared against its true
 * error. They are relative, as the error is, and NaN where there is none.
 */
public final class CgEstimates {
  /** μ as a share of λ_min. With μ nearer still, the Gauss–Radau recurrence is unstable. */
  private static final double BELOW = 0.99;

  /** No estimate sees the level at which the error stops, so rows this near it are not judged. */
  private static final double ABOVE_LEAST = 1e3;

  /** That level may still be this share of a judged error, so a smaller miss is no failure. */
  private static final double MARGIN = 1 / ABOVE_LEAST;

  /** Above this error every row is judged, and the identity too, whose defect grows later on. */
  private static final double EARLY = 1e-2;

  private final List<CgRow> rows;
  private final double[] rho;
  private final double[] lower;
  private final double[] upper;
  private final double least;
  private final boolean hasUpper;

  /** {@code lambdaMin} belongs to the preconditioned matrix; there is no upper bound without it. */
  public CgEstimates(List<CgRow> rows, double lambdaMin) {
    this.rows = rows;
    hasUpper = lambdaMin > 0;
    // An x that happens to round to a given x* says nothing of the level at which the error stops.
    least = rows.stream().mapToDouble(CgRow::error).filter(e -> e > 0).min().orElse(Double.NaN);
    rho = rows.stream().mapToDouble(CgRow::rho).toArray();
    if (rho.length > 1 && Double.isNaN(rho[0])) {
      rho[0] = rho[1] / rows.get(1).beta();
    }
    lower = new double[rho.length];
    upper = new double[rho.length];
    ErrorEstimates gauss = new ErrorEstimates();
    double mu = hasUpper ? BELOW * lambdaMin : Double.NaN;
    double gamma = 1 / mu;
    for (int k = 0; k < rho.length; k++) {
      upper[k] = Math.sqrt(gamma * rho[k]);
      if (k + 1 < rho.length) {
        CgRow next = rows.get(k + 1);
        gamma = ErrorEstimates.nextRadau(gamma, mu, next.alpha(), next.beta());
        gauss.add(next.alpha(), rho[k]);
        gauss.accept();
      }
    }
    Arrays.setAll(lower, k -> k < gauss.accepted() ? Math.sqrt(gauss.lower(k)) : Double.NaN);
  }

  public double lower(int iteration) {
    return iteration < lower.length ? lower[iteration] : Double.NaN;
  }

  public double upper(int iteration) {
    return iteration < upper.length ? upper[iteration] : Double.NaN;
  }

  /** The rows on which the estimates are judged. */
  public double judgedRows() {
    return count(k -> true);
  }

  /** Those of them whose lower estimate lies above the error. */
  public double lowerFailures() {
    return count(k -> lower[k] > (1 + MARGIN) * error(k));
  }

  /** Those whose upper estimate lies below the error, or has a negative square. */
  public double upperFailures() {
    return hasUpper ? count(k -> !(upper[k] >= (1 - MARGIN) * error(k))) : Double.NaN;
  }

  /** The largest ratio of lower estimate to error among them. */
  public double worstLower() {
    return judged()
        .mapToDouble(k -> lower[k] / error(k))
        .filter(q -> q >= 0)
        .max()
        .orElse(Double.NaN);
  }

  /** The worst |ε_k − ε_{k+1} − α_k ρ_k| / ε_k of the early steps; ε is the squared error. */
  public double identityDefect() {
    return IntStream.range(0, rho.length - 1)
        .takeWhile(k -> error(k) > EARLY)
        .mapToDouble(
            k -> {
              double fall = (error(k) - error(k + 1)) * (error(k) + error(k + 1));
              return Math.abs(fall - rows.get(k + 1).alpha() * rho[k]) / (error(k) * error(k));
            })
        .max()
        .orElse(Double.NaN);
  }

  private double count(IntPredicate which) {
    boolean estimated = rho.length > 1 && !Double.isNaN(rho[0] * rows.get(1).alpha());
    return estimated ? (double) judged().filter(which).count() : Double.NaN;
  }

  private IntStream judged() {
    return IntStream.range(0, rho.length)
        .filter(k -> error(k) > 0 && error(k) >= Math.min(ABOVE_LEAST * least, EARLY));
  }

  private double error(int k) {
    return rows.get(k).error();
  }
}
