package sstep.factor;

import java.util.BitSet;

/** The signs and sizes of the pivots so far. */
final class PivotTally {
  final BitSet nullRows = new BitSet();
  int positive;
  int negative;

  /** The least magnitude of a pivot, and the greatest of a negative one, in the scaled matrix. */
  double least = Double.POSITIVE_INFINITY;

  double mostNegative;

  /** Counts a front's first pivots, which are in these rows of the matrix. */
  void add(Front front, int[] rows) {
    int i = 0;
    while (i < rows.length) {
      double inverse = front.inverse[i];
      if (front.coupling[i] != 0) {
        // The eigenvalues of the pair's inverse are mean ± radius.
        double mean = (inverse + front.inverse[i + 1]) / 2;
        double radius = StrictMath.hypot(inverse - mean, front.coupling[i]);
        add(1 / Math.max(mean + radius, Double.MIN_NORMAL));
        add(1 / Math.min(mean - radius, -Double.MIN_NORMAL));
        i++;
      } else if (inverse == 0) {
        nullRows.set(rows[i]);
        least = 0;
      } else {
        add(1 / inverse);
      }
      i++;
    }
  }

  private void add(double pivot) {
    if (pivot > 0) {
      positive++;
    } else {
      negative++;
      mostNegative = Math.max(mostNegative, -pivot);
    }
    least = Math.min(least, Math.abs(pivot));
  }

  void add(PivotTally other) {
    nullRows.or(other.nullRows);
    positive += other.positive;
    negative += other.negative;
    least = Math.min(least, other.least);
    mostNegative = Math.max(mostNegative, other.mostNegative);
  }

  Inertia inertia() {
    return new Inertia(positive, negative, nullRows.cardinality());
  }
}
