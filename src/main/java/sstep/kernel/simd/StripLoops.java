package sstep.kernel.simd;

import static sstep.kernel.simd.Lanes.S;
import static sstep.kernel.simd.Lanes.TYPE;
import static sstep.kernel.simd.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import sstep.kernel.fast.DenseLoops;

/** The SIMD twins of {@link DenseLoops}. */
public final class StripLoops extends DenseLoops {
  public StripLoops() {}

  @Override
  public void addProduct(
      double[] f, int cAt, int from, int to, int aAt, int depth, double[] b, int bStride) {
    for (int j = from; j < to; j += QUAD) {
      for (int r = 0; r < STRIP; r += 2 * WIDTH) {
        addTile(f, cAt + STRIP * j + r, aAt + r, depth, b, (j >> 3) * bStride + (j & 7));
      }
    }
  }

  /** Two vectors of rows by four columns: eight sums, which keep two FMA units busy. */
  private static void addTile(double[] f, int c, int a, int depth, double[] b, int bAt) {
    DoubleVector c0 = DoubleVector.fromArray(S, f, c);
    DoubleVector d0 = DoubleVector.fromArray(S, f, c + WIDTH);
    DoubleVector c1 = DoubleVector.fromArray(S, f, c + 8);
    DoubleVector d1 = DoubleVector.fromArray(S, f, c + 8 + WIDTH);
    DoubleVector c2 = DoubleVector.fromArray(S, f, c + 16);
    DoubleVector d2 = DoubleVector.fromArray(S, f, c + 16 + WIDTH);
    DoubleVector c3 = DoubleVector.fromArray(S, f, c + 24);
    DoubleVector d3 = DoubleVector.fromArray(S, f, c + 24 + WIDTH);
    for (int t = 0; t < STRIP * depth; t += STRIP) {
      DoubleVector upper = DoubleVector.fromArray(S, f, a + t);
      DoubleVector lower = DoubleVector.fromArray(S, f, a + t + WIDTH);
      DoubleVector x = DoubleVector.broadcast(S, b[bAt + t]);
      c0 = upper.fma(x, c0);
      d0 = lower.fma(x, d0);
      x = DoubleVector.broadcast(S, b[bAt + t + 1]);
      c1 = upper.fma(x, c1);
      d1 = lower.fma(x, d1);
      x = DoubleVector.broadcast(S, b[bAt + t + 2]);
      c2 = upper.fma(x, c2);
      d2 = lower.fma(x, d2);
      x = DoubleVector.broadcast(S, b[bAt + t + 3]);
      c3 = upper.fma(x, c3);
      d3 = lower.fma(x, d3);
    }
    TYPE.cast(c0).intoArray(f, c);
    TYPE.cast(d0).intoArray(f, c + WIDTH);
    TYPE.cast(c1).intoArray(f, c + 8);
    TYPE.cast(d1).intoArray(f, c + 8 + WIDTH);
    TYPE.cast(c2).intoArray(f, c + 16);
    TYPE.cast(d2).intoArray(f, c + 16 + WIDTH);
    TYPE.cast(c3).intoArray(f, c + 24);
    TYPE.cast(d3).intoArray(f, c + 24 + WIDTH);
  }

  @Override
  public void addColumnsWide(double[] l, int at, int columns, double[] v, int xAt, int yAt) {
    for (int lane = 0; lane < QUAD; lane += WIDTH) {
      addToEightRows(l, at, columns, v, xAt + lane, yAt + lane);
    }
  }

