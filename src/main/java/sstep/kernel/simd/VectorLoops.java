package sstep.kernel.simd;

import static sstep.kernel.fast.Loops.DOT_LANES;
import static sstep.kernel.simd.Lanes.WIDTH;

import sstep.kernel.fast.Column;
import sstep.kernel.fast.Diagonals;
import sstep.kernel.fast.GramPanel;
import sstep.kernel.fast.Loops;
import sstep.kernel.fast.Ranges;
import sstep.kernel.fast.Shift;
import sstep.kernel.fast.Span;
import sstep.kernel.fast.Term;

/**
 * The SIMD twins of {@link Loops}: whole vectors go to the loops of this package, and the last few
 * rows to the scalar ones. Each of those loops is one method that calls only the Vector API, since
 * a vector that crosses a call which the JIT does not inline becomes an object on the heap.
 */
public final class VectorLoops extends Loops {

  @Override
  public String description() {
    return Double.SIZE * WIDTH + "-bit SIMD";
  }

  @Override
  public void update(double a, Column x, double b, Column z, Column out, int from, int to) {
    int end = to - (to - from) % WIDTH;
    Ranges.check(x, from, end);
    Ranges.check(z, from, end);
    Ranges.check(out, from, end);
    RowLoops.update(a, x, b, z, out, from, end);
    if (end < to) {
      super.update(a, x, b, z, out, end, to);
    }
  }

  @Override
  public void divide(Column x, Column z, Column out, int from, int to) {
    int end = to - (to - from) % WIDTH;
    Ranges.check(x, from, end);
    Ranges.check(z, from, end);
    Ranges.check(out, from, end);
    RowLoops.divide(x, z, out, from, end);
    if (end < to) {
      super.divide(x, z, out, end, to);
    }
  }

  @Override
  public void dot(Column x, Column y, int from, int to, double[] lanes) {
    int end = to - (to - from) % DOT_LANES;
    Ranges.check(x, from, end);
    Ranges.check(y, from, end);
    Ranges.check(lanes, 0, 0, DOT_LANES);
    RowLoops.dot(x, y, from, end, lanes);
    if (end < to) {
      super.dot(x, y, end, to, lanes);
    }
  }

  @Override
  public void combine(Span span, Column out, int from, int to) {
    int end = to - (to - from) % SpanLoops.STEP;
    Ranges.check(span, from, end);
    Ranges.check(out, from, end);
    SpanLoops.combine(span, out, from, end);
    if (end < to) {
      super.combine(span, out, end, to);
    }
  }

  @Override
  public void combineTwo(Span span, Column out, Column other, int from, int to) {
    int end = to - (to - from) % SpanLoops.STEP;
    Ranges.check(span, from, end);
    Ranges.check(out, from, end);
    Ranges.check(other, from, end);
    SpanLoops.combineTwo(span, out, other, from, end);
    if (end < to) {
      super.combineTwo(span, out, other, end, to);
    }
  }

  @Override
  public void combineFour(Span span, Column[] outs, int from, int to) {
    int end = to - (to - from) % (2 * WIDTH);
    Ranges.check(span, from, end);
    for (Column out : outs) {
      Ranges.check(out, from, end);
    }
    SpanLoops.combineFour(span, outs[0], outs[1], outs[2], outs[3], from, end);
    if (end < to) {
      super.combineFour(span, outs, end, to);
    }
  }

  @Override
  public void combinePacked(double[] work, int at, int columns, double[] factors, int rows) {
    Ranges.check(
        work,
        at,
        0,
        (columns + factors.length / columns - 1) * PACKED + rows + (-rows & (2 * WIDTH - 1)));
    SpanLoops.combinePacked(work, at, columns, factors, rows);
  }

  @Override
  public void product(Diagonals diagonals, Shift shift, Term term, int from, int to) {
    int end = to - (to - from) % BandLoops.STEP;
    Ranges.check(diagonals, term, from, end);
    BandLoops.product(diagonals, shift, term, from, end);
    if (end < to) {
      super.product(diagonals, shift, term, end, to);
    }
  }

  @Override
  public void products(Diagonals diagonals, Shift shift, Term one, Term other, int from, int to) {
    int end = to - (to - from) % BandLoops.STEP;
    Ranges.check(diagonals, one, from, end);
    Ranges.check(diagonals, other, from, end);
    BandLoops.products(diagonals, shift, one, other, from, end);
    if (end < to) {
      super.products(diagonals, shift, one, other, end, to);
    }
  }

  @Override
  public void norm(GramPanel panel, int column) {
    Ranges.check(panel, column);
    GramLoops.norm(panel, column);
  }

  @Override
  public void gram(GramPanel panel, int row0, int row1, int column0, int column1, int sums) {
    Ranges.check(panel, row0, row1, column0, column1, sums);
    GramLoops.gram(panel, row0, row1, column0, column1, sums);
  }

  @Override
  public void cross(double[] work, int left, int right, int rows, int sums) {
    Ranges.check(work, left, 0, 3 * GramPanel.STRIDE + rows);
    Ranges.check(work, right, 0, GramPanel.STRIDE + rows);
    Ranges.check(work, sums, 0, 16 * LANES);
    GramLoops.cross(work, left, right, rows, sums);
  }

  @Override
  public void gramExtended(
      GramPanel panel, int row0, int row1, int column0, int column1, int sums) {
    Ranges.check(panel, row0, row1, column0, column1, sums);
    GramLoops.gramExtended(panel, row0, row1, column0, column1, sums);
  }
}
