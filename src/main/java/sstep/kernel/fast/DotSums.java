package sstep.kernel.fast;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import sstep.kernel.Dot;

/** Dot products in fp64. */
final class DotSums implements Summation {
  private final Loops loops;
  private final Dot[] dots;
  private final List<List<Column>> divisors;
  private final double[] shares;

  DotSums(Loops loops, Dot[] dots, Function<Dot, List<Column>> divisors, int segments) {
    this.loops = loops;
    this.dots = dots;
    this.divisors = Arrays.stream(dots).map(divisors).toList();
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
    Set<Column> reads = new LinkedHashSet<>();
    for (int k = 0; k < dots.length; k++) {
      reads.add((Column) dots[k].x());
      reads.add((Column) dots[k].y());
      reads.addAll(divisors.get(k));
    }
    return List.copyOf(reads);
  }

  @Override
  public void sum(int segment, int from, int to, Scratch scratch) {
    double[] lanes = scratch.lanes;
    for (int k = 0; k < dots.length; k++) {
      Arrays.fill(lanes, 0);
      Column x = (Column) dots[k].x();
      Column y = (Column) dots[k].y();
      if (!divisors.get(k).isEmpty()) {
        divided(x, y, divisors.get(k), from, to, scratch);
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

  private void divided(Column x, Column y, List<Column> by, int from, int to, Scratch scratch) {
    scratch.reserve(2);
    for (int start = from; start < to; start += Tiling.TILE) {
      int end = Math.min(to, start + Tiling.TILE);
      Column left = scratch.slot(0, start);
      Column right = x == y ? left : scratch.slot(1, start);
      for (int k = 0; k < by.size(); k++) {
        loops.divide(k == 0 ? x : left, by.get(k), left, start, end);
        if (x != y) {
          loops.divide(k == 0 ? y : right, by.get(k), right, start, end);
        }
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