  private static void addToEightRows(
      double[] l, int at, int columns, double[] v, int xAt, int yAt) {
    DoubleVector y0 = DoubleVector.fromArray(S, v, yAt);
    DoubleVector y1 = DoubleVector.fromArray(S, v, yAt + QUAD);
    DoubleVector y2 = DoubleVector.fromArray(S, v, yAt + 2 * QUAD);
    DoubleVector y3 = DoubleVector.fromArray(S, v, yAt + 3 * QUAD);
    DoubleVector y4 = DoubleVector.fromArray(S, v, yAt + 4 * QUAD);
    DoubleVector y5 = DoubleVector.fromArray(S, v, yAt + 5 * QUAD);
    DoubleVector y6 = DoubleVector.fromArray(S, v, yAt + 6 * QUAD);
    DoubleVector y7 = DoubleVector.fromArray(S, v, yAt + 7 * QUAD);
    for (int c = 0; c < columns; c++) {
      DoubleVector x = DoubleVector.fromArray(S, v, xAt + QUAD * c);
      int k = at + STRIP * c;
      y0 = x.mul(DoubleVector.broadcast(S, l[k])).add(y0);
      y1 = x.mul(DoubleVector.broadcast(S, l[k + 1])).add(y1);
      y2 = x.mul(DoubleVector.broadcast(S, l[k + 2])).add(y2);
      y3 = x.mul(DoubleVector.broadcast(S, l[k + 3])).add(y3);
      y4 = x.mul(DoubleVector.broadcast(S, l[k + 4])).add(y4);
      y5 = x.mul(DoubleVector.broadcast(S, l[k + 5])).add(y5);
      y6 = x.mul(DoubleVector.broadcast(S, l[k + 6])).add(y6);
      y7 = x.mul(DoubleVector.broadcast(S, l[k + 7])).add(y7);
    }
    TYPE.cast(y0).intoArray(v, yAt);
    TYPE.cast(y1).intoArray(v, yAt + QUAD);
    TYPE.cast(y2).intoArray(v, yAt + 2 * QUAD);
    TYPE.cast(y3).intoArray(v, yAt + 3 * QUAD);
    TYPE.cast(y4).intoArray(v, yAt + 4 * QUAD);
    TYPE.cast(y5).intoArray(v, yAt + 5 * QUAD);
    TYPE.cast(y6).intoArray(v, yAt + 6 * QUAD);
    TYPE.cast(y7).intoArray(v, yAt + 7 * QUAD);
  }

  @Override
  public void addRowsWide(double[] l, int at, int columns, double[] v, int xAt, int yAt) {
    for (int lane = 0; lane < QUAD; lane += WIDTH) {
      addEightRows(l, at, columns, v, xAt + lane, yAt + lane);
    }
  }

  private static void addEightRows(double[] l, int at, int columns, double[] v, int xAt, int yAt) {
    DoubleVector y0 = DoubleVector.fromArray(S, v, yAt);
    DoubleVector y1 = DoubleVector.fromArray(S, v, yAt + QUAD);
    DoubleVector y2 = DoubleVector.fromArray(S, v, yAt + 2 * QUAD);
    DoubleVector y3 = DoubleVector.fromArray(S, v, yAt + 3 * QUAD);
    DoubleVector y4 = DoubleVector.fromArray(S, v, yAt + 4 * QUAD);
    DoubleVector y5 = DoubleVector.fromArray(S, v, yAt + 5 * QUAD);
    DoubleVector y6 = DoubleVector.fromArray(S, v, yAt + 6 * QUAD);
    DoubleVector y7 = DoubleVector.fromArray(S, v, yAt + 7 * QUAD);
    for (int c = columns - 1; c >= 0; c--) {
      int k = at + STRIP * c;
      DoubleVector first =
          y0.mul(DoubleVector.broadcast(S, l[k])).add(y1.mul(DoubleVector.broadcast(S, l[k + 1])));
      DoubleVector second =
          y2.mul(DoubleVector.broadcast(S, l[k + 2]))
              .add(y3.mul(DoubleVector.broadcast(S, l[k + 3])));
      DoubleVector third =
          y4.mul(DoubleVector.broadcast(S, l[k + 4]))
              .add(y5.mul(DoubleVector.broadcast(S, l[k + 5])));
      DoubleVector fourth =
          y6.mul(DoubleVector.broadcast(S, l[k + 6]))
              .add(y7.mul(DoubleVector.broadcast(S, l[k + 7])));
      DoubleVector.fromArray(S, v, xAt + QUAD * c)
          .add(first.add(second).add(third.add(fourth)))
          .intoArray(v, xAt + QUAD * c);
    }
  }
}
