package sstep.factor;

import static sstep.kernel.fast.DenseLoops.STRIP;

import java.util.Arrays;
import sstep.kernel.fast.DenseLoops;

/**
 * Eliminates a panel of a front with 1 × 1 and 2 × 2 pivots, by the threshold test of Duff and Reid
 * (1983). Rows that have no stable pivot are left for the parent's front. A column is brought up to
 * date only when it is tried, so the rest of the front still gets one product for the whole panel.
 */
final class Pivoting {
  /** The largest multiplier that a pivot may give: the usual threshold of 0.01. */
  private static final double MOST_MULTIPLIER = 100;

  /**
   * A pivot is also stable if it changes no entry by more than this. Those of a semidefinite matrix
   * never do, however small they are.
   */
  private static final double HARMLESS_CHANGE = 4;

  /** A panel ends at the first whole strip after so many columns, for the faster code to resume. */
  private static final int LEAST_COLUMNS = 32;

  private final Front front;
  private final double[] scaledRow = new double[Front.PANEL];

  /** The columns of the row that is tried and of its partner. */
  private double[] first = {};

  private double[] second = {};

  /** The panel's first column, and the first that is not yet eliminated. */
  private int from;

  private int next;

  Pivoting(Front front) {
    this.front = front;
  }

  /** Returns the column after the panel: {@code start} itself if no row has a stable pivot. */
  int eliminatePanel(int start) {
    if (first.length < front.positions.length) {
      first = new double[front.positions.length];
      second = new double[front.positions.length];
    }
    from = start;
    next = start;
    int candidate = start;
    for (int failures = 0; failures < front.complete - next && !isFull(); candidate++) {
      candidate = candidate < next || candidate >= front.complete ? next : candidate;
      failures = tryPivot(candidate) ? 0 : failures + 1;
    }
    return next;
  }

  private boolean isFull() {
    return next - from >= Front.PANEL - 1 || (next - from >= LEAST_COLUMNS && next % STRIP == 0);
  }

  private boolean tryPivot(int c) {
    load(c, first);
    if (tryAlone(c, first)) {
      return true;
    }
    int partner = c;
    double largest = 0;
    for (int r = next; r < front.complete; r++) {
      if (r != c && Math.abs(first[r]) > largest) {
        largest = Math.abs(first[r]);
        partner = r;
      }
    }
    if (partner == c) {
      return false;
    }
    load(partner, second);
    return tryPair(c, partner) || tryAlone(partner, second);
  }

  private boolean tryAlone(int c, double[] column) {
    double pivot = Math.abs(column[c]);
    double largest = largest(column, c, c);
    boolean isNull = pivot <= front.negligible && largest <= MOST_MULTIPLIER * front.negligible;
    if (!(isNull
        || largest <= MOST_MULTIPLIER * pivot
        || largest * largest <= HARMLESS_CHANGE * pivot)) {
      return false;
    }
    swap(next, c);
    double inverse = isNull ? 0 : 1 / column[next];
    store(next, next + 1, column, inverse, column, 0);
    front.inverse[next] = inverse;
    front.coupling[next++] = 0;
    return true;
  }

  /** Takes only pairs with a clearly negative determinant, so each has one pivot of either sign. */
  private boolean tryPair(int c, int partner) {
    double a = first[c];
    double b = first[partner];
    double d = second[partner];
    double determinant = a * d - b * b;
    double inFirst = largest(first, c, partner);
    double inSecond = largest(second, c, partner);
    double most = MOST_MULTIPLIER * -determinant;
    if (!(determinant < -b * b / 2
        && Math.abs(b) > front.negligible
        && Math.abs(d) * inFirst + Math.abs(b) * inSecond <= most
        && Math.abs(b) * inFirst + Math.abs(a) * inSecond <= most)) {
      return false;
    }
    swap(next, c);
    swap(next + 1, partner == next ? c : partner);
    store(next, next + 2, first, d / determinant, second, -b / determinant);
    store(next + 1, next + 2, second, a / determinant, first, -b / determinant);
    front.inverse[next] = d / determinant;
    front.coupling[next++] = -b / determinant;
    front.inverse[next] = a / determinant;
    front.coupling[next++] = 0;
    return true;
  }

  /** Column c of what remains after the panel's pivots so far. */
  private void load(int c, double[] column) {
    int end = STRIP * Front.strips(front.rows);
    for (int r = next; r < end; r++) {
      column[r] = front.entries[r < c ? Front.at(c, r) : Front.at(r, c)];
    }
    for (int t = 0; t < next - from; t++) {
      scaledRow[t] = front.scaled[front.scaledAt(c, t)];
    }
    for (int r = next - next % STRIP; r < end; r += STRIP) {
      DenseLoops.addColumns(
          front.entries, Front.at(r, from), next - from, scaledRow, 0, column, r, 1);
    }
  }

  /** The largest of a column's remaining entries, but for two rows. */
  private double largest(double[] column, int skipped, int alsoSkipped) {
    double largest = 0;
    for (int r = next; r < front.rows; r++) {
      if (Math.abs(column[r]) > largest && r != skipped && r != alsoSkipped) {
        largest = Math.abs(column[r]);
      }
    }
    return largest;
  }

  /** Makes x column c of LD, and ax + by that of L, from row {@code below} on. */
  private void store(int c, int below, double[] x, double a, double[] y, double b) {
    int end = STRIP * Front.strips(front.rows);
    Arrays.fill(front.entries, Front.at(c - c % STRIP, c), Front.at(c, c), 0);
    for (int r = c; r < end; r++) {
      front.scaled[front.scaledAt(r, c - from)] = r < below ? 0 : x[r];
      front.entries[Front.at(r, c)] = r < below ? 0 : -(a * x[r] + b * y[r]);
    }
  }

  /** Exchanges rows and columns i and j, for i ≤ j. */
  private void swap(int i, int j) {
    if (i == j) {
      return;
    }
    front.isPermuted = true;
    double[] a = front.entries;
    for (int c = 0; c < i; c++) {
      exchange(a, Front.at(i, c), Front.at(j, c));
    }
    exchange(a, Front.at(i, i), Front.at(j, j));
    for (int r = i + 1; r < j; r++) {
      exchange(a, Front.at(r, i), Front.at(j, r));
    }
    for (int r = j + 1; r < front.rows; r++) {
      exchange(a, Front.at(r, i), Front.at(r, j));
    }
    for (int t = 0; t < next - from; t++) {
      exchange(front.scaled, front.scaledAt(i, t), front.scaledAt(j, t));
    }
    exchange(first, i, j);
    exchange(second, i, j);
    int position = front.positions[i];
    front.positions[i] = front.positions[j];
    front.positions[j] = position;
  }

  private static void exchange(double[] array, int i, int j) {
    double held = array[i];
    array[i] = array[j];
    array[j] = held;
  }
}
