package sstep.basis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The symmetric tridiagonal eigenproblem, by implicit QR steps with Wilkinson's shift. It uses only
 * + − × ÷ √, so its results may feed an iteration and still be the same bits on every machine. It
 * can also follow a single row of the eigenvector matrix, at O(m²) cost.
 */
public final class Tridiagonal {
  private static final double EPSILON = 0x1p-53;

  /** Relative to the largest entry; anything above it can be squared without underflow. */
  private static final double NEGLIGIBLE = 0x1p-200;

  private static final int MOST_STEPS_PER_ROW = 60;

  private Tridiagonal() {}

  /** The eigenvalues in ascending order; {@code beside[i]} joins rows i and i + 1. */
  public static double[] eigenvalues(double[] diagonal, double[] beside) {
    return solve(diagonal, beside, new double[diagonal.length][0]);
  }

  /** The Ritz values of a Lanczos run, ascending, with the last entry of each one's eigenvector. */
  public static Pairs ritzPairs(double[] alpha, double[] beta) {
    double[][] lastRow = new double[alpha.length][1];
    lastRow[alpha.length - 1][0] = 1;
    double[] values = solve(alpha, beta, lastRow);
    return new Pairs(values, Arrays.stream(lastRow).mapToDouble(z -> z[0]).toArray());
  }

  /** Eigenvalues, and the last entry of each one's unit eigenvector. */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
  public record Pairs(double[] values, double[] last) {}

  /**
   * The eigenvalues in ascending order. The columns z[0], z[1], … of a matrix Z become those of ZQ,
   * where Q holds the eigenvectors.
   */
  public static double[] solve(double[] diagonal, double[] beside, double[][] z) {
    int m = diagonal.length;
    double largest = 0;
    for (int i = 0; i < m; i++) {
      largest =
          Math.max(largest, Math.max(Math.abs(diagonal[i]), i > 0 ? Math.abs(beside[i - 1]) : 0));
    }
    int exponent = Math.getExponent(largest);
    double[] d = new double[m];
    double[] e = new double[m];
    Arrays.setAll(d, i -> Math.scalb(diagonal[i], -exponent));
    Arrays.setAll(e, i -> i + 1 < m ? Math.scalb(beside[i], -exponent) : 0);
    long steps = 0;
    for (int end = m - 1; end > 0; ) {
      int start = end;
      while (start > 0 && !splits(d, e, start - 1)) {
        start--;
      }
      if (start == end) {
        end--;
      } else if (steps++ > (long) MOST_STEPS_PER_ROW * m) {
        throw new IllegalStateException("the tridiagonal eigensolver did not converge");
      } else {
        step(d, e, z, start, end);
      }
    }
    int[] order =
        IntStream.range(0, m)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> d[i]))
            .mapToInt(i -> i)
            .toArray();
    double[][] unsorted = z.clone();
    Arrays.setAll(z, i -> unsorted[order[i]]);
    return Arrays.stream(order).mapToDouble(i -> Math.scalb(d[i], exponent)).toArray();
  }

  private static boolean splits(double[] d, double[] e, int i) {
    return Math.abs(e[i]) <= EPSILON * (Math.abs(d[i]) + Math.abs(d[i + 1])) + NEGLIGIBLE;
  }

  /** Chases the bulge of one shifted QR step down rows start to end (Golub and Van Loan, 8.3). */
  private static void step(double[] d, double[] e, double[][] z, int start, int end) {
    double half = 0.5 * (d[end - 1] - d[end]);
    double square = e[end - 1] * e[end - 1];
    double shift = d[end] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
    double x = d[start] - shift;
    double bulge = e[start];
    for (int k = start; k < end; k++) {
      double radius = length(x, bulge);
      double cos = radius == 0 ? 1 : x / radius;
      double sin = radius == 0 ? 0 : bulge / radius;
      if (k > start) {
        e[k - 1] = radius;
      }
      double t = sin * (d[k + 1] - d[k]) + 2 * cos * e[k];
      d[k] += sin * t;
      d[k + 1] -= sin * t;
      e[k] = cos * t - e[k];
      x = e[k];
      if (k + 1 < end) {
        bulge = sin * e[k + 1];
        e[k + 1] *= cos;
      }
      rotate(z[k], z[k + 1], cos, sin);
    }
  }

  private static double length(double x, double y) {
    double square = x * x + y * y;
    return square > 0x1p-900 ? Math.sqrt(square) : StrictMath.hypot(x, y);
  }

  /** a becomes cos·a + sin·b, and b becomes cos·b − sin·a. */
  public static void rotate(double[] a, double[] b, double cos, double sin) {
    for (int i = 0; i < a.length; i++) {
      double first = a[i];
      a[i] = cos * first + sin * b[i];
      b[i] = cos * b[i] - sin * first;
    }
  }
}
