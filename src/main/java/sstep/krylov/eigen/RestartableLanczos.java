package sstep.krylov.eigen;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sstep.basis.Recurrence;
import sstep.basis.Tridiagonal;
import sstep.kernel.Space;
import sstep.kernel.Vec;

/**
 * The Lanczos relation CQ = QT + β·q·eᵀ, orthogonal to some locked vectors, where C is a {@link
 * Transform} and T is tridiagonal. It grows by blocks, at one reduction each, and shrinks by thick
 * restarts (Wu and Simon; in s-step form, Yamazaki and Wu).
 *
 * <p>A block is q and its polynomial columns, which stay as they are in a {@link FactoredBasis}.
 * Only the next q is formed. Its rounding errors show in the next Gram matrix, which corrects β.
 */
final class RestartableLanczos {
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
  private int factored;

  /** Whether column {@code size} is q itself, rather than the last column of a block. */
  private boolean qIsFormed;

  /** Whether the last single step found q to have a part of √ε along earlier vectors. */
  private boolean lostOrthogonality;

  /** Whether the working format would have done for every Gram matrix since the last restart. */
  private boolean uniformSuffices;

  /**
   * Starts from the first of the vectors.
   *
   * @param images see {@link FactoredBasis}
   * @param random fills a vector, to go on from an invariant subspace
   */
  RestartableLanczos(
      Transform transform,
      List<Vec> lockedVectors,
      List<Vec> vectors,
      List<Vec> images,
      boolean singleSteps,
      Consumer<Vec> random) {
    this.transform = transform;
    this.random = random;
    this.singleSteps = singleSteps;
    Space space = transform.pencil().space();
    locked = lockedVectors.size();
    dimension = transform.dimension() - locked;
    columns = Stream.concat(lockedVectors.stream(), vectors.stream()).toList();
    basis = new FactoredBasis(space, transform.innerProduct(), columns, images);
    alpha = new double[Math.min(vectors.size() - 1, dimension)];
    beta = new double[alpha.length];
    chooseGramFormat(locked);
    measureThrough(locked, 0);
  }

  double[] alpha() {
    return Arrays.copyOf(alpha, size);
  }

