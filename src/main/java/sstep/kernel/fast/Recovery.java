package sstep.kernel.fast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Combination;

/**
 * Combines the columns of Y into several targets, up to four in one pass over the columns that any
 * of them uses. Each adds its terms in the order of the columns, and a term with a zero coefficient
 * changes no sum, so its bits do not depend on the others.
 */
final class Recovery implements Operation.Body {
  static final int GROUP = 4;

  /**
   * Sets one, two or four sums.
   *
   * @param outs for each sum its target; or null for a slot, if a later pass still reads the target
   *     or there is none
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Pass(Span span, @Nullable Column[] outs) {}

  private final Loops loops;
  private final Column[] targets;
  private final Pass[] passes;
  private final List<Column> reads = new ArrayList<>();

  private Recovery(Loops loops, List<Column> basis, Combination[] combinations) {
    this.loops = loops;
    targets = new Column[combinations.length];
    Arrays.setAll(targets, k -> (Column) combinations[k].target());
    passes = new Pass[(combinations.length + GROUP - 1) / GROUP];
    for (int k = passes.length - 1; k >= 0; k--) {
      int end = Math.min(GROUP * (k + 1), combinations.length);
      passes[k] = plan(basis, Arrays.copyOfRange(combinations, GROUP * k, end));
    }
  }

  static Operation of(Loops loops, List<Column> basis, Combination... combinations) {
    if (DenseCombination.suits(basis.size(), combinations)) {
      return DenseCombination.of(loops, basis, combinations);
    }
    Recovery recovery = new Recovery(loops, basis, combinations);
    return Operation.rowwise(Kernel.RECOVERY, recovery.reads, List.of(recovery.targets), recovery);
  }

  /** The later passes have been planned. A target that is added to is the last term of its sum. */
  private Pass plan(List<Column> basis, Combination[] group) {
    int width = group.length == 3 ? GROUP : group.length;
    List<Column> columns = new ArrayList<>();
    double[] factors = new double[width * (basis.size() + width)];
    for (int j = 0; j < basis.size(); j++) {
      boolean used = false;
      for (int k = 0; k < group.length; k++) {
        factors[width * columns.size() + k] = group[k].c()[j];
        used |= group[k].c()[j] != 0;
      }
      if (used) {
        columns.add(basis.get(j));
      }
    }
    @Nullable Column[] outs = new Column[width];
    for (int k = 0; k < group.length; k++) {
      Column target = (Column) group[k].target();
      outs[k] = reads.contains(target) ? null : target;
      if (group[k].add()) {
        factors[width * columns.size() + k] = 1;
        columns.add(target);
      }
    }
    for (Column column : columns) {
      if (!reads.contains(column)) {
        reads.add(column);
      }
    }
    return new Pass(new Span(columns, factors), outs);
  }

  @Override
  public void run(int tile, int from, int to, Scratch scratch) {
    scratch.reserve(GROUP * passes.length);
    Column[] sums = scratch.group;
    for (int p = 0; p < passes.length; p++) {
      Pass pass = passes[p];
      for (int k = 0; k < pass.outs.length; k++) {
        Column out = pass.outs[k];
        sums[k] = out == null ? scratch.slot(GROUP * p + k, from) : out;
      }
      switch (pass.outs.length) {
        case 1 -> loops.combine(pass.span, sums[0], from, to);
        case 2 -> loops.combineTwo(pass.span, sums[0], sums[1], from, to);
        default -> loops.combineFour(pass.span, sums, from, to);
      }
    }
    for (int k = 0; k < targets.length; k++) {
      if (passes[k / GROUP].outs[k % GROUP] == null) {
        Column sum = scratch.slot(k, from);
        System.arraycopy(
            sum.data, sum.base + from, targets[k].data, targets[k].base + from, to - from);
      }
    }
  }
}
