package sstep.analysis;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import sstep.matrix.SymmetricMatrix;

/**
 * Lanczos on binary numbers of many bits, into which every double converts exactly. Left alone, it
 * loses bits at every step once a Ritz value has converged: thousands on Strakoš's matrix. So it
 * keeps its vectors orthogonal to half its bits, which makes T right to all of them (H. Simon, "The
 * Lanczos algorithm with partial reorthogonalization", Math. Comp. 42, 1984).
 */
final class LongLanczos {
  private static final int DOUBLE_BITS = 53;

  /** Some tens of megabytes. A longer run forgets its vectors, and relies on its bits alone. */
  private static final int MOST_KEPT_ENTRIES = 200_000;

  private final SymmetricMatrix a;
  private final long bits;
  private final Apfloat[] values;
  private final Apfloat normOfStart;
  private final List<Apfloat[]> kept = new ArrayList<>();
  private boolean secondIsDue;
  private Apfloat[] previous;
  private Apfloat[] v;
  private Apfloat alpha = Apfloat.ZERO;
  private Apfloat beta = Apfloat.ZERO;

  LongLanczos(SymmetricMatrix a, double[] start, long bits) {
    this.a = a;
    this.bits = bits;
    values = widen(a.values());
    previous = widen(new double[a.n()]);
    v = widen(start);
    normOfStart = normalise(v);
    kept.add(v);
  }

  void step() {
    Apfloat[] u = new Apfloat[v.length];
    for (int i = 0; i < u.length; i++) {
      u[i] = Apfloat.ZERO;
      for (int k = a.rowStart()[i]; k < a.rowStart()[i + 1]; k++) {
        u[i] = u[i].add(values[k].multiply(v[a.columns()[k]]));
      }
    }
    add(beta.negate(), previous, u);
    alpha = dot(v, u);
    add(alpha.negate(), v, u);
    beta = normalise(u);
    if (!kept.isEmpty() && beta.signum() != 0) {
      keepOrthogonal(u);
    }
    previous = v;
    v = u;
  }

  /**
   * Orthogonality is lost along converged Ritz vectors, and v₁ has a share of each, so it serves as
   * the probe. The recurrence carries the loss in two vectors, and both must be cleaned.
   */
  private void keepOrthogonal(Apfloat[] u) {
    Apfloat loss = dot(kept.get(0), u);
    if (secondIsDue || (loss.signum() != 0 && loss.scale() > -bits / 2)) {
      kept.forEach(earlier -> add(dot(earlier, u).negate(), earlier, u));
      beta = full(beta.multiply(normalise(u)));
      secondIsDue = !secondIsDue;
    }
    kept.add(u);
    if ((long) kept.size() * u.length > MOST_KEPT_ENTRIES) {
      kept.clear();
    }
  }

  long bits() {
    return bits;
  }

  Apfloat normOfStart() {
    return normOfStart;
  }

  Apfloat alpha() {
    return alpha;
  }

  Apfloat beta() {
    return beta;
  }

  /** The newest vector. A step does not change it, but makes another. */
  Apfloat[] vector() {
    return v;
  }

  /** y += cx. */
  void add(Apfloat c, Apfloat[] x, Apfloat[] y) {
    Arrays.setAll(y, i -> full(y[i].add(c.multiply(x[i]))));
  }

  /**
   * Apfloat sheds the digits that cancel. Here they are kept, and a second run tells their worth.
   */
  Apfloat full(Apfloat x) {
    return x.signum() == 0 ? x : x.precision(bits);
  }

  Apfloat[] widen(double[] x) {
    return Arrays.stream(x).mapToObj(this::widen).toArray(Apfloat[]::new);
  }

  private Apfloat widen(double x) {
    int shift = Math.getExponent(x) - (DOUBLE_BITS - 1);
    return x == 0
        ? Apfloat.ZERO
        : ApfloatMath.scale(new Apfloat((long) Math.scalb(x, -shift), bits, 2), shift);
  }

  /** The nearest double, which {@code Apfloat.doubleValue} is not. */
  static double narrow(Apfloat x) {
    if (x.signum() == 0) {
      return 0;
    }
    long shift = x.scale() - DOUBLE_BITS;
    Apfloat whole =
        ApfloatMath.roundToInteger(ApfloatMath.scale(x, -shift), RoundingMode.HALF_EVEN);
    return Math.scalb((double) whole.longValue(), (int) shift);
  }

  static double[] narrow(Apfloat[] x) {
    return Arrays.stream(x).mapToDouble(LongLanczos::narrow).toArray();
  }

  private Apfloat dot(Apfloat[] x, Apfloat[] y) {
    Apfloat sum = Apfloat.ZERO;
    for (int i = 0; i < x.length; i++) {
      sum = sum.add(x[i].multiply(y[i]));
    }
    return full(sum);
  }

  private Apfloat normalise(Apfloat[] x) {
    Apfloat square = dot(x, x);
    if (square.signum() == 0) {
      return square;
    }
    Apfloat inverse = ApfloatMath.inverseRoot(square, 2);
    Arrays.setAll(x, i -> full(x[i].multiply(inverse)));
    return full(square.multiply(inverse));
  }
}
