package sstep.script.value;

import java.util.Arrays;
import org.apfloat.Apfloat;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Arithmetic;
import sstep.precision.DecimalFormat;
import sstep.precision.GramFormat;
import sstep.precision.SummationMethod;

/** Numbers of fp64 or a narrower format. */
final class BinaryEntries extends Entries {
  private final Arithmetic arithmetic;
  private final double[] numbers;

  BinaryEntries(Arithmetic arithmetic, double[] numbers) {
    this.arithmetic = arithmetic;
    this.numbers = numbers;
  }

  private static double[] of(Entries entries) {
    return ((BinaryEntries) entries).numbers;
  }

  @Override
  GramFormat format() {
    return arithmetic.format();
  }

  @Override
  int capacity() {
    return numbers.length;
  }

  @Override
  double get(int i) {
    return numbers[i];
  }

  @Override
  Apfloat exact(int i) {
    return DecimalFormat.exactly(numbers[i]);
  }

  @Override
  boolean isFinite(int i) {
    return Double.isFinite(numbers[i]);
  }

  @Override
  void set(int i, double x) {
    numbers[i] = arithmetic.round(x);
  }

  @Override
  void convert(int to, Entries from, int i) {
    if (from instanceof BinaryEntries || !from.isFinite(i)) {
      set(to, from.get(i));
    } else if (from instanceof DoubleDoubleEntries pairs) {
      numbers[to] = arithmetic.round(pairs.get(i), pairs.low(i));
    } else {
      numbers[to] = DecimalFormat.toBinary(from.exact(i), arithmetic);
    }
  }

  @Override
  void copy(int to, Entries from, int first, int count) {
    if (count == 1) {
      numbers[to] = of(from)[first];
    } else {
      System.arraycopy(of(from), first, numbers, to, count);
    }
  }

  @Override
  double compare(int i, Entries other, int j) {
    return numbers[i] == of(other)[j] ? 0 : numbers[i] - of(other)[j];
  }

  @Override
  void apply(Elementary op, int count, Entries a, int stepOfA, Entries b, int stepOfB) {
    double[] left = of(a);
    double[] right = of(b);
    for (int i = 0; i < count; i++) {
      double x = left[i * stepOfA];
      double y = right[i * stepOfB];
      numbers[i] =
          switch (op) {
            case ADD -> arithmetic.add(x, y);
            case SUBTRACT -> arithmetic.subtract(x, y);
            case MULTIPLY -> arithmetic.multiply(x, y);
            case DIVIDE -> arithmetic.divide(x, y);
            case SQRT -> arithmetic.sqrt(x);
            case NEGATE -> -x;
          };
    }
  }

  @Override
  void dot(int to, Entries x, int firstOfX, int stepOfX, Entries y, int firstOfY, int count) {
    double[] left = of(x);
    double[] right = of(y);
    if (arithmetic.rules().summation() == SummationMethod.RECURSIVE) {
      double sum = 0;
      for (int k = 0; k < count; k++) {
        sum =
            arithmetic.add(
                sum, arithmetic.multiply(left[firstOfX + k * stepOfX], right[firstOfY + k]));
      }
      numbers[to] = sum;
    } else {
      double[] row = new double[count];
      Arrays.setAll(row, k -> left[firstOfX + k * stepOfX]);
      numbers[to] = arithmetic.dot(row, from(y, firstOfY, count), count);
    }
  }

  @Override
  void multiply(SymmetricMatrix pattern, Entries values, Entries x, int first, Entries gathered) {
    int[] start = pattern.rowStart();
    double[] column = from(x, first, pattern.n());
    for (int i = 0; i < pattern.n(); i++) {
      numbers[first + i] =
          arithmetic.sparseDot(of(values), pattern.columns(), start[i], start[i + 1], column);
    }
  }

  private static double[] from(Entries entries, int first, int count) {
    return first == 0 ? of(entries) : Arrays.copyOfRange(of(entries), first, first + count);
  }
}
