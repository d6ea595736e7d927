package sstep.kernel.fast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sstep.kernel.Combination;

/**
 * Combines the columns of Y into several targets. Up to four combinations share each read of a
 * column that they use. Each still adds its terms in the order of the columns, so its bits do not
 * depend on the others.
 */
final class Recovery implements Operation.Body {
  static final int GROUP = 4;

  /** Adds a span to the sums of one, two or four combinations. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Pass(Span span, int[] sums) {}

  private final Loops loops;
  private final Column[] targets;
  private final boolean[] adds;
  private final Pass[] passes;

  private Recovery(Loops loops, List<Column> basis, Combination[] combinations) {
    this.loops = loops;
    targets = new Column[combinations.length];
    adds = new boolean[combinations.length];
    List<Pass> all = new ArrayList<>();
    for (int k = 0; k < combinations.length; k++) {
      targets[k] = (Column) combinations[k].target();
      adds[k] = combinations[k].add();
      if (k % GROUP == 0) {
        plan(basis, combinations, k, Math.min(k + GROUP, combinations.length), all);
      }
    }
    passes = all.toArray(Pass[]::new);
  }

  static Operation of(Loops loops, List<Column> basis, Combination... combinations) {
    Recovery recovery = new Recovery(loops, basis, combinations);
    List<Column> reads = new ArrayList<>(basis);
    for (int k = 0; k < combinations.length; k++) {
      if (recovery.adds[k] && !reads.contains(recovery.targets[k])) {
        reads.add(recovery.targets[k]);
      }
    }
    return Operation.rowwise(Kernel.RECOVERY, reads, List.of(recovery.targets), recovery);
  }

  /** Cuts the columns wherever one of a group starts or stops having zero coefficients. */
  private static void plan(
      List<Column> basis, Combination[] combinations, int from, int to, List<Pass> passes) {
    for (int first = 0, end = 0; first < basis.size(); first = end) {
      int[] users = users(combinations, from, to, first);
      while (end < basis.size() && Arrays.equals(users(combinations, from, to, end), users)) {
        end++;
      }
      for (int done = 0; done < users.length; ) {
        int count = Integer.highestOneBit(users.length - done);
        int[] sums = Arrays.copyOfRange(users, done, done + count);
        double[] factors = new double[(end - first) * count];
        for (int k = 0; k < factors.length; k++) {
          factors[k] = combinations[sums[k % count]].c()[first + k / count];
        }
        passes.add(new Pass(new Span(basis.subList(first, end), factors), sums));
        done += count;
      }
    }
  }

  /** The combinations in this range that use a column. */
  private static int[] users(Combination[] combinations, int from, int to, int column) {
    int[] users = new int[to - from];
    int count = 0;
    for (int k = from; k < to; k++) {
      if (combinations[k].c()[column] != 0) {
        users[count++] = k;
      }
    }
    return Arrays.copyOf(users, count);
  }

  /** Every sum goes to a slot before any target changes, for a target may be a column of Y. */
  @Override
  public void run(int tile, int from, int to, Scratch scratch) {
    scratch.reserve(targets.length);
    for (int k = 0; k < targets.length; k++) {
      scratch.slot(k, from).clear(from, to);
    }
    for (Pass pass : passes) {
      Column[] sums = scratch.group;
      for (int k = 0; k < pass.sums.length; k++) {
        sums[k] = scratch.slot(pass.sums[k], from);
      }
      switch (pass.sums.length) {
        case 1 -> loops.combine(pass.span, sums[0], from, to);
        case 2 -> loops.combineTwo(pass.span, sums[0], sums[1], from, to);
        default -> loops.combineFour(pass.span, sums, from, to);
      }
    }
    for (int k = 0; k < targets.length; k++) {
      Column sum = scratch.slot(k, from);
      loops.update(1, sum, adds[k] ? 1 : 0, adds[k] ? targets[k] : sum, targets[k], from, to);
    }
  }
}