  double[] beta() {
    return Arrays.copyOf(beta, size);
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
   * What a block gave.
   *
   * @param attempts how often it was built: again whenever q proved not to be orthogonal
   * @param kept 0 if a number was not finite
   * @param gamma the largest Γ of the columns from which the kept steps started
   */
  record Extension(int attempts, int kept, double gamma) {}

  /**
   * Builds a block, and keeps its steps up to the first column whose amplification exceeds τ. The
   * relation does not multiply the errors of the last column, so that may have any amplification.
   * It may not be much longer than the others, as it is if a huge locked eigenvalue returns in it.
   */
  Extension extend(Recurrence recurrence, double tau) {
    int first = locked + size;
    int length = recurrence.steps().size();
    int attempts = 0;
    double amplification = Double.POSITIVE_INFINITY;
    for (int pass = 0;
        amplification > FactoredBasis.NEARLY_ORTHOGONAL && pass < 2 * FactoredBasis.MOST_PASSES;
        pass++) {
      if (pass == FactoredBasis.MOST_PASSES) {
        leaveInvariantSubspace(first);
      }
      // An inverse would magnify what much cancellation leaves of the locked vectors in q.
      boolean again = transform.map().inverts() && basis.gamma() > FactoredBasis.NEARLY_ORTHOGONAL;
      formQ(first);
      if (!again) {
        attempts++;
        transform.powers(recurrence, columns.subList(first, first + length + 1));
      }
      double ofQ = measureThrough(first, again ? 0 : length);
      amplification = again ? amplification : ofQ;
      if (size > 0) {
        beta[size - 1] *= basis.r(first, first);
      }
    }
    int kept = 0;
    double gamma = 0;
    while (kept < length && amplification <= tau) {
      int j = first + kept;
      double ofStart = basis.gamma();
      amplification = basis.factor(j + 1);
      double growth = basis.length(j + 1) / basis.r(j, j);
      if (Double.isNaN(amplification)
          || (kept > 0 && growth > FactoredBasis.NEARLY_ORTHOGONAL * tau)) {
        break;
      }
      gamma = Math.max(gamma, ofStart);
      append(recurrence.step(kept++));
    }
    uniformSuffices &= kept == length && gamma * gamma <= tau;
    factored = locked + size;
    return new Extension(attempts, kept, gamma);
  }

  private void leaveInvariantSubspace(int q) {
    if (size > 0) {
      beta[size - 1] = 0;
    }
    random.accept(columns.get(q));
    measureThrough(q, 0);
  }

  /**
   * Single steps spare the pass over all columns until orthogonality is lost to √ε. Two vectors in
   * a row then need it, since the recurrence has three terms (Simon's partial reorthogonalisation).
   */
  private void formQ(int q) {
    if (!qIsFormed) {
      boolean local = singleSteps && transform.takesBlocks() && !lostOrthogonality;
      lostOrthogonality = local && !basis.orthonormaliseLocally(q);
      if (lostOrthogonality || !local) {
        basis.orthonormalise(q);
      }
    }
    qIsFormed = false;
  }

  /** Measures q, so many columns after it and what is new before; returns q's amplification. */
  private double measureThrough(int q, int after) {
    basis.measure(factored, q + after + 1);
    for (; factored < q; factored++) {
      basis.factor(factored);
    }
    return basis.factor(q);
  }

  /** Rows j and j + 1 of C·v_j = g·v_{j+1} + a·v_j + b·v_{j−1}, in the coordinates V = QR. */
  private void append(Recurrence.Step step) {
    int j = locked + size;
    double earlier = size == 0 ? 0 : beta[size - 1] * basis.r(j - 1, j);
    alpha[size] = step.a() + (step.g() * basis.r(j, j + 1) - earlier) / basis.r(j, j);
    beta[size] = size + 1 == dimension ? 0 : step.g() * basis.r(j + 1, j + 1) / basis.r(j, j);

    size++;
  }

  /** The Ritz values, the best first, with the norms of their residuals. */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
  record Ritz(double[] values, double[] residuals) {}

  Ritz ritz() {
    Tridiagonal.Pairs pairs = Tridiagonal.ritzPairs(alpha(), beta);
    int[] order = bestFirst(pairs.values());
    return new Ritz(
        Arrays.stream(order).mapToDouble(i -> pairs.values()[i]).toArray(),
        Arrays.stream(order)
            .mapToDouble(i -> Math.abs(beta[size - 1] * pairs.last()[i]))
            .toArray());
  }

  private int[] bestFirst(double[] ascending) {
    SpectralMap map = transform.map();
    int[] order = new int[size];
    for (int i = 0, low = 0, high = size - 1; i < size; i++) {
      order[i] = map.score(ascending[low]) > map.score(ascending[high]) ? low++ : high--;
    }
    return order;
  }

  /** Stores the first columns of Q, and then q, in the targets. */
  void formBasis(List<Vec> targets) {
    basis.form(locked, Rotations.identity(targets.size()), targets);
  }

  /**
   * Stores the best Ritz vectors y in the targets.
   *
   * @param purified whether to store Cy/θ instead, which the relation gives without a product
   */
  void formRitzVectors(List<Vec> targets, boolean purified) {
    double[][] all = Rotations.identity(size);
    double[] values = Tridiagonal.solve(alpha(), beta, all);
    int[] order = bestFirst(values);
    double[][] z = new double[targets.size()][];
    for (int i = 0; i < z.length; i++) {
      z[i] = Arrays.copyOf(all[order[i]], size + 1);
      z[i][size] = purified ? beta[size - 1] * z[i][size - 1] / values[order[i]] : 0;
    }
    basis.form(locked, z, targets);
  }

  /** Keeps the span of the best Ritz vectors, turned so that T is tridiagonal again, and q. */
  void restart(int keep) {
    double[][] all = Rotations.identity(size);
    double[] values = Tridiagonal.solve(alpha(), beta, all);
    int[] order = bestFirst(values);
    double[][] z = new double[keep + 1][];
    double[][] arrow = new double[keep + 1][keep + 1];
    for (int i = 0; i < keep; i++) {
      z[i] = all[order[i]];
      arrow[i][i] = values[order[i]];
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
    qIsFormed = true;
    chooseGramFormat(locked + keep);
    // Single steps amplify nothing, so they need not know how far these are from orthonormal.
    if (singleSteps) {
      basis.trust(locked, locked + keep);
    }
    factored = singleSteps ? locked + keep : locked;
  }

  /**
   * The wider format serves the columns after the orthonormal ones, in cycles likely to need it.
   */
  private void chooseGramFormat(int orthonormal) {
    basis.narrow(uniformSuffices || !transform.takesBlocks() ? columns.size() : orthonormal);
    uniformSuffices = true;
  }
}
