package sstep.preconditioner.multigrid;

import sstep.kernel.Workers;
import sstep.preconditioner.sparse.Compact;
import sstep.preconditioner.sparse.Cuts;
import sstep.preconditioner.sparse.RowSum;
import sstep.preconditioner.sparse.Sparse;
import sstep.preconditioner.sparse.Strip;
import sstep.preconditioner.sparse.SweepOrder;

/**
 * Splits A = L + D + Lᵀ into strips for the cycle, and forms PᵀAP = C + Cᵀ, where C = Pᵀ(L + D/2)P.
 * That is half the work of the plain triple product, and LP is what the cycle needs anyway. Each
 * strip gives its own term of C.
 */
final class Galerkin {
  final Strip[] strips;
  private final Sparse a;
  private final Sparse p;
  private final int columns;
  private final SweepOrder order;
  private final double[] inverse;
  private final Workers workers;
  private final Worker[] parts;

  /** Each strip's term of C, and then its transpose. */
  private final Sparse[] terms;

  Galerkin(Sparse a, Prolongator prolongator, SweepOrder order, double[] inverse, Workers workers) {
    this.a = a;
    this.order = order;
    this.inverse = inverse;
    this.workers = workers;
    p = prolongator.p();
    columns = prolongator.columns();
    strips = new Strip[order.cuts.count()];
    terms = new Sparse[2 * strips.length];
    parts = new Worker[workers.size()];
    workers.forEach(strips.length, (strip, part) -> worker(part).split(strip));
  }

  private Worker worker(int part) {
    if (parts[part] == null) {
      parts[part] = new Worker();
    }
    return parts[part];
  }

  Sparse coarse() {
    long entries = 0;
    for (Sparse term : terms) {
      entries += term.entries();
    }
    return Sparse.build(
        a.tile,
        Cuts.of(columns, entries * a.tile),
        workers,
        (from, to, piece, part) -> addTerms(from, to, worker(part).sum, piece));
  }

  private void addTerms(int from, int to, RowSum sum, Sparse piece) {
    Sparse[] near = new Sparse[terms.length];
    int count = 0;
    for (Sparse term : terms) {
      if (term.first < to && term.first + term.rows > from) {
        near[count++] = term;
      }
    }
    for (int i = from; i < to; i++) {
      for (int k = 0; k < count; k++) {
        if (i >= near[k].first && i - near[k].first < near[k].rows) {
          sum.addRow(near[k], i - near[k].first);
        }
      }
      sum.moveTo(piece);
    }
  }

  /** One thread's work space. */
  private final class Worker {
    final RowSum sum = new RowSum(a.tile, columns);
    private final Compact.Builder lower = new Compact.Builder(a.tile);
    private final Compact.Builder upper = new Compact.Builder(a.tile);
    private final Compact.Builder q = new Compact.Builder(a.tile);
    private final Sparse w = new Sparse(a.tile, 0, 0);
    private final Sparse restriction = new Sparse(a.tile, 0, 0);
    private final Sparse term = new Sparse(a.tile, 0, 0);
    private final double[] half = new double[a.area];

    // The row under way, with L's entries first.
    private int[] entries = new int[0];
    private int[] rowColumns = new int[0];
    private double[] factors = new double[0];

    void split(int strip) {
      int from = order.cuts.from(strip);
      int to = order.cuts.to(strip);
      lower.begin(to - from);
      upper.begin(to - from);
      q.begin(to - from);
      w.reset(from, to - from);
      for (int i = from; i < to; i++) {
        splitRow(i, from);
      }
      int[] rows = {from, to};
      strips[strip] =
          new Strip(
              a.tile, rows, lower.build(), upper.build(), inverse, q.build(), w.span(0, w.rows));
      p.transpose(from, to, 0, restriction);
      term.reset(restriction.first, restriction.rows);
      for (int i = 0; i < restriction.rows; i++) {
        sum.addProduct(restriction, i, w);
        sum.moveTo(term);
      }
      terms[2 * strip] = term.trimmed();
      terms[2 * strip + 1] = new Sparse(a.tile, 0, term.entries());
      term.transpose(0, term.rows, term.first, terms[2 * strip + 1]);
    }

    /** Row i of L, of Lᵀ, of Q = LP and of W = Q + DP/2. */
    private void splitRow(int i, int from) {
      int length = a.start[i + 1] - a.start[i];
      if (length > entries.length) {
        entries = new int[2 * length];
        rowColumns = new int[2 * length];
        factors = new double[a.area * entries.length];
      }
      int before = order.divide(a, i, from, entries);
      int after = length;
      int diagonal = -1;
      for (int k = 0; k < length; k = Compact.next(k)) {
        rowColumns[k] = a.columns[entries[k]];
        Sparse.copyTile(a.area, a.values, entries[k], factors, k);
        diagonal = rowColumns[k] == i ? k : diagonal;
      }
      if (diagonal >= 0) {
        rowColumns[diagonal] = rowColumns[--after];
        entries[diagonal] = entries[after];
      }
      lower.addRow(rowColumns, entries, 0, before, a.values);
      upper.addRow(rowColumns, entries, before, after, a.values);
      sum.addProduct(rowColumns, factors, 0, before, p);
      sum.copyTo(q);
      if (diagonal >= 0) {
        for (int k = 0; k < half.length; k++) {
          half[k] = factors[a.area * diagonal + k] / 2;
        }
        sum.addTimes(half, 0, p, i);
      }
      sum.moveTo(w);
    }
  }
}
