package sstep.control;

import java.util.Arrays;
import sstep.krylov.cg.ErrorEstimates;

/** What CG's α and β say of the error and of the spectrum of M⁻¹A, at no cost in long vectors. */
final class Coefficients {
  /** Halving a range of 2^±128 so often leaves five digits of an eigenvalue. */
  private static final int BISECTIONS = 24;

  // Since CG last started:
  private ErrorEstimates errors = new ErrorEstimates();
  private double[] alphas = new double[16];
  private double[] betas = new double[16];
  private double progress;
  private double nextTerm = Double.NaN;
  private int unread;

  /** ‖x*‖²_A less the squared error of the x that CG last started from. */
  private double energy;

  /** The progress since CG last started from a true residual, and not from its updated one. */
  private double sinceTrueResidual;

  private double least = Double.POSITIVE_INFINITY;
  private double largest;

  /** A step from a residual with rᵀM⁻¹r = {@code square}. */
  void stepped(double alpha, double beta, double square) {
    nextTerm = Math.abs(alpha * beta * square);
    if (!(alpha > 0 && square > 0)) {
      return; // A block of fixed length has lost all accuracy.
    }
    int k = errors.steps();
    if (k == alphas.length) {
      alphas = Arrays.copyOf(alphas, 2 * k);
      betas = Arrays.copyOf(betas, 2 * k);
    }
    alphas[k] = alpha;
    betas[k] = Math.max(beta, 0);
    errors.add(alpha, square);
    progress += alpha * square;
    sinceTrueResidual += alpha * square;
  }

  /** CG starts afresh, from an x with this {@link Residual#energy}. */
  void restart(double energyOfX, boolean fromTrueResidual) {
    sinceTrueResidual = fromTrueResidual ? 0 : sinceTrueResidual;
    absorbRitzValues();
    errors = new ErrorEstimates();
    energy = energyOfX;
    progress = 0;
    nextTerm = Double.NaN;
    unread = 0;
  }

  /** Whether the delayed lower bound has reached this relative error. Call it after each step. */
  boolean hasReached(double tolerance) {
    // The rule reads all recent terms, so a long run applies it after each hundredth of them.
    if (--unread < 0) {
      unread = errors.accept() / 100;
    }
    return delayed() <= tolerance * tolerance * (energy + progress);
  }

  private double delayed() {
    return errors.accepted() > 0 ? errors.lower(errors.accepted() - 1) : Double.POSITIVE_INFINITY;
  }

  /**
   * The relative A-norm error of the present x.
   *
   * @param gap the M⁻¹-norm of the true residual less the updated one, which the sums do not see
   */
  double error(double gap) {
    for (int before = -1; before < errors.accepted(); errors.accept()) {
      before = errors.accepted();
    }
    absorbRitzValues();
    double ofRecurrence = Math.min(delayed(), errors.safety() * nextTerm);
    // The gap's part is a bound, and a poor one where the gap is the rounding of x. But x is no
    // worse than where r was last true, and the progress since has measured that error.
    double square = ofRecurrence + Math.min(gap * gap / least, sinceTrueResidual);
    return Math.sqrt(square / (energy + progress + ofRecurrence));
  }

  /** The largest Ritz value, as of the last {@link #error}; 0 before any step. */
  double largestRitzValue() {
    return largest;
  }

  /** As of the last {@link #error}; NaN before any step. */
  double condition() {
    return largest > 0 ? largest / least : Double.NaN;
  }

  /** The same, as of this step. */
  double conditionSoFar() {
    absorbRitzValues();
    return condition();
  }

  private void absorbRitzValues() {
    if (errors.steps() > 0) {
      least = Math.min(least, ritzValue(1));
      largest = Math.max(largest, ritzValue(errors.steps()));
    }
  }

  /** The j-th from below, by bisection on its exponent. */
  private double ritzValue(int j) {
    double low = 0x1p-128 / alphas[0];
    double high = 0x1p128 / alphas[0];
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (ritzValuesBelow(middle) < j) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The negative pivots of T − σI, where T = LDLᵀ has the pivots 1/α and the multipliers √β. */
  private int ritzValuesBelow(double shift) {
    int count = 0;
    double change = -shift;
    for (int k = 0; k < errors.steps(); k++) {
      double pivot = 1 / alphas[k] + change;
      count += pivot < 0 ? 1 : 0;
      change = change / pivot * betas[k] / alphas[k] - shift;
    }
    return count;
  }
}
