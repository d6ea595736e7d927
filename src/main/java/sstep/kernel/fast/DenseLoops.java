package sstep.kernel.fast;

import sstep.precision.Exact;

/**
 * The inner loops of the sparse factorisation. They work on <i>strips</i>: {@value #STRIP} rows of
 * a dense matrix, stored column after column, so that entry (r, c) is at 8c + r. That is the order
 * in which a product reads its operands, so nothing is ever packed.
 *
 * <p>Every entry sums its terms in order of column. The SIMD twins therefore give the same bits,
 * and so does any division of the work.
 */
public class DenseLoops {
  /** The rows of a strip: a cache line of each column. */
  public static final int STRIP = 8;

  /** The columns that {@link #addProduct} takes at once, and the vectors that a wide solve does. */
  public static final int QUAD = 4;

  /** Loops that round every product, and so give the same bits on every processor. */
  public static final DenseLoops PORTABLE = new DenseLoops(false);

  private final boolean fused;

  private DenseLoops(boolean fused) {
    this.fused = fused;
  }

  protected DenseLoops() {
    this(Exact.HARDWARE_FMA);
  }

  /** The fastest loops that this JVM has. */
  public static DenseLoops fastest() {
    return WarmingDenseLoops.SHARED;
  }

  /** Says that about so many operations of a factorisation are coming. */
  public void expectFactorisation(double operations) {}

  /** Says that wide solves will read about so many entries. */
  public void expectSolves(double entries) {}

  /**
   * C += ABᵀ on the columns {@code from <= j < to} of one strip of C, both multiples of {@link
   * #QUAD}. That strip starts at {@code f[cAt]}, and A's, of {@code depth} columns, at {@code
   * f[aAt]}. Strip s of B starts at {@code b[s * bStride]}.
   */
  public void addProduct(
      double[] f, int cAt, int from, int to, int aAt, int depth, double[] b, int bStride) {
    for (int j = from; j < to; j += 2) {
      int row = (j >> 3) * bStride + (j & 7);
      addFourByTwo(f, cAt + STRIP * j, aAt, depth, b, row);
      addFourByTwo(f, cAt + STRIP * j + 4, aAt + 4, depth, b, row);
    }
  }

  private void addFourByTwo(double[] f, int c, int a, int depth, double[] b, int bAt) {
    double c0 = f[c];
    double c1 = f[c + 1];
    double c2 = f[c + 2];
    double c3 = f[c + 3];
    double d0 = f[c + 8];
    double d1 = f[c + 9];
    double d2 = f[c + 10];
    double d3 = f[c + 11];
    for (int t = 0; t < STRIP * depth; t += STRIP) {
      double x = b[bAt + t];
      double y = b[bAt + t + 1];
      double a0 = f[a + t];
      double a1 = f[a + t + 1];
      double a2 = f[a + t + 2];
      double a3 = f[a + t + 3];
      if (fused) {
        c0 = Math.fma(a0, x, c0);
        c1 = Math.fma(a1, x, c1);
        c2 = Math.fma(a2, x, c2);
        c3 = Math.fma(a3, x, c3);
        d0 = Math.fma(a0, y, d0);
        d1 = Math.fma(a1, y, d1);
        d2 = Math.fma(a2, y, d2);
        d3 = Math.fma(a3, y, d3);
      } else {
        c0 += a0 * x;
        c1 += a1 * x;
        c2 += a2 * x;
        c3 += a3 * x;
        d0 += a0 * y;
        d1 += a1 * y;
        d2 += a2 * y;
        d3 += a3 * y;
      }
    }
    f[c] = c0;
    f[c + 1] = c1;
    f[c + 2] = c2;
    f[c + 3] = c3;
    f[c + 8] = d0;
    f[c + 9] = d1;
    f[c + 10] = d2;
    f[c + 11] = d3;
  }

  /**
   * y += Lx, for so many columns of a strip of L. The entries of x and of y lie a step apart. All
   * of x is read before y is written, so the two may overlap.
   */
  public static void addColumns(
      double[] l, int at, int columns, double[] x, int xAt, double[] y, int yAt, int step) {
    double y0 = y[yAt];
    double y1 = y[yAt + step];
    double y2 = y[yAt + 2 * step];
    double y3 = y[yAt + 3 * step];
    double y4 = y[yAt + 4 * step];
    double y5 = y[yAt + 5 * step];
    double y6 = y[yAt + 6 * step];
    double y7 = y[yAt + 7 * step];
    for (int c = 0; c < columns; c++) {
      double xc = x[xAt + step * c];
      int k = at + STRIP * c;
      y0 += l[k] * xc;
      y1 += l[k + 1] * xc;
      y2 += l[k + 2] * xc;
      y3 += l[k + 3] * xc;
      y4 += l[k + 4] * xc;
      y5 += l[k + 5] * xc;
      y6 += l[k + 6] * xc;
      y7 += l[k + 7] * xc;
    }
    y[yAt] = y0;
    y[yAt + step] = y1;
    y[yAt + 2 * step] = y2;
    y[yAt + 3 * step] = y3;
    y[yAt + 4 * step] = y4;
    y[yAt + 5 * step] = y5;
    y[yAt + 6 * step] = y6;
    y[yAt + 7 * step] = y7;
  }

  /** x += Lᵀy likewise, with both in v. It reads L backwards, as the whole solve with Lᵀ does. */
  public static void addRows(
      double[] l, int at, int columns, double[] v, int xAt, int yAt, int step) {
    double y0 = v[yAt];
    double y1 = v[yAt + step];
    double y2 = v[yAt + 2 * step];
    double y3 = v[yAt + 3 * step];
    double y4 = v[yAt + 4 * step];
    double y5 = v[yAt + 5 * step];
    double y6 = v[yAt + 6 * step];
    double y7 = v[yAt + 7 * step];
    for (int c = columns - 1; c >= 0; c--) {
      int k = at + STRIP * c;
      v[xAt + step * c] +=
          ((l[k] * y0 + l[k + 1] * y1) + (l[k + 2] * y2 + l[k + 3] * y3))
              + ((l[k + 4] * y4 + l[k + 5] * y5) + (l[k + 6] * y6 + l[k + 7] * y7));
    }
  }

  /** {@link #addColumns} for {@link #QUAD} vectors, whose entries alternate in v. */
  public void addColumnsWide(double[] l, int at, int columns, double[] v, int xAt, int yAt) {
    for (int lane = 0; lane < QUAD; lane++) {
      addColumns(l, at, columns, v, xAt + lane, v, yAt + lane, QUAD);
    }
  }

  /** {@link #addRows} for {@link #QUAD} vectors, whose entries alternate in v. */
  public void addRowsWide(double[] l, int at, int columns, double[] v, int xAt, int yAt) {
    for (int lane = 0; lane < QUAD; lane++) {
      addRows(l, at, columns, v, xAt + lane, yAt + lane, QUAD);
    }
  }
}
