package sstep.kernel.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static sstep.kernel.fast.Loops.PACKED;
import static sstep.kernel.fast.Loops.index;
import static sstep.kernel.simd.Lanes.S;
import static sstep.kernel.simd.Lanes.TYPE;
import static sstep.kernel.simd.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import sstep.kernel.fast.Column;
import sstep.kernel.fast.Span;

/** The loops of {@link VectorLoops} that combine columns of Y. */
final class SpanLoops {
  static final int STEP = 4 * WIDTH;

  private SpanLoops() {}

  static void combine(Span span, Column out, int from, int to) {
    DoubleVector zero = broadcast(S, 0.0);
    for (int i = from; i < to; i = index(i + STEP)) {
      int outAt = index(out.base + i);
      DoubleVector s0 = zero;
      DoubleVector s1 = zero;
      DoubleVector s2 = zero;
      DoubleVector s3 = zero;
      for (int k = 0; k < span.data.length; k++) {
        double[] column = span.data[k];
        int at = index(span.bases[k] + i);
        DoubleVector c = broadcast(S, span.factors[k]);
        s0 = c.fma(fromArray(S, column, at), s0);
        s1 = c.fma(fromArray(S, column, at + WIDTH), s1);
        s2 = c.fma(fromArray(S, column, at + 2 * WIDTH), s2);
        s3 = c.fma(fromArray(S, column, at + 3 * WIDTH), s3);
      }
      TYPE.cast(s0).intoArray(out.data, outAt);
      TYPE.cast(s1).intoArray(out.data, outAt + WIDTH);
      TYPE.cast(s2).intoArray(out.data, outAt + 2 * WIDTH);
      TYPE.cast(s3).intoArray(out.data, outAt + 3 * WIDTH);
    }
  }

  static void combineTwo(Span span, Column out, Column other, int from, int to) {
    DoubleVector zero = broadcast(S, 0.0);
    for (int i = from; i < to; i = index(i + STEP)) {
      int outAt = index(out.base + i);
      DoubleVector s0 = zero;
      DoubleVector s1 = zero;
      DoubleVector s2 = zero;
      DoubleVector s3 = zero;
      int otherAt = index(other.base + i);
      DoubleVector t0 = zero;
      DoubleVector t1 = zero;
      DoubleVector t2 = zero;
      DoubleVector t3 = zero;
      for (int k = 0; k < span.data.length; k++) {
        double[] column = span.data[k];
        int at = index(span.bases[k] + i);
        DoubleVector c = broadcast(S, span.factors[2 * k]);
        DoubleVector d = broadcast(S, span.factors[2 * k + 1]);
        DoubleVector y0 = fromArray(S, column, at);
        s0 = c.fma(y0, s0);
        t0 = d.fma(y0, t0);
        DoubleVector y1 = fromArray(S, column, at + WIDTH);
        s1 = c.fma(y1, s1);
        t1 = d.fma(y1, t1);
        DoubleVector y2 = fromArray(S, column, at + 2 * WIDTH);
        s2 = c.fma(y2, s2);
        t2 = d.fma(y2, t2);
        DoubleVector y3 = fromArray(S, column, at + 3 * WIDTH);
        s3 = c.fma(y3, s3);
        t3 = d.fma(y3, t3);
      }
      TYPE.cast(s0).intoArray(out.data, outAt);
      TYPE.cast(s1).intoArray(out.data, outAt + WIDTH);
      TYPE.cast(s2).intoArray(out.data, outAt + 2 * WIDTH);
      TYPE.cast(s3).intoArray(out.data, outAt + 3 * WIDTH);
      TYPE.cast(t0).intoArray(other.data, otherAt);
      TYPE.cast(t1).intoArray(other.data, otherAt + WIDTH);
      TYPE.cast(t2).intoArray(other.data, otherAt + 2 * WIDTH);
      TYPE.cast(t3).intoArray(other.data, otherAt + 3 * WIDTH);
    }
  }

