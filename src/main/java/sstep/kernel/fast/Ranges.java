package sstep.kernel.fast;

import static sstep.kernel.fast.Loops.LANES;

import java.util.Objects;

/**
 * Checks, once for each call, all that a SIMD loop will read and write. The launcher turns off the
 * Vector API's own check of every access, which costs too much; without either, a wrong index would
 * read a wrong number with no error.
 */
public final class Ranges {
  private Ranges() {}

  public static void check(Column x, int from, int to) {
    check(x.data, x.base, from, to);
  }

  public static void check(Span span, int from, int to) {
    for (int k = 0; k < span.data.length; k++) {
      check(span.data[k], span.bases[k], from, to);
    }
  }

  public static void check(Diagonals diagonals, Term term, int from, int to) {
    for (int k = diagonals.first; k < diagonals.end; k++) {
      check(diagonals.data[k], diagonals.bases[k], from, to);
      check(term.x().data, term.x().base + diagonals.offsets[k], from, to);
    }
    check(term.x(), from, to);
    check(term.z(), from, to);
    check(term.out(), from, to);
  }

  /** A column of a panel, and the work space up to its norm. */
  public static void check(GramPanel panel, int column) {
    check(panel.data[column], panel.starts[column], 0, panel.rows);
    check(panel.work, GramPanel.NORMS, 0, LANES * (column + 1));
  }

  /** A 2 × 2 tile of the Gram matrix, whose four sums have a high and a low part. */
  public static void check(
      GramPanel panel, int row0, int row1, int column0, int column1, int sums) {
    check(panel, row0);
    check(panel, row1);
    check(panel, column0);
    check(panel, column1);
    check(panel.work, sums, 0, 8 * LANES);
  }

  public static void check(double[] data, int base, int from, int to) {
    if (from < to) {
      Objects.checkFromToIndex(base + from, base + to, data.length);
    }
  }
}
