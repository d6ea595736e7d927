package sstep.preconditioner.sparse;

import java.util.Arrays;
import sstep.precision.Arithmetic;

/** A strip for experiments: its entries and the result of every operation are rounded alike. */
final class RoundedStrip extends Strip {
  private final Arithmetic arithmetic;
  private final Sparse lower;
  private final Sparse upper;
  private final Sparse q;

  /** This strip's tiles of D⁻¹. */
  private final double[] inverse;

  private RoundedStrip(Collector rows, double[] allInverses, int firstCoarse, int endCoarse) {
    super(rows.lower.tile, rows.lower.first, rows.end, firstCoarse, endCoarse);
    arithmetic = rows.arithmetic;
    lower = rounded(rows.lower);
    upper = rounded(rows.upper);
    q = rounded(rows.q);
    inverse =
        Arrays.stream(allInverses, lower.area * from, lower.area * (from + count))
            .map(arithmetic::round)
            .toArray();
  }

  private Sparse rounded(Sparse matrix) {
    Sparse copy = matrix.trimmed();
    Arrays.setAll(copy.values, k -> arithmetic.round(copy.values[k]));
    return copy;
  }

  @Override
  void solveLower(double[] r, int rAt, double[] x) {
    for (int i = 0; i < count; i++) {
      int row = tile * (from + i);
      double[] sums = Arrays.copyOfRange(r, rAt + row, rAt + row + tile);
      subtractRow(lower, i, x, sums);
      Arrays.fill(x, row, row + tile, 0);
      addSolved(i, sums, x);
      if (share.length > 0) {
        restrict(i, x);
      }
    }
  }

  private void restrict(int i, double[] x) {
    for (int k = q.area * q.start[i]; k < q.area * q.start[i + 1]; k++) {
      int at = tile * (q.columns[k / q.area] - firstCoarse) + k % tile;
      double term = arithmetic.multiply(q.values[k], x[tile * (from + i) + k % q.area / tile]);
      share[at] = arithmetic.subtract(share[at], term);
    }
  }

  @Override
  public void addShare(int least, int end, double[] coarse) {
    int first = tile * firstCoarse;
    for (int i = Math.max(least, first); i < Math.min(end, first + share.length); i++) {
      coarse[i] = arithmetic.add(coarse[i], share[i - first]);
    }
  }

  @Override
  void solveUpper(double[] e, double[] x) {
    for (int i = count - 1; i >= 0; i--) {
      double[] sums = new double[tile];
      if (share.length > 0) {
        subtractRow(q, i, e, sums);
      }
      subtractRow(upper, i, x, sums);
      addSolved(i, sums, x);
    }
  }

  private void subtractRow(Sparse m, int i, double[] x, double[] sums) {
    for (int k = m.area * m.start[i]; k < m.area * m.start[i + 1]; k++) {
      int p = k % m.area / tile;
      double term = arithmetic.multiply(m.values[k], x[tile * m.columns[k / m.area] + k % tile]);
      sums[p] = arithmetic.subtract(sums[p], term);
    }
  }

  private void addSolved(int i, double[] sums, double[] x) {
    for (int k = 0; k < lower.area; k++) {
      int row = tile * (from + i) + k / tile;
      double term = arithmetic.multiply(inverse[lower.area * i + k], sums[k % tile]);
      x[row] = arithmetic.add(x[row], term);
    }
  }

  static final class Collector implements Strip.Builder {
    private final Arithmetic arithmetic;
    private final Sparse lower;
    private final Sparse upper;
    private final Sparse q;
    private int end;

    Collector(int tile, Arithmetic arithmetic) {
      this.arithmetic = arithmetic;
      lower = new Sparse(tile, 0, 0);
      upper = new Sparse(tile, 0, 0);
      q = new Sparse(tile, 0, 0);
    }

    @Override
    public void begin(int firstRow, int endRow) {
      end = endRow;
      lower.reset(firstRow, endRow - firstRow);
      upper.reset(firstRow, endRow - firstRow);
      q.reset(firstRow, endRow - firstRow);
    }

    @Override
    public RowCollector lower() {
      return lower;
    }

    @Override
    public RowCollector upper() {
      return upper;
    }

    @Override
    public RowCollector q() {
      return q;
    }

    @Override
    public Strip build(double[] inverse, int firstCoarse, int endCoarse) {
      return new RoundedStrip(this, inverse, firstCoarse, endCoarse);
    }
  }
}
