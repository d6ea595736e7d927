package sstep.factor;

import static sstep.factor.order.EliminationTree.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Shares the tree of supernodes among threads. No result depends on how.
 *
 * @param ranges runs of whole subtrees, which are independent; the costliest comes first
 * @param top the supernodes above them, ascending
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Subtrees(List<Range> ranges, int[] top) {
  /** Handing work to a thread takes some microseconds, which is about this many operations. */
  private static final double WORTH_SHARING = 2e5;

  private static final int TRIALS = 8;

  /** The supernodes {@code from <= s < to}. */
  record Range(int from, int to, double cost) implements Comparable<Range> {
    boolean holds(int s) {
      return s >= from && s < to;
    }

    int[] all() {
      int[] all = new int[to - from];
      for (int s = from; s < to; s++) {
        all[s - from] = s;
      }
      return all;
    }

    @Override
    public int compareTo(Range other) {
      return Double.compare(other.cost, cost);
    }
  }

  /**
   * Tries ever smaller subtrees, and keeps the division that would end first.
   *
   * @param topSpeed how many times as fast as one thread a supernode of the top is dealt with
   */
  static Subtrees of(Supernodes tree, IntToDoubleFunction cost, int threads, double topSpeed) {
    double[] own = new double[tree.count()];
    double[] subtree = new double[tree.count()];
    double total = 0;
    for (int s = 0; s < own.length; s++) {
      own[s] = cost.applyAsDouble(s);
      subtree[s] += own[s];
      total += own[s];
      if (tree.parent[s] != NONE) {
        subtree[tree.parent[s]] += subtree[s];
      }
    }
    Subtrees best = new Subtrees(List.of(new Range(0, own.length, total)), new int[0]);
    double least = total;
    double limit = 1.2 * total / threads;
    for (int trial = 0; trial < TRIALS && threads > 1 && total > WORTH_SHARING; trial++) {
      Subtrees cut = cut(tree, own, subtree, limit);
      double time = cut.time(total, threads, topSpeed);
      if (time < least) {
        least = time;
        best = cut;
      }
      limit *= 0.6;
    }
    return best;
  }

  /** Subtrees that cost no more than the limit. Neighbouring small ones share a range. */
  private static Subtrees cut(Supernodes tree, double[] own, double[] subtree, double limit) {
    List<Range> ranges = new ArrayList<>();
    int[] top = new int[own.length];
    int tops = 0;
    int from = 0;
    double cost = 0;
    for (int s = 0; s < own.length; s++) {
      if (subtree[s] > limit) {
        top[tops++] = s;
        from = s + 1;
        continue;
      }
      cost += own[s];
      boolean isRoot = tree.parent[s] == NONE || subtree[tree.parent[s]] > limit;
      if (isRoot && (cost > limit / 8 || s + 1 == own.length || subtree[s + 1] > limit)) {
        ranges.add(new Range(from, s + 1, cost));
        from = s + 1;
        cost = 0;
      }
    }
    ranges.sort(null);
    return new Subtrees(ranges, Arrays.copyOf(top, tops));
  }

  private double time(double total, int threads, double topSpeed) {
    double[] busy = new double[threads];
    double inTop = total;
    double longest = 0;
    for (Range range : ranges) {
      int idle = 0;
      for (int thread = 1; thread < threads; thread++) {
        idle = busy[thread] < busy[idle] ? thread : idle;
      }
      busy[idle] += range.cost;
      longest = Math.max(longest, busy[idle]);
      inTop -= range.cost;
    }
    return longest + inTop / topSpeed;
  }
}
