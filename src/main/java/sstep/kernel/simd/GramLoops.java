package sstep.kernel.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static sstep.kernel.fast.GramPanel.STRIDE;
import static sstep.kernel.fast.Loops.CROSS_LANES;
import static sstep.kernel.fast.Loops.LANES;
import static sstep.kernel.fast.Loops.index;
import static sstep.kernel.simd.Lanes.S;
import static sstep.kernel.simd.Lanes.TYPE;
import static sstep.kernel.simd.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import sstep.kernel.fast.GramPanel;

/** The Gram loops of {@link VectorLoops}. A vector takes the eight lanes of a sum in turns. */
final class GramLoops {
  private GramLoops() {}

  static void norm(GramPanel panel, int column) {
    double[] data = panel.data[column];
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector even = broadcast(S, Double.MIN_NORMAL);
      DoubleVector odd = broadcast(S, 0.0);
      int i = index(panel.starts[column] + lane);
      for (int end = i + panel.rows; i < end; i = index(i + 2 * LANES)) {
        DoubleVector x = fromArray(S, data, i);
        DoubleVector y = fromArray(S, data, i + LANES);
        even = x.fma(x, even);
        odd = y.fma(y, odd);
      }
      DoubleVector norm = TYPE.cast(even).add(odd).sqrt();
      norm.add(norm).intoArray(panel.work, GramPanel.NORMS + LANES * column + lane);
    }
  }

  static void gram(GramPanel panel, int row0, int row1, int column0, int column1, int sums) {
    double[] work = panel.work;
    double[] a0 = panel.data[row0];
    double[] a1 = panel.data[row1];
    double[] b0 = panel.data[column0];
    double[] b1 = panel.data[column1];
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector zero = broadcast(S, 0.0);
      DoubleVector even00 = zero;
      DoubleVector even01 = zero;
      DoubleVector even10 = zero;
      DoubleVector even11 = zero;
      DoubleVector odd00 = zero;
      DoubleVector odd01 = zero;
      DoubleVector odd10 = zero;
      DoubleVector odd11 = zero;
      int i0 = index(panel.starts[row0] + lane);
      int i1 = index(panel.starts[row1] + lane);
      int j0 = index(panel.starts[column0] + lane);
      int j1 = index(panel.starts[column1] + lane);
      for (int end = i0 + panel.rows; i0 < end; i0 = index(i0 + 2 * LANES)) {
        DoubleVector x0 = fromArray(S, a0, i0);
        DoubleVector x1 = fromArray(S, a1, i1);
        DoubleVector y0 = fromArray(S, b0, j0);
        DoubleVector y1 = fromArray(S, b1, j1);
        even00 = x0.fma(y0, even00);
        even01 = x0.fma(y1, even01);
        even10 = x1.fma(y0, even10);
        even11 = x1.fma(y1, even11);
        DoubleVector v0 = fromArray(S, a0, i0 + LANES);
        DoubleVector v1 = fromArray(S, a1, i1 + LANES);
        DoubleVector w0 = fromArray(S, b0, j0 + LANES);
        DoubleVector w1 = fromArray(S, b1, j1 + LANES);
        odd00 = v0.fma(w0, odd00);
        odd01 = v0.fma(w1, odd01);
        odd10 = v1.fma(w0, odd10);
        odd11 = v1.fma(w1, odd11);
        i1 = index(i1 + 2 * LANES);
        j0 = index(j0 + 2 * LANES);
        j1 = index(j1 + 2 * LANES);
      }
      int at = index(sums + lane);
      fromArray(S, work, at).add(TYPE.cast(even00).add(odd00)).intoArray(work, at);
      fromArray(S, work, at + 2 * LANES)
          .add(TYPE.cast(even01).add(odd01))
          .intoArray(work, at + 2 * LANES);
      fromArray(S, work, at + 4 * LANES)
          .add(TYPE.cast(even10).add(odd10))
          .intoArray(work, at + 4 * LANES);
      fromArray(S, work, at + 6 * LANES)
          .add(TYPE.cast(even11).add(odd11))
          .intoArray(work, at + 6 * LANES);
    }
  }

  static void cross(double[] work, int left, int right, int rows, int sums) {
    for (int lane = 0; lane < CROSS_LANES; lane += WIDTH) {
      DoubleVector zero = broadcast(S, 0.0);
      DoubleVector s00 = zero;
      DoubleVector s01 = zero;
      DoubleVector s10 = zero;
      DoubleVector s11 = zero;
      DoubleVector s20 = zero;
      DoubleVector s21 = zero;
      DoubleVector s30 = zero;
      DoubleVector s31 = zero;
      int j = index(right + lane);
      // One step a round: with two, the JIT loads both at once and spills the sums.
      for (int i = index(left + lane); i < left + rows; i = index(i + CROSS_LANES)) {
        DoubleVector y0 = fromArray(S, work, j);
        DoubleVector y1 = fromArray(S, work, j + STRIDE);
        DoubleVector x0 = fromArray(S, work, i);
        s00 = x0.fma(y0, s00);
        s01 = x0.fma(y1, s01);
        DoubleVector x1 = fromArray(S, work, i + STRIDE);
        s10 = x1.fma(y0, s10);
        s11 = x1.fma(y1, s11);
        DoubleVector x2 = fromArray(S, work, i + 2 * STRIDE);
        s20 = x2.fma(y0, s20);
        s21 = x2.fma(y1, s21);
        DoubleVector x3 = fromArray(S, work, i + 3 * STRIDE);
        s30 = x3.fma(y0, s30);
        s31 = x3.fma(y1, s31);
        j = index(j + CROSS_LANES);
      }
      int at = index(sums + lane);
      fromArray(S, work, at).add(s00).intoArray(work, at);
      fromArray(S, work, at + 2 * LANES).add(s01).intoArray(work, at + 2 * LANES);
      fromArray(S, work, at + 4 * LANES).add(s10).intoArray(work, at + 4 * LANES);
      fromArray(S, work, at + 6 * LANES).add(s11).intoArray(work, at + 6 * LANES);
      fromArray(S, work, at + 8 * LANES).add(s20).intoArray(work, at + 8 * LANES);
      fromArray(S, work, at + 10 * LANES).add(s21).intoArray(work, at + 10 * LANES);
      fromArray(S, work, at + 12 * LANES).add(s30).intoArray(work, at + 12 * LANES);
      fromArray(S, work, at + 14 * LANES).add(s31).intoArray(work, at + 14 * LANES);
    }
  }

  static void gramExtended(
      GramPanel panel, int row0, int row1, int column0, int column1, int sums) {
    double[] work = panel.work;
    double[] a0 = panel.data[row0];
    double[] a1 = panel.data[row1];
    double[] b0 = panel.data[column0];
    double[] b1 = panel.data[column1];
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      int norms = GramPanel.NORMS + lane;
      DoubleVector row0Norm = fromArray(S, work, norms + LANES * row0);
      DoubleVector row1Norm = fromArray(S, work, norms + LANES * row1);
      DoubleVector column0Norm = fromArray(S, work, norms + LANES * column0);
      DoubleVector column1Norm = fromArray(S, work, norms + LANES * column1);
      DoubleVector high00 = row0Norm.mul(column0Norm);
      DoubleVector high01 = row0Norm.mul(column1Norm);
      DoubleVector high10 = row1Norm.mul(column0Norm);
      DoubleVector high11 = row1Norm.mul(column1Norm);
      int spare = index(GramPanel.SPARE + lane);
      high00.intoArray(work, spare);
      high01.intoArray(work, spare + 3 * LANES);
      high10.intoArray(work, spare + 6 * LANES);
      high11.intoArray(work, spare + 9 * LANES);
      DoubleVector zero = broadcast(S, 0.0);
      DoubleVector low00 = zero;
      DoubleVector low01 = zero;
      DoubleVector low10 = zero;
      DoubleVector low11 = zero;
      int i0 = index(panel.starts[row0] + lane);
      int i1 = index(panel.starts[row1] + lane);
      int j0 = index(panel.starts[column0] + lane);
      int j1 = index(panel.starts[column1] + lane);
      for (int end = i0 + panel.rows; i0 < end; i0 = index(i0 + 2 * LANES)) {
        DoubleVector x0 = fromArray(S, a0, i0);
        DoubleVector x1 = fromArray(S, a1, i1);
        DoubleVector y0 = fromArray(S, b0, j0);
        DoubleVector y1 = fromArray(S, b1, j1);
        DoubleVector next00 = x0.fma(y0, high00);
        low00 = x0.fma(y0, TYPE.cast(high00).sub(next00)).add(low00);
        DoubleVector next01 = x0.fma(y1, high01);
        low01 = x0.fma(y1, TYPE.cast(high01).sub(next01)).add(low01);
        DoubleVector next10 = x1.fma(y0, high10);
        low10 = x1.fma(y0, TYPE.cast(high10).sub(next10)).add(low10);
        DoubleVector next11 = x1.fma(y1, high11);
        low11 = x1.fma(y1, TYPE.cast(high11).sub(next11)).add(low11);
        DoubleVector v0 = fromArray(S, a0, i0 + LANES);
        DoubleVector v1 = fromArray(S, a1, i1 + LANES);
        DoubleVector w0 = fromArray(S, b0, j0 + LANES);
        DoubleVector w1 = fromArray(S, b1, j1 + LANES);
        high00 = v0.fma(w0, next00);
        low00 = v0.fma(w0, next00.sub(high00)).add(low00);
        high01 = v0.fma(w1, next01);
        low01 = v0.fma(w1, next01.sub(high01)).add(low01);
        high10 = v1.fma(w0, next10);
        low10 = v1.fma(w0, next10.sub(high10)).add(low10);
        high11 = v1.fma(w1, next11);
        low11 = v1.fma(w1, next11.sub(high11)).add(low11);
        i1 = index(i1 + 2 * LANES);
        j0 = index(j0 + 2 * LANES);
        j1 = index(j1 + 2 * LANES);
      }
      TYPE.cast(high00).intoArray(work, spare + LANES);
      TYPE.cast(low00).intoArray(work, spare + 2 * LANES);
      TYPE.cast(high01).intoArray(work, spare + 4 * LANES);
      TYPE.cast(low01).intoArray(work, spare + 5 * LANES);
      TYPE.cast(high10).intoArray(work, spare + 7 * LANES);
      TYPE.cast(low10).intoArray(work, spare + 8 * LANES);
      TYPE.cast(high11).intoArray(work, spare + 10 * LANES);
      TYPE.cast(low11).intoArray(work, spare + 11 * LANES);
    }
    addTile(work, sums);
  }

  /**
   * Takes the offsets off a tile's four sums, and adds them to the double-doubles at work[sums].
   */
  private static void addTile(double[] work, int sums) {
    for (int k = 0; k < 4 * LANES; k = index(k + WIDTH)) {
      int from = GramPanel.SPARE + k + 2 * (k & -LANES);
      int at = index(sums + k + (k & -LANES));
      DoubleVector part = fromArray(S, work, from + LANES).sub(fromArray(S, work, from));
      DoubleVector old = fromArray(S, work, at);
      DoubleVector sum = old.add(part);
      DoubleVector virtual = sum.sub(old);
      DoubleVector error = old.sub(sum.sub(virtual)).add(part.sub(virtual));
      DoubleVector low = error.add(fromArray(S, work, from + 2 * LANES));
      fromArray(S, work, at + LANES).add(low).intoArray(work, at + LANES);
      sum.intoArray(work, at);
    }
  }
}
