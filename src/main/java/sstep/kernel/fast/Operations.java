package sstep.kernel.fast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns the calls of a space into operations on tiles. */
record Operations(Loops loops) {
  /** y = ax + by, where a vector with a zero coefficient is not read. */
  Operation update(double a, Column x, double b, Column y) {
    if (a == 0 && b == 0) {
      return Operation.rowwise(
          Kernel.UPDATE, List.of(), List.of(y), (tile, from, to, scratch) -> y.clear(from, to));
    }
    Column first = a == 0 ? y : x;
    Column second = b == 0 ? x : y;
    return Operation.rowwise(
        Kernel.UPDATE,
        first == second ? List.of(first) : List.of(x, y),
        List.of(y),
        (tile, from, to, scratch) -> loops.update(a, first, b, second, y, from, to));
  }

  Operation divide(Column x, double divisor, Column y) {
    return Operation.rowwise(
        Kernel.UPDATE,
        List.of(x),
        List.of(y),
        (tile, from, to, scratch) -> {
          scratch.reserve(1);
          Column divisors = scratch.slot(0, from);
          Arrays.fill(divisors.data, divisors.base + from, divisors.base + to, divisor);
          loops.divide(x, divisors, y, from, to);
        });
  }

  Operation divide(Column x, Column divisors, Column y) {
    return Operation.rowwise(
        Kernel.UPDATE,
        List.of(x, divisors),
        List.of(y),
        (tile, from, to, scratch) -> loops.divide(x, divisors, y, from, to));
  }

  Operation multiply(Column x, Column factors, Column y) {
    return Operation.rowwise(
        Kernel.UPDATE,
        List.of(x, factors),
        List.of(y),
        (tile, from, to, scratch) -> {
          for (int i = from; i < to; i++) {
            y.set(i, x.get(i) * factors.get(i));
          }
        });
  }

  /** One or two terms, in one pass over the matrix. */
  Operation product(Layout layout, Kernel kernel, Shift shift, List<Term> terms, int halo) {
    List<Column> spread = new ArrayList<>();
    List<Column> reads = new ArrayList<>();
    List<Column> writes = new ArrayList<>();
    for (Term term : terms) {
      spread.add(term.x());
      reads.addAll(term.x() == term.z() ? List.of(term.x()) : List.of(term.x(), term.z()));
      writes.add(term.out());
    }
    Term one = terms.get(0);
    Term other = terms.get(terms.size() - 1);
    boolean both = terms.size() == 2;
    Shift afterSlab = new Shift(shift.a(), -1, shift.scale());
    Operation.Body body =
        (tile, from, to, scratch) -> {
          Layout.Tile entries = layout.tile(tile);
          Slab slab = entries.slab();
          if (slab == null) {
            banded(shift, one, other, both, entries, from, to);
            return;
          }
          scratch.reserve(2);
          Term left = withSlab(slab, shift, one, scratch.slot(0, from), from, to);
          Term right = both ? withSlab(slab, shift, other, scratch.slot(1, from), from, to) : left;
          banded(afterSlab, left, right, both, entries, from, to);
        };
    return new Operation(kernel, spread, reads, writes, halo, body);
  }

  /** The term with slab·x − b·z, formed in a slot, in place of z. */
  private Term withSlab(Slab slab, Shift shift, Term term, Column slot, int from, int to) {
    if (shift.b() == 0) {
      slot.clear(from, to);
    } else {
      loops.update(-shift.b(), term.z(), 0, term.z(), slot, from, to);
    }
    slab.addProduct(term.x(), slot, from);
    return new Term(term.x(), slot, term.out());
  }

  private void banded(
      Shift shift, Term one, Term other, boolean both, Layout.Tile tile, int from, int to) {
    Diagonals diagonals = tile.diagonals();
    if (both) {
      loops.products(diagonals, shift, one, other, from, to);
    } else {
      loops.product(diagonals, shift, one, from, to);
    }
  }
}
