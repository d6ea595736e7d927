package sstep.krylov.eigen;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sstep.kernel.Space;
import sstep.kernel.Vec;

/** The pairs found so far, ascending. Each has been through Rayleigh–Ritz and a fresh product. */
final class LockedPairs {
  private final Pencil pencil;
  private final Space space;
  private final double tolerance;
  private final Deque<Vec> free = new ArrayDeque<>();
  private final List<Eigenpair> setAside = new ArrayList<>();
  private List<Eigenpair> pairs = List.of();

  LockedPairs(Pencil pencil, double tolerance) {
    this.pencil = pencil;
    this.tolerance = tolerance;
    space = pencil.space();
  }

  List<Eigenpair> pairs() {
    return pairs;
  }

  int size() {
    return pairs.size();
  }

  List<Vec> vectors() {
    return pairs.stream().map(Eigenpair::vector).toList();
  }

  /** Keeps only the highest pairs locked. The others are final, and cost no further work. */
  void setAsideAllBut(int highest) {
    int count = Math.max(0, size() - highest);
    setAside.addAll(pairs.subList(0, count));
    pairs = List.copyOf(pairs.subList(count, size()));
  }

  void dropIf(Predicate<Eigenpair> unwanted) {
    setAside.removeIf(unwanted);
    pairs.stream().filter(unwanted).forEach(this::release);
  }

  /** Those that were set aside, and then the locked ones. */
  List<Eigenpair> all() {
    return Stream.concat(setAside.stream(), pairs.stream()).toList();
  }

  /** Gives up a pair. Its vector keeps its entries until the next {@link #add}. */
  void release(Eigenpair pair) {
    pairs = pairs.stream().filter(other -> !other.equals(pair)).toList();
    free.push(pair.vector());
  }

  /**
   * Joins these vectors to the pairs, by Rayleigh–Ritz on them all. That also takes out of each
   * residual what lies along the others, which locking would leave in.
   *
   * @param scratch gives so many vectors to overwrite, which may be the found ones
   * @param least the smallest |λ| that is expected of them
   */
  void add(List<Vec> found, IntFunction<List<Vec>> scratch, double least) {
    List<Vec> x = new ArrayList<>(vectors());
    for (Vec vector : found) {
      x.add(free.isEmpty() ? space.vector() : free.pop());
      space.copy(vector, x.get(x.size() - 1));
    }
    List<Vec> spare = scratch.apply(x.size() + 1);
    FactoredBasis basis = orthonormal(x, spare);
    double smallest = pairs.stream().mapToDouble(p -> Math.abs(p.value())).reduce(least, Math::min);
    double[][] p = basis.congruent(space.cross(x, images(x, spare, smallest)));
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
    double unit = pencil.scales().unit;
    double[] values = order.stream().mapToDouble(i -> p[i][i] * unit + 0.0).toArray();
    pairs = new ResidualCriterion(pencil, tolerance).judge(values, x, spare.get(0));
  }

  /** Kx/unit; summed in double-double if cancellation would cost a small λ its tolerance. */
  private List<Vec> images(List<Vec> x, List<Vec> spare, double smallest) {
    double unit = pencil.scales().unit;
    boolean exactly = tolerance * smallest < RitzTolerance.epsilon(space) * unit;
    Vec zero = spare.get(x.size());
    space.clear(zero);
    for (int j = 0; j < x.size(); j++) {
      if (exactly) {
        space.residual(zero, x.get(j), spare.get(j));
      } else {
        space.multiply(x.get(j), spare.get(j));
      }
      space.update((exactly ? -1 : 1) / unit, spare.get(j), 0, spare.get(j));
    }
    return spare.subList(0, x.size());
  }

  /** Cholesky QR, repeated while it amplifies errors. Drops a column that depends on the others. */
  private FactoredBasis orthonormal(List<Vec> x, List<Vec> images) {
    for (int pass = 1; ; pass++) {
      FactoredBasis basis = new FactoredBasis(space, pencil.accurateMass(), x, images);
      basis.measure(0, x.size());
      int worst = -1;
      double amplification = 0;
      for (int j = 0; j < x.size() && Double.isFinite(amplification); j++) {
        amplification = basis.factor(j);
        worst = amplification <= FactoredBasis.NEARLY_ORTHOGONAL ? worst : j;
      }
      if (worst < 0) {
        return basis;
      }
      if (Double.isFinite(amplification) && pass <= FactoredBasis.MOST_PASSES) {
        basis.form(0, Rotations.identity(x.size()), x);
      } else {
        free.push(x.remove(worst));
      }
    }
  }
}
