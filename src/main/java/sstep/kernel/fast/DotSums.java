package sstep.kernel.fast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Dot;

/** Dot products in fp64. */
final class DotSums implements Summation {
  private final Loops loops;
  private final Dot[] dots;
  private final @Nullable Column scaling;
  private final double[] shares;

  DotSums(Loops loops, Dot[] dots, @Nullable Column scaling, int segments) {
    this.loops = loops;
    this.dots = dots;
    this.scaling = scaling;
    shares = new double[segments * dots.length];
  }

  int count() {
    return dots.length;
  }

  @Override
  public Kernel kernel() {
    return Kernel.DOT;
  }

  @Override
  public List<Column> reads() {
    List<Column> reads = new ArrayList<>();
    for (Dot dot : dots) {
      for (Column column :
          Arrays.asList((Column) dot.x(), (Column) dot.y(), dot.unscaled() ? scaling : null)) {
        if (column != null && !reads.contains(column)) {
          reads.add(column);
        }
      }
    }
    return reads;
  }

  @Override
  public void sum(int segment, int from, int to, Scratch scratch) {
    double[] lanes = scratch.lanes;
    for (int k = 0; k < dots.length; k++) {
      Arrays.fill(lanes, 0);
      Column x = (Column) dots[k].x();
      Column y = (Column) dots[k].y();
      if (dots[k].unscaled() && scaling != null) {
        unscaled(x, y, scaling, from, to, scratch);
      } else {
        loops.dot(x, y, from, to, lanes);
      }
      for (int half = lanes.length / 2; half > 0; half /= 2) {
        for (int lane = 0; lane < half; lane++) {
          lanes[lane] += lanes[lane + half];
        }
      }
      shares[segment * dots.length + k] = lanes[0];
    }
  }

  private void unscaled(Column x, Column y, Column s, int from, int to, Scratch scratch) {
    scratch.reserve(2);
    for (int start = from; start < to; start += Tiling.TILE) {
      int end = Math.min(to, start + Tiling.TILE);
      Column left = scratch.slot(0, start);
      Column right = x == y ? left : scratch.slot(1, start);
      loops.divide(x, s, left, start, end);
      if (x != y) {
        loops.divide(y, s, right, start, end);
      }
      loops.dot(left, right, start, end, scratch.lanes);
    }
  }

  /** Puts this rank's sums in totals[at…], which hold zeros. */
  void total(double[] totals, int at) {
    for (int k = 0; k < shares.length; k++) {
      totals[at + k % dots.length] += shares[k];
    }
  }
}
