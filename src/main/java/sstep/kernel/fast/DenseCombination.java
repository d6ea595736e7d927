package sstep.kernel.fast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sstep.kernel.Combination;

/**
 * Many targets that each use nearly every column, as at a thick restart. A tile's columns are
 * packed side by side, so that they stream from memory one at a time, and a few rows of them all
 * stay in the first cache for every target. The sums are those of {@link Recovery}.
 */
final class DenseCombination implements Operation.Body {
  /** With fewer targets, packing costs more than it saves. */
  private static final int LEAST_TARGETS = 9;

  private final Loops loops;
  private final List<Column> basis;
  private final List<Column> targets;

  /** For each four targets, the four coefficients of each column in turn. */
  private final double[] factors;

  private DenseCombination(Loops loops, List<Column> basis, Combination[] combinations) {
    this.loops = loops;
    this.basis = basis;
    targets = Arrays.stream(combinations).map(one -> (Column) one.target()).toList();
    factors = new double[((combinations.length + 3) & -4) * basis.size()];
    for (int t = 0; t < combinations.length; t++) {
      for (int j = 0; j < basis.size(); j++) {
        factors[(t & -4) * basis.size() + 4 * j + t % 4] = combinations[t].c()[j];
      }
    }
  }

  /** Whether there are enough targets, none is added to, and every column has a use. */
  static boolean suits(int columns, Combination[] combinations) {
    if (combinations.length < LEAST_TARGETS || columns == 0) {
      return false;
    }
    boolean[] used = new boolean[columns];
    long zeros = 0;
    for (Combination one : combinations) {
      for (int j = 0; j < columns; j++) {
        used[j] |= one.c()[j] != 0;
        zeros += one.c()[j] == 0 ? 1 : 0;
      }
    }
    return 10 * zeros < (long) columns * combinations.length
        && Arrays.stream(combinations).noneMatch(Combination::add)
        && IntStream.range(0, columns).allMatch(j -> used[j]);
  }

  static Operation of(Loops loops, List<Column> basis, Combination[] combinations) {
    DenseCombination body = new DenseCombination(loops, basis, combinations);
    return Operation.rowwise(Kernel.RECOVERY, basis, body.targets, body);
  }

  @Override
  public void run(int tile, int from, int to, Scratch scratch) {
    int columns = basis.size();
    scratch.reserve(columns + factors.length / columns);
    Column first = scratch.slot(0, 0);
    for (int j = 0; j < columns; j++) {
      Column column = basis.get(j);
      System.arraycopy(
          column.data, column.base + from, first.data, first.base + j * Loops.PACKED, to - from);
    }
    loops.combinePacked(first.data, first.base, columns, factors, to - from);
    for (int t = 0; t < targets.size(); t++) {
      Column target = targets.get(t);
      System.arraycopy(
          first.data,
          first.base + (columns + t) * Loops.PACKED,
          target.data,
          target.base + from,
          to - from);
    }
  }
}
