package sstep.script.value;

import org.apfloat.Apfloat;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Arithmetic;
import sstep.precision.DecimalFormat;
import sstep.precision.Format;
import sstep.precision.GramFormat;

/**
 * An array of numbers in one format, which starts as zeros. Each operation stores its result here,
 * and takes operands of this format.
 */
abstract sealed class Entries permits BinaryEntries, DoubleDoubleEntries, DecimalEntries {
  /** The variables that hold this array. If there is one, it may change the array in place. */
  int holders;

  /** {@code run} gives the rounding, the summation and the stream of stochastic rounding. */
  static Entries of(GramFormat format, Arithmetic run, int size) {
    if (format instanceof Format binary) {
      return new BinaryEntries(run.in(binary), new double[size]);
    }
    return format instanceof DecimalFormat decimal
        ? new DecimalEntries(decimal, run, size)
        : new DoubleDoubleEntries(run, size);
  }

  abstract GramFormat format();

  abstract int capacity();

  /** The nearest double. */
  abstract double get(int i);

  /** Entry i exactly, if it is finite. */
  abstract Apfloat exact(int i);

  abstract boolean isFinite(int i);

  /** Stores a double, rounded. */
  abstract void set(int i, double x);

  /** Stores entry i of an array of any format, rounded. */
  abstract void convert(int to, Entries from, int i);

  abstract void copy(int to, Entries from, int first, int count);

  /**
   * Negative, zero or positive as entry i is below, at or above the other's j; NaN if either is.
   */
  abstract double compare(int i, Entries other, int j);

  /** The first entries from those of a and b. A step of 0 repeats an operand's first entry. */
  abstract void apply(Elementary op, int count, Entries a, int stepOfA, Entries b, int stepOfB);

  /** Entry {@code to} is the dot product of a row or column of x with a column of y. */
  abstract void dot(
      int to, Entries x, int firstOfX, int stepOfX, Entries y, int firstOfY, int count);

  /** Entries from {@code first} are the product of a sparse matrix with those of x from there. */
  void multiply(SymmetricMatrix pattern, Entries values, Entries x, int first, Entries gathered) {
    int[] start = pattern.rowStart();
    for (int i = 0; i < pattern.n(); i++) {
      for (int k = start[i]; k < start[i + 1]; k++) {
        gathered.copy(k - start[i], x, first + pattern.columns()[k], 1);
      }
      dot(first + i, values, start[i], 1, gathered, 0, start[i + 1] - start[i]);
    }
  }
}
