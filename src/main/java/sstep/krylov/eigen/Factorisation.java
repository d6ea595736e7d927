package sstep.krylov.eigen;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sstep.basis.Recurrence;
import sstep.basis.Tridiagonal;
import sstep.kernel.Vec;

/**
 * The Lanczos relation AQ = QT + β·q·eᵀ, orthogonal to some locked vectors, where A is a {@link
 * Transform} and T is tridiagonal. It grows by blocks, at one reduction each, and shrinks by thick
 * restarts (Wu and Simon; in s-step form, Yamazaki and Wu).
 *
 * <p>A block is q and its polynomial columns, which stay as they are in a {@link FactoredBasis}.
 * Only the next q is formed. Its rounding errors show in the next Gram matrix, which corrects β.
 */
final class Factorisation {
  private static final double EPSILON = 0x1p-53;

  /** A formed q whose amplification is above this is orthogonalised a second time. */
  private static final double UNCLEAN = 8;

  private final Transform transform;
  private final Consumer<Vec> random;
  private final List<Vec> columns;
  private final FactoredBasis basis;
  private final int locked;
  private final int dimension;
  private final boolean singleSteps;
  private final double[] alpha;
  private final double[] beta;
  private int size;

  /** The columns before this one are factored, and stay so. */
  private int settled;

  /** Whether column {@code size} still holds the end of a block, rather than q. */
  private boolean raw;

  /** Whether the last single step found that orthogonality had faded. */
  private boolean faded;

  /** Whether fp64 would have done for every block since the last restart. */
  private boolean tame;

  /** The largest entry of T so far. */
  private double scale;

  /**
   * Starts from the first vector of the workspace.
   *
   * @param random fills a vector, to go on from an invariant subspace
   */
  Factorisation(
      Workspace work,
      Transform transform,
      List<Vec> lockedVectors,
      boolean singleSteps,
      Consumer<Vec> random) {
    this.transform = transform;
    this.random = random;
    this.singleSteps = singleSteps;
    locked = lockedVectors.size();
    dimension = work.pencil().space().n() - locked;
    columns = Stream.concat(lockedVectors.stream(), work.basis().stream()).toList();
    basis = new FactoredBasis(work.pencil(), columns, work.images());
    alpha = new double[Math.min(work.basis().size() - 1, dimension)];
    beta = new double[alpha.length];
    renewed(0, locked);
    measureThrough(locked);
    raw = true;
  }

  int size() {
    return size;
  }

  /** The steps that fit before a restart. */
  int room() {
    return alpha.length - size;
  }

  /** Whether Q and the locked vectors span everything. */
  boolean isComplete() {
    return size == dimension;
  }

  /** The last diagonal entry of T, or 0. */
  double lastAlpha() {
    return size == 0 ? 0 : alpha[size - 1];
  }

  /**
   * Builds a block, and keeps its steps up to the first column whose amplification exceeds τ. The
   * relation multiplies no error of the last column, so that one may be as bad as it likes.
   *
   * @return the steps kept: 0 if q needs more work, and −1 if a number was not finite
   */
  int extend(Recurrence recurrence, double tau) {
    int first = locked + size;
    if (size > 0 && beta[size - 1] <= 32 * EPSILON * scale) {
      beta[size - 1] = 0;
      random.accept(columns.get(first));
      measureThrough(first);
      raw = true;
    }
    if (raw) {
      orthonormalise(first);
    }
    raw = true;
    int length = recurrence.steps().size();
    transform.powers(recurrence, columns.subList(first, first + length + 1));
    double amplification = measureThrough(first, length);
    if (size > 0) {
      beta[size - 1] *= basis.r(first, first);
    }
    if (!(amplification <= UNCLEAN)) {
      return Double.isNaN(amplification) ? -1 : 0;
    }
    int kept = 0;
    while (kept < length && (kept == 0 || amplification <= tau)) {
      tame &= basis.gamma() * basis.gamma() <= tau;
      amplification = basis.factor(first + kept + 1);
      if (Double.isNaN(amplification)) {
        break;
      }
      append(recurrence.step(kept++));
    }
    tame &= kept == length;
    settled = locked + size;
    return kept == 0 ? -1 : kept;
  }

  /**
   * Single steps spare the pass over all columns until orthogonality fades. Two vectors in a row
   * then need it, since the recurrence has three terms (Simon's partial reorthogonalisation).
   */
  private void orthonormalise(int q) {
    boolean local = singleSteps && transform.takesBlocks() && !faded;
    faded = local && !basis.orthonormaliseLocally(q);
    if (faded || !local) {
      basis.orthonormalise(q);
    }
  }

