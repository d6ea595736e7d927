package sstep.preconditioner.multigrid;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import sstep.kernel.Workers;
import sstep.precision.Arithmetic;
import sstep.preconditioner.sparse.RowSum;
import sstep.preconditioner.sparse.Sparse;
import sstep.preconditioner.sparse.Strip;
import sstep.preconditioner.sparse.SweepOrder;

/**
 * Splits a rank's rows of A = L + D + Lᵀ + E into strips for the cycle, where E links the ranks. It
 * also forms PᵀAP = C + Cᵀ, where C = PᵀW and W = (L + D/2 + E/2)P. That is half the work of the
 * plain triple product, and LP is what the cycle needs anyway. Each strip gives a term of C.
 *
 * <p>With the smoother's diagonal (1 + δ)D of {@link RankBoundary}, the formulas of {@link Strip}
 * hold if E − δD is added to U, and (E − δD)P to Q.
 */
final class Galerkin {
  final SweepOrder order;
  private final Sparse a;
  private final int[] diagonal;
  private final RankBoundary boundary;
  private final Optional<Arithmetic> arithmetic;
  private final Workers workers;

  /** The strips of the cycle, and matrices whose sum is this rank's part of PᵀAP. */
  record Product(List<Strip> strips, List<Sparse> terms) {}

  /** Collective. */
  Galerkin(Grid grid, InverseDiagonal inverse, Optional<Arithmetic> arithmetic, Workers workers) {
    this.arithmetic = arithmetic;
    this.workers = workers;
    a = grid.a;
    diagonal = inverse.entries;
    boundary = new RankBoundary(grid, inverse);
    order = new SweepOrder(a, workers);
  }

  /** For a prolongator with the ghosts' rows, and so many columns of tiles. */
  Product multiply(Sparse p, int columns) {
    Strip[] strips = new Strip[order.cuts.count()];
    Sparse[] terms = new Sparse[2 * strips.length];
    Supplier<Strip.Builder> builders = Strip.builders(a.tile, strips.length, arithmetic);
    Worker[] parts = new Worker[workers.size()];
    workers.forEach(
        strips.length,
        (strip, part) -> {
          parts[part] = parts[part] == null ? new Worker(builders.get(), p, columns) : parts[part];
          int from = order.cuts.from(strip);
          int to = order.cuts.to(strip);
          strips[strip] = parts[part].split(from, to);
          Sparse term = parts[part].term(from, to);
          terms[2 * strip] = term;
          terms[2 * strip + 1] = new Sparse(a.tile, 0, term.entries());
          term.transpose(0, term.rows, term.first, terms[2 * strip + 1]);
        });
    return new Product(List.of(strips), List.of(terms));
  }

  /** One thread's work space. */
  private final class Worker {
    private final Strip.Builder builder;
    private final Sparse w = new Sparse(a.tile, 0, 0);
    private final Sparse term = new Sparse(a.tile, 0, 0);
    private final Sparse restriction = new Sparse(a.tile, 0, 0);
    private final Sparse shifted = new Sparse(a.tile, 1, 0);
    private final Sparse p;
    private final RowSum sum;

    /** The entries of the row under way: those of L, the diagonal one, and the others. */
    private int[] entries = new int[0];

    Worker(Strip.Builder builder, Sparse p, int columns) {
      this.builder = builder;
      this.p = p;
      sum = new RowSum(a.tile, columns);
    }

    /** The strip, from its rows of L, U and Q. It leaves those of W. */
    Strip split(int from, int to) {
      builder.begin(from, to);
      w.reset(from, to - from);
      for (int i = from; i < to; i++) {
        splitRow(i, from);
      }
      int[] span = w.span(0, w.rows);
      return builder.build(boundary.inverse, span[0], span[1]);
    }

    /** That strip's term of C. */
    Sparse term(int from, int to) {
      p.transpose(from, to, 0, restriction);
      term.reset(restriction.first, restriction.rows);
      for (int i = 0; i < restriction.rows; i++) {
        sum.addProduct(restriction, i, w);
        sum.moveTo(term);
      }
      return term.trimmed();
    }

    private void splitRow(int i, int from) {
      int length = a.start[i + 1] - a.start[i];
      entries = length > entries.length ? new int[2 * length] : entries;
      int before = order.divide(a, i, from, entries);
      int after = diagonal[i] < 0 ? before : before + 1;
      builder.lower().addRow(a.columns, a.values, entries, 0, before);
      sum.addProduct(1, a, entries, 0, before, p);
      if (boundary.links(i) && diagonal[i] >= 0) {
        entries[before] = diagonal[i];
        finishBoundaryRow(i, before, length);
      } else {
        builder.upper().addRow(a.columns, a.values, entries, after, length);
        sum.copyTo(builder.q());
      }
      if (diagonal[i] >= 0) {
        sum.addTimes(0.5, a.values, diagonal[i], p, i);
      }
      sum.moveTo(w);
    }

    /** The same for entries that start with the diagonal one, and include some of E. */
    private void finishBoundaryRow(int i, int from, int to) {
      shifted.reset(0, 1);
      shifted.addRow(a.columns, a.values, entries, from, to);
      for (int k = 0; k < a.area; k++) {
        shifted.values[k] *= -boundary.growth(i);
      }
      for (int k = 0; k < to - from; k++) {
        entries[k] = k;
      }
      builder.upper().addRow(shifted.columns, shifted.values, entries, 0, to - from);
      int end = 1;
      for (int k = 1; k < to - from; k++) {
        entries[end] = k;
        end += shifted.columns[k] >= a.rows ? 1 : 0;
      }
      sum.addProduct(1, shifted, entries, 0, end, p);
      sum.copyTo(builder.q());
      sum.addProduct(-1, shifted, entries, 0, 1, p);
      sum.addProduct(-0.5, shifted, entries, 1, end, p);
    }
  }
}
