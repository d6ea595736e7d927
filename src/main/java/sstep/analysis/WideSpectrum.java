package sstep.analysis;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import sstep.matrix.SymmetricMatrix;
import sstep.support.Progress;

/**
 * All eigenvalues of a symmetric matrix in double-double. Those of {@link Spectrum} are off by
 * several ε‖A‖, which is as much as the distances that section 6 and Greenbaum's radius are about.
 */
public final class WideSpectrum {
  private final DD[] values;

  private WideSpectrum(DD[] ascending) {
    values = ascending;
  }

  public static WideSpectrum of(SymmetricMatrix a, Progress progress) {
    if (Spectrum.isDiagonal(a)) {
      return new WideSpectrum(
          Arrays.stream(a.diagonal()).sorted().mapToObj(DD::of).toArray(DD[]::new));
    }
    Spectrum.requireDense(a, 1);
    double factor = Vectors.normaliser(Vectors.largest(a.values()));
    WideVector[] lower = new WideVector[a.n()];
    for (int i = 0; i < a.n(); i++) {
      lower[i] = new WideVector(i + 1);
      for (int k = a.rowStart()[i]; k < a.rowStart()[i + 1]; k++) {
        if (a.columns()[k] <= i) {
          lower[i].set(a.columns()[k], DD.of(factor * a.values()[k]));
        }
      }
    }
    try (Progress.Task task = progress.start("eigenvalues in double-double", a.n())) {
      return of(lower, factor, () -> task.advance(1));
    }
  }

  /**
   * From the rows of the lower triangle of factor·A, which it overwrites. Householder reflections
   * clear them from the last one up (Golub and Van Loan, 8.3.1).
   */
  static WideSpectrum of(WideVector[] lower, double factor, Runnable onRow) {
    int n = lower.length;
    DD[] diagonal = new DD[n];
    DD[] beside = new DD[n];
    for (int k = n - 1; k >= 0; k--) {
      diagonal[k] = lower[k].get(k);
      if (k > 0) {
        beside[k - 1] = reflect(lower, k);
      }
      onRow.run();
    }
    return new WideSpectrum(
        Arrays.stream(new WideTridiagonal(diagonal, beside).eigenvalues())
            .map(value -> value.scalb(-Math.getExponent(factor)))
            .toArray(DD[]::new));
  }

  /** Turns row k into a multiple of e_{k−1}, and returns that multiple. */
  private static DD reflect(WideVector[] lower, int k) {
    WideVector v = lower[k];
    DD square = v.dot(v, k);
    // A row this small changes no eigenvalue in double-double, and its square would underflow.
    if (square.hi() < 0x1p-400) {
      return DD.ZERO;
    }
    DD norm = v.get(k - 1).hi() < 0 ? square.sqrt().negate() : square.sqrt();
    v.set(k - 1, v.get(k - 1).add(norm));
    DD tau = norm.multiply(v.get(k - 1)).reciprocal();
    WideVector av = new WideVector(k);
    for (int i = 0; i < k; i++) {
      av.add(v.get(i), lower[i], i);
      av.set(i, lower[i].dot(v, i + 1));
    }
    WideVector w = av.times(tau);
    w.add(w.dot(v, k).multiply(tau).multiply(-0.5), v, k);
    for (int i = 0; i < k; i++) {
      lower[i].add(v.get(i).negate(), w, i + 1);
      lower[i].add(w.get(i).negate(), v, i + 1);
    }
    return norm.negate();
  }

  /** The distance from x to the nearest eigenvalue. */
  double distance(DD x) {
    int above = Math.min(countBelow(x), values.length - 1);
    return Math.min(
        Math.abs(values[above].subtract(x).hi()),
        Math.abs(values[Math.max(above - 1, 0)].subtract(x).hi()));
  }

  /** How many eigenvalues lie below x. Two numbers with the same count lie in one gap. */
  int countBelow(DD x) {
    int low = 0;
    for (int high = values.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (values[middle].subtract(x).hi() < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Whether x lies outside [λ_min, λ_max]. */
  boolean isBeyond(DD x) {
    int below = countBelow(x);
    return below == 0 || below == values.length;
  }
}
