package sstep.preconditioner.sparse;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import sstep.kernel.OwnRows.ArrayMap;
import sstep.kernel.Workers;
import sstep.precision.Arithmetic;

/**
 * IC(0): M = (D + L)D⁻¹(D + Lᵀ) agrees with A + αI on A's pattern, for an A with a unit diagonal.
 * The shift α is 0 unless a pivot fails: T. Manteuffel, Math. Comp. 34 (1980).
 */
public final class IncompleteFactor implements ArrayMap {
  /** A smaller pivot is that of a singular matrix, or lost in the fp32 entries of L. */
  private static final double LEAST_PIVOT = 1e-7;

  private static final double FIRST_SHIFT = 1e-3;

  /** A positive definite matrix's entries are below 1, so this shift makes any dominant. */
  private static final double LAST_SHIFT = Integer.MAX_VALUE;

  private final SweepOrder order;
  private final Strip[] strips;
  private final double[] x;
  private final double shift;

  public IncompleteFactor(Sparse a, Optional<Arithmetic> arithmetic, Workers workers) {
    order = new SweepOrder(a, workers);
    Sparse lower =
        Sparse.build(1, order.cuts, workers, (from, to, piece, part) -> lower(a, from, to, piece));
    Elimination elimination = new Elimination(lower, order, workers.size());
    double tried = 0;
    while (!elimination.succeeds(tried) && tried < LAST_SHIFT) {
      tried = Math.max(FIRST_SHIFT, 2 * tried);
    }
    if (tried >= LAST_SHIFT) {
      tried = Double.POSITIVE_INFINITY;
      Arrays.fill(elimination.values, 0);
      Arrays.fill(elimination.inverse, 1);
    } else if (tried > 0) {
      // The least shift that works leaves pivots near zero, and M far from A.
      tried *= 2;
      while (!elimination.succeeds(tried)) {
        tried *= 2;
      }
    }
    shift = tried;
    lower.values = elimination.values;
    Sparse upper = new Sparse(1, 0, lower.entries());
    lower.transpose(0, lower.rows, 0, upper);
    strips = new Strip[order.cuts.count()];
    Supplier<Strip.Builder> builders = Strip.builders(1, strips.length, arithmetic);
    workers.forEach(
        strips.length,
        (strip, part) -> {
          int from = order.cuts.from(strip);
          int to = order.cuts.to(strip);
          Strip.Builder builder = builders.get();
          builder.begin(from, to);
          copy(lower, from, to, false, builder.lower());
          copy(upper, from, to, true, builder.upper());
          strips[strip] = builder.build(elimination.inverse, 0, 0);
        });
    x = new double[a.rows];
  }

  /** α; infinite if none helps, and M is the identity. */
  public double shift() {
    return shift;
  }

  /** Each row's entries of L, in the order of elimination. */
  private void lower(Sparse a, int from, int to, Sparse piece) {
    long[] keys = new long[0];
    int[] entries = new int[0];
    for (int i = from; i < to; i++) {
      int length = a.start[i + 1] - a.start[i];
      if (length > keys.length) {
        keys = new long[2 * length];
        entries = new int[2 * length];
      }
      int count = order.divide(a, i, from, entries);
      for (int k = 0; k < count; k++) {
        keys[k] = order.position(a.columns[entries[k]]) << Integer.SIZE | entries[k];
      }
      Arrays.sort(keys, 0, count);
      piece.reserve(count);
      int at = piece.entries();
      for (int k = 0; k < count; k++) {
        piece.columns[at + k] = a.columns[(int) keys[k]];
        piece.values[at + k] = a.values[(int) keys[k]];
      }
      piece.endRow(at + count);
    }
  }

  /** A sweep waits for the row before, so that one's entry should come last in a row. */
  private static void copy(Sparse matrix, int from, int to, boolean reversed, RowCollector into) {
    int[] entries = new int[0];
    for (int i = from - matrix.first; i < to - matrix.first; i++) {
      int length = i >= 0 && i < matrix.rows ? matrix.start[i + 1] - matrix.start[i] : 0;
      entries = length > entries.length ? new int[2 * length] : entries;
      for (int k = 0; k < length; k++) {
        entries[k] = matrix.start[i] + (reversed ? length - 1 - k : k);
      }
      into.addRow(matrix.columns, matrix.values, entries, 0, length);
    }
  }

  @Override
  public void apply(double[] r, int rAt, double[] z, int zAt) {
    order.forward((strip, part) -> strips[strip].forward(r, rAt, x));
    order.backward((strip, part) -> strips[strip].backward(x, x, z, zAt));
  }

  /** The numbers of L and D⁻¹, for one shift after another. */
  private static final class Elimination {
    final double[] values;
    final double[] inverse;
    private final Sparse lower;
    private final SweepOrder order;

    /** For each thread, the row under way of LD⁻¹, spread out among zeros. */
    private final double[][] spread;

    private volatile boolean failed;

    Elimination(Sparse lower, SweepOrder order, int threads) {
      this.lower = lower;
      this.order = order;
      values = new double[lower.entries()];
      inverse = new double[lower.rows];
      spread = new double[threads][0];
    }

    boolean succeeds(double shift) {
      failed = false;
      order.forward(
          (strip, part) -> {
            spread[part] = spread[part].length == 0 ? new double[lower.rows] : spread[part];
            for (int i = order.cuts.from(strip), to = order.cuts.to(strip);
                i < to && !failed;
                i++) {
              double pivot = 1 + shift - eliminate(i, spread[part]);
              inverse[i] = 1 / pivot;
              if (!(pivot > LEAST_PIVOT)) {
                failed = true;
              }
            }
          });
      return !failed;
    }

    /** Finds row i of L, and returns what it takes from the pivot. */
    private double eliminate(int i, double[] row) {
      int[] start = lower.start;
      int[] columns = lower.columns;
      double taken = 0;
      for (int k = start[i]; k < start[i + 1]; k = Compact.next(k)) {
        int j = columns[k];
        double entry = lower.values[k];
        // A search takes fewer steps than an int has bits, so a hub's row is searched, not read.
        if ((start[j + 1] - start[j]) / Integer.SIZE > k - start[i]) {
          for (int earlier = start[i]; earlier < k; earlier++) {
            entry -= find(j, columns[earlier]) * row[columns[earlier]];
          }
        } else {
          for (int m = start[j], end = start[j + 1]; m < end; m = Compact.next(m)) {
            entry -= values[m] * row[columns[m]];
          }
        }
        values[k] = entry;
        row[j] = entry * inverse[j];
        taken += entry * row[j];
      }
      for (int k = start[i]; k < start[i + 1]; k = Compact.next(k)) {
        row[columns[k]] = 0;
      }
      return taken;
    }

    /** An entry of a finished row of L, or 0 if it has none in this column. */
    private double find(int i, int column) {
      int low = lower.start[i];
      int high = lower.start[i + 1] - 1;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (order.position(lower.columns[middle]) < order.position(column)) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return lower.columns[low] == column ? values[low] : 0;
    }
  }
}
