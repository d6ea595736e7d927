package sstep.basis;

import java.util.Optional;
import sstep.basis.Recurrence.Step;
import sstep.precision.Arithmetic;

/**
 * The shape of one s-step basis Y: {@code left} columns of the recurrence from one vector, then
 * {@code right} columns from another. Always {@code left >= right}; {@code right} may be 0.
 *
 * @param window present if the second part is not built, but is CG's last residuals, newest first.
 *     They meet this recurrence, except that A times the first also has A times Y's first column.
 */
public record Block(Recurrence recurrence, int left, int right, Optional<Recurrence> window) {
  public static final int LARGEST_S = 64;

  public Block(Recurrence recurrence, int left, int right) {
    this(recurrence, left, right, Optional.empty());
  }

  /** The columns that are Krylov sequences, which come first. */
  public Block sequences() {
    return window.isEmpty() ? this : new Block(recurrence, left, 0);
  }

  public int columns() {
    return left + right;
  }

  /** The products with A that building Y takes. */
  public int products() {
    return left - 1 + (window.isEmpty() ? Math.max(right - 1, 0) : 0);
  }

  /** Entry (i, j) of B, where A·Y = Y·B but for the last column of each part, which is zero. */
  public double entry(int i, int j) {
    int first = j < left ? 0 : left;
    int last = j < left ? left - 1 : columns() - 1;
    if (window.isPresent() && j == left && j != last && i < left) {
      return entry(i, 0);
    }
    if (j == last || i < first || Math.abs(i - j) > 1) {
      return 0;
    }
    Step step = (j < left ? recurrence : window.orElse(recurrence)).step(j - first);
    return i < j ? step.b() : i == j ? step.a() : step.g();
  }

  /** B·c: the coordinates of A·Y·c. */
  public double[] times(double[] c, Arithmetic arithmetic) {
    double[] product = new double[columns()];
    double[] row = new double[4];
    double[] taken = new double[4];
    for (int i = 0; i < product.length; i++) {
      int count = 0;
      for (int j = Math.max(i - 1, 0); j <= Math.min(i + 1, product.length - 1); j++) {
        row[count] = entry(i, j);
        taken[count++] = c[j];
      }
      if (window.isPresent() && i < 2 && i + 1 < left) {
        row[count] = entry(i, left);
        taken[count++] = c[left];
      }
      product[i] = arithmetic.dot(row, taken, count);
    }
    return product;
  }

  /** The coordinates of column j itself. */
  public double[] unit(int j) {
    double[] unit = new double[columns()];
    unit[j] = 1;
    return unit;
  }
}
