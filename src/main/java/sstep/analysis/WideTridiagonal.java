package sstep.analysis;

import java.util.Arrays;
import java.util.Comparator;
import org.apache.commons.numbers.core.DD;

/**
 * The symmetric tridiagonal eigenproblem in double-double. Ghost copies of a Ritz value differ by a
 * few fp64 rounding errors, so fp64 can neither place them nor tell their eigenvectors apart.
 */
final class WideTridiagonal {
  /** The square of an off-diagonal entry that moves no eigenvalue by more than 2⁻¹⁰⁶‖T‖. */
  private static final double NEGLIGIBLE_SQUARE = 0x1p-212;

  /** Stands in for a zero divisor; far below the rounding errors, and far above underflow. */
  private static final double TINY = 0x1p-400;

  private static final int MOST_STEPS_PER_ROW = 60;

  private final int m;

  /** The entries below are those of 2^−exponent·T, whose largest is near 1. */
  private final int exponent;

  private final DD[] diagonal;
  private final double[] beside;
  private final DD[] squares;

  /** {@code beside[i]} joins rows i and i + 1. All entries are finite. */
  WideTridiagonal(DD[] diagonal, DD[] beside) {
    m = diagonal.length;
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < m; i++) {
      largest = Math.max(largest, Math.abs(diagonal[i].hi()));
      largest = Math.max(largest, i > 0 ? Math.abs(beside[i - 1].hi()) : 0);
    }
    int shift = -Math.getExponent(largest);
    exponent = -shift;
    this.diagonal = Arrays.stream(diagonal).map(x -> x.scalb(shift)).toArray(DD[]::new);
    DD[] scaled = Arrays.stream(beside, 0, m - 1).map(x -> x.scalb(shift)).toArray(DD[]::new);
    this.beside = Arrays.stream(scaled).mapToDouble(DD::hi).toArray();
    squares = Arrays.stream(scaled).map(DD::square).toArray(DD[]::new);
  }

  /** The leading block with m rows. */
  static WideTridiagonal of(double[] alpha, double[] beta, int m) {
    return new WideTridiagonal(
        Arrays.stream(alpha, 0, m).mapToObj(DD::of).toArray(DD[]::new),
        Arrays.stream(beta, 0, m - 1).mapToObj(DD::of).toArray(DD[]::new));
  }

  /** In ascending order. */
  DD[] eigenvalues() {
    DD[] d = diagonal.clone();
    DD[] e = squares.clone();
    long steps = 0;
    for (int first = 0; first < m - 1; ) {
      int last = first;
      while (last < m - 1 && e[last].hi() > NEGLIGIBLE_SQUARE) {
        last++;
      }
      if (last == first) {
        first++;
      } else if (steps++ > (long) MOST_STEPS_PER_ROW * m) {
        throw new IllegalStateException("the double-double eigensolver did not converge");
      } else {
        step(d, e, first, last);
      }
    }
    return Arrays.stream(d)
        .sorted(Comparator.comparingDouble(DD::hi).thenComparingDouble(DD::lo))
        .map(x -> x.scalb(exponent))
        .toArray(DD[]::new);
  }

  /**
   * One QL step with Wilkinson's shift on the squares e, so without square roots (Pal, Walker and
   * Kahan; Parlett, "The symmetric eigenvalue problem", 8.15).
   */
  private static void step(DD[] d, DD[] e, int first, int last) {
    DD half = d[first + 1].subtract(d[first]).multiply(0.5);
    DD root = half.square().add(e[first]).sqrt();
    DD shift = d[first].subtract(e[first].divide(half.add(half.hi() < 0 ? root.negate() : root)));
    DD cos2 = DD.ONE;
    DD sin2 = DD.ZERO;
    DD gamma = d[last].subtract(shift);
    DD p = gamma.square();
    for (int i = last - 1; i >= first; i--) {
      DD r = p.add(e[i]);
      if (i + 1 < last) {
        e[i + 1] = sin2.multiply(r);
      }
      DD oldCos2 = cos2;
      DD oldGamma = gamma;
      DD inverse = r.reciprocal();
      cos2 = p.multiply(inverse);
      sin2 = e[i].multiply(inverse);
      gamma = cos2.multiply(d[i].subtract(shift)).subtract(sin2.multiply(oldGamma));
      d[i + 1] = oldGamma.add(d[i].subtract(gamma));
      p = cos2.hi() > TINY ? gamma.square().divide(cos2) : oldCos2.multiply(e[i]);
    }
    e[first] = sin2.multiply(p);
    d[first] = shift.add(gamma);
  }

  /**
   * The unit eigenvector of an eigenvalue, rounded to fp64. It comes from the pivots of T − μI,
   * taken from both ends and joined where the vector is largest (Fernando's twisted factorisation),
   * so small entries have a small relative error too.
   */
  double[] eigenvector(DD eigenvalue) {
    DD mu = eigenvalue.scalb(-exponent);
    DD[] down = new DD[m];
    for (int k = 0; k < m; k++) {
      DD shifted = diagonal[k].subtract(mu);
      down[k] = nonzero(k == 0 ? shifted : shifted.subtract(squares[k - 1].divide(down[k - 1])));
    }
    DD[] up = new DD[m];
    int twist = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = m - 1; k >= 0; k--) {
      DD fromBelow = k == m - 1 ? DD.ZERO : squares[k].divide(up[k + 1]);
      up[k] = nonzero(diagonal[k].subtract(mu).subtract(fromBelow));
      double defect = Math.abs(down[k].subtract(fromBelow).hi());
      if (defect < least) {
        least = defect;
        twist = k;
      }
    }
    double[] q = new double[m];
    q[twist] = 1;
    for (int k = twist - 1; k >= 0; k--) {
      q[k] = -beside[k] / down[k].hi() * q[k + 1];
    }
    for (int k = twist + 1; k < m; k++) {
      q[k] = -beside[k - 1] / up[k].hi() * q[k - 1];
    }
    return Vectors.times(1 / Vectors.norm(q), q);
  }

  private static DD nonzero(DD pivot) {
    return Math.abs(pivot.hi()) < TINY ? DD.of(TINY) : pivot;
  }
}