  private void measureThrough(int q) {
    measureThrough(q, 0);
  }

  /** Measures q, so many columns after it and what is new before; returns q's amplification. */
  private double measureThrough(int q, int after) {
    basis.measure(settled, q + after + 1);
    for (; settled < q; settled++) {
      basis.factor(settled);
    }
    return basis.factor(q);
  }

  /** Rows j and j + 1 of A·v_j = g·v_{j+1} + a·v_j + b·v_{j−1}, in the coordinates V = QR. */
  private void append(Recurrence.Step step) {
    int j = locked + size;
    double earlier = size == 0 ? 0 : beta[size - 1] * basis.r(j - 1, j);
    alpha[size] = step.a() + (step.g() * basis.r(j, j + 1) - earlier) / basis.r(j, j);
    beta[size] = size + 1 == dimension ? 0 : step.g() * basis.r(j + 1, j + 1) / basis.r(j, j);
    scale = Math.max(scale, Math.abs(alpha[size]) + beta[size]);
    size++;
  }

  /** The Ritz values from the top down, with their residuals. */
  Ritz ritz() {
    Tridiagonal.Pairs pairs = Tridiagonal.ritzPairs(Arrays.copyOf(alpha, size), beta);
    double[] values = new double[size];
    double[] residuals = new double[size];
    Arrays.setAll(values, i -> pairs.values()[size - 1 - i]);
    Arrays.setAll(residuals, i -> Math.abs(beta[size - 1] * pairs.last()[size - 1 - i]));
    return new Ritz(values, residuals);
  }

  /** Ritz values in descending order, and the norms of their residuals. */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
  record Ritz(double[] values, double[] residuals) {}

  /** Stores the top Ritz vectors in the targets, from the top down. */
  void ritzVectors(List<Vec> targets) {
    double[][] z = Rotations.identity(size);
    Tridiagonal.solve(Arrays.copyOf(alpha, size), beta, z);
    double[][] top = new double[targets.size()][];
    Arrays.setAll(top, i -> z[size - 1 - i]);
    basis.form(locked, top, targets);
  }

  /** Keeps the span of the top Ritz vectors, turned so that T is tridiagonal again, and q. */
  void restart(int keep) {
    double[][] all = Rotations.identity(size);
    double[] values = Tridiagonal.solve(Arrays.copyOf(alpha, size), beta, all);
    double[][] z = new double[keep + 1][];
    double[][] arrow = new double[keep + 1][keep + 1];
    for (int i = 0; i < keep; i++) {
      z[i] = all[size - 1 - i];
      arrow[i][i] = values[size - 1 - i];
      arrow[i][keep] = beta[size - 1] * z[i][size - 1];
      arrow[keep][i] = arrow[i][keep];
    }
    Rotations.tridiagonalise(arrow, z);
    z[keep] = new double[size + 1];
    z[keep][size] = 1;
    double sign = 1;
    for (int i = keep - 1; i >= 0; i--) {
      alpha[i] = arrow[i][i];
      beta[i] = Math.abs(arrow[i][i + 1]);
      sign *= Math.copySign(1, arrow[i][i + 1]);
      for (int l = 0; l < size; l++) {
        z[i][l] *= sign;
      }
    }
    basis.form(locked, z, columns.subList(locked, locked + keep + 1));
    size = keep;
    raw = false;
    renewed(locked, locked + keep);
  }

  /**
   * Double-double is kept for the cycles that are likely to need it. Single steps amplify nothing,
   * so they need not know how far these columns are from orthonormal.
   */
  private void renewed(int from, int to) {
    basis.narrow(tame ? columns.size() : to);
    tame = true;
    if (singleSteps) {
      basis.trust(from, to);
    }
    settled = singleSteps ? to : from;
  }

  /**
   * By how much an eigenvector with an eigenvalue of μ or more is larger in q than in Lanczos
   * vector {@code from}, at least; 0 if a Ritz value has reached μ.
   */
  double growth(double mu, int from) {
    double growth = 1;
    double pivot = 1;
    for (int i = 0; i < size; i++) {
      pivot = mu - alpha[i] - (i == 0 ? 0 : beta[i - 1] * beta[i - 1] / pivot);
      if (!(pivot > 0)) {
        return 0;
      }
      growth *= i < from ? 1 : pivot / beta[i];
    }
    return growth;
  }
}
