package sstep.krylov.eigen;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sstep.kernel.Dot;
import sstep.kernel.Space;
import sstep.kernel.Vec;

/** The pairs found so far, ascending. Each has been through Rayleigh–Ritz and a fresh product. */
final class LockedPairs {
  /** Orthonormalising columns of at most this amplification leaves errors near ε. */
  private static final double CLEAN = 16;

  private static final int MOST_PASSES = 4;

  private final Workspace work;
  private final Pencil pencil;
  private final Space space;
  private final double tolerance;
  private final List<Eigenpair> pairs = new ArrayList<>();
  private final Deque<Vec> free;

  /** The pairs whose residuals are small beside ‖K‖, but not in every row beside its size. */
  private final List<Eigenpair> swamped = new ArrayList<>();

  /** At most ‖K‖₂. */
  private double norm;

  LockedPairs(Workspace work, int k, double tolerance) {
    this.work = work;
    this.tolerance = tolerance;
    pencil = work.pencil();
    space = pencil.space();
    free = new ArrayDeque<>(space.vectors(k));
    norm = pencil.sizes().leastNorm();
  }

  List<Eigenpair> pairs() {
    return List.copyOf(pairs);
  }

  boolean isSwamped(Eigenpair pair) {
    return swamped.contains(pair);
  }

  List<Vec> vectors() {
    return pairs.stream().map(Eigenpair::vector).toList();
  }

  void learnNorm(double atLeast) {
    norm = Math.max(norm, atLeast);
  }

  /** Gives up a pair. Its vector keeps its entries until {@link #take} has handed it out. */
  void release(Eigenpair pair) {
    pairs.remove(pair);
    free.push(pair.vector());
  }

  /** Vectors for new pairs. */
  List<Vec> take(int count) {
    return Stream.generate(free::pop).limit(count).toList();
  }

  /**
   * Joins these vectors to the pairs, by Rayleigh–Ritz on them all. That also takes out of each
   * residual what lies along the others, which locking would leave in. Overwrites the workspace.
   *
   * @param exactly whether Kx must survive cancellation, as for the small end of a stiff K
   */
  void add(List<Vec> found, boolean exactly) {
    List<Vec> x = Stream.concat(vectors().stream(), found.stream()).toList();
    List<Vec> images = work.basis().subList(0, x.size());
    FactoredBasis basis = orthonormal(x, images);
    Vec zero = work.basis().get(x.size());
    space.clear(zero);
    for (int j = 0; j < x.size(); j++) {
      if (exactly) {
        space.residual(zero, x.get(j), images.get(j));
      } else {
        space.multiply(x.get(j), images.get(j));
      }
      space.update((exactly ? -1 : 1) / pencil.sizes().unit(), images.get(j), 0, images.get(j));
    }
    double[][] p = basis.congruent(space.cross(x, images));
    for (int i = 0; i < p.length; i++) {
      for (int j = 0; j < i; j++) {
        // An image errs in proportion to its eigenvalue, so the smaller one's is the better.
        p[i][j] = Math.abs(p[i][i]) < Math.abs(p[j][j]) ? p[j][i] : p[i][j];
        p[j][i] = p[i][j];
      }
    }
    double[][] z = Rotations.diagonalise(p);
    List<Integer> order =
        IntStream.range(0, p.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> p[i][i]))
            .toList();
    basis.form(0, order.stream().map(i -> z[i]).toArray(double[][]::new), x);
    verify(
        x,
        order.stream().mapToDouble(i -> p[i][i] * pencil.sizes().unit() + 0.0).toArray(),
        images);
  }

  private FactoredBasis orthonormal(List<Vec> x, List<Vec> images) {
    FactoredBasis basis = new FactoredBasis(pencil, x, images);
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      basis.measure(0, x.size());
      double worst = 0;
      for (int j = 0; j < x.size(); j++) {
        worst = Math.max(worst, basis.factor(j));
      }
      if (worst <= CLEAN) {
        return basis;
      }
      basis.form(0, Rotations.identity(x.size()), x);
    }
    throw new IllegalStateException("the Ritz vectors are linearly dependent");
  }

  /**
   * ‖Kx − λMx‖ ≤ max(tolerance·|λ|·‖Mx‖, floor·‖K‖·‖x‖, floor·|λ|·‖M‖·‖x‖), and the test by rows.
   */
  private void verify(List<Vec> x, double[] values, List<Vec> r) {
    double[] lengths = new double[x.size()];
    Arrays.fill(lengths, 1);
    double[] massLengths = lengths;
    if (pencil.mass().isPresent()) {
      for (int j = 0; j < x.size(); j++) {
        pencil.mass().get().multiply(x.get(j), r.get(j));
      }
      lengths = lengths(x);
      massLengths = lengths(r);
    }
    double size = pencil.sizes().stiffness();
    for (int j = 0; j < x.size(); j++) {
      space.update(values[j], pencil.mass().isPresent() ? r.get(j) : x.get(j), 0, r.get(j));
      space.subtractProduct(x.get(j), r.get(j));
      space.update(1 / size, r.get(j), 0, r.get(j));
    }
    double[] residuals = lengths(r);
    List<Pencil.ByRows> byRows = pencil.holdByRows(values, x, r);
    pairs.clear();
    swamped.clear();
    for (int j = 0; j < x.size(); j++) {
      double relative = tolerance * Math.abs(values[j]) * massLengths[j];
      double terms = Math.max(norm, Math.abs(values[j]) * pencil.sizes().leastMassNorm());
      double residual = size * residuals[j];
      boolean small = residual <= Math.max(relative, EigenGoal.FLOOR * terms * lengths[j]);
      Pencil.ByRows rows = byRows.get(j);
      pairs.add(
          new Eigenpair(values[j], x.get(j), residual, small && rows.holds(), rows.rowSize()));
      if (small && !rows.holds()) {
        swamped.add(pairs.get(j));
      }
    }
  }

  private double[] lengths(List<Vec> vectors) {
    Dot[] squares = vectors.stream().map(v -> Dot.of(v, v)).toArray(Dot[]::new);
    return Arrays.stream(space.dots(squares)).map(Math::sqrt).toArray();
  }
}