  static void combineFour(Span span, Column a, Column b, Column c, Column d, int from, int to) {
    DoubleVector zero = broadcast(S, 0.0);
    for (int i = from; i < to; i = index(i + 2 * WIDTH)) {
      DoubleVector a0 = zero;
      DoubleVector a1 = zero;
      DoubleVector b0 = zero;
      DoubleVector b1 = zero;
      DoubleVector c0 = zero;
      DoubleVector c1 = zero;
      DoubleVector d0 = zero;
      DoubleVector d1 = zero;
      for (int k = 0; k < span.data.length; k++) {
        int at = index(span.bases[k] + i);
        DoubleVector y0 = fromArray(S, span.data[k], at);
        DoubleVector y1 = fromArray(S, span.data[k], at + WIDTH);
        DoubleVector f0 = broadcast(S, span.factors[4 * k]);
        a0 = f0.fma(y0, a0);
        a1 = f0.fma(y1, a1);
        DoubleVector f1 = broadcast(S, span.factors[4 * k + 1]);
        b0 = f1.fma(y0, b0);
        b1 = f1.fma(y1, b1);
        DoubleVector f2 = broadcast(S, span.factors[4 * k + 2]);
        c0 = f2.fma(y0, c0);
        c1 = f2.fma(y1, c1);
        DoubleVector f3 = broadcast(S, span.factors[4 * k + 3]);
        d0 = f3.fma(y0, d0);
        d1 = f3.fma(y1, d1);
      }
      TYPE.cast(a0).intoArray(a.data, a.base + i);
      TYPE.cast(a1).intoArray(a.data, a.base + i + WIDTH);
      TYPE.cast(b0).intoArray(b.data, b.base + i);
      TYPE.cast(b1).intoArray(b.data, b.base + i + WIDTH);
      TYPE.cast(c0).intoArray(c.data, c.base + i);
      TYPE.cast(c1).intoArray(c.data, c.base + i + WIDTH);
      TYPE.cast(d0).intoArray(d.data, d.base + i);
      TYPE.cast(d1).intoArray(d.data, d.base + i + WIDTH);
    }
  }

  static void combinePacked(double[] work, int at, int columns, double[] factors, int rows) {
    DoubleVector zero = broadcast(S, 0.0);
    for (int i = at; i < at + rows; i = index(i + 2 * WIDTH)) {
      for (int t = 0; t * columns < factors.length; t = index(t + 4)) {
        DoubleVector a0 = zero;
        DoubleVector a1 = zero;
        DoubleVector b0 = zero;
        DoubleVector b1 = zero;
        DoubleVector c0 = zero;
        DoubleVector c1 = zero;
        DoubleVector d0 = zero;
        DoubleVector d1 = zero;
        int in = index(i);
        for (int k = t * columns, end = k + 4 * columns; k < end; k += 4) {
          DoubleVector y0 = fromArray(S, work, in);
          DoubleVector y1 = fromArray(S, work, in + WIDTH);
          in = index(in + PACKED);
          DoubleVector f0 = broadcast(S, factors[k]);
          a0 = f0.fma(y0, a0);
          a1 = f0.fma(y1, a1);
          DoubleVector f1 = broadcast(S, factors[k + 1]);
          b0 = f1.fma(y0, b0);
          b1 = f1.fma(y1, b1);
          DoubleVector f2 = broadcast(S, factors[k + 2]);
          c0 = f2.fma(y0, c0);
          c1 = f2.fma(y1, c1);
          DoubleVector f3 = broadcast(S, factors[k + 3]);
          d0 = f3.fma(y0, d0);
          d1 = f3.fma(y1, d1);
        }
        int out = index(in + t * PACKED);
        TYPE.cast(a0).intoArray(work, out);
        TYPE.cast(a1).intoArray(work, out + WIDTH);
        TYPE.cast(b0).intoArray(work, out + PACKED);
        TYPE.cast(b1).intoArray(work, out + PACKED + WIDTH);
        TYPE.cast(c0).intoArray(work, out + 2 * PACKED);
        TYPE.cast(c1).intoArray(work, out + 2 * PACKED + WIDTH);
        TYPE.cast(d0).intoArray(work, out + 3 * PACKED);
        TYPE.cast(d1).intoArray(work, out + 3 * PACKED + WIDTH);
      }
    }
  }
}
