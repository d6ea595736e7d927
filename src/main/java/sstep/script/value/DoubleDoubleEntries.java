package sstep.script.value;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.apfloat.Apfloat;
import sstep.precision.Arithmetic;
import sstep.precision.DecimalFormat;
import sstep.precision.DoubleDoubleFormat;
import sstep.precision.Exact;
import sstep.precision.GramFormat;
import sstep.precision.Sum;
import sstep.precision.SummationMethod;

/** Numbers in double-double. An operation errs by a few units of 2⁻¹⁰⁶, whatever the rounding. */
final class DoubleDoubleEntries extends Entries {
  private final SummationMethod summation;
  private final double[] hi;
  private final double[] lo;

  DoubleDoubleEntries(Arithmetic run, int size) {
    summation = run.rules().summation();
    hi = new double[size];
    lo = new double[size];
  }

  private static DoubleDoubleEntries of(Entries entries) {
    return (DoubleDoubleEntries) entries;
  }

  @Override
  GramFormat format() {
    return DoubleDoubleFormat.DD;
  }

  @Override
  int capacity() {
    return hi.length;
  }

  @Override
  double get(int i) {
    return hi[i];
  }

  double low(int i) {
    return lo[i];
  }

  private DD pair(int i) {
    return DD.ofSum(hi[i], lo[i]);
  }

  @Override
  Apfloat exact(int i) {
    return DecimalFormat.exactly(hi[i]).add(DecimalFormat.exactly(lo[i]));
  }

  @Override
  boolean isFinite(int i) {
    return Double.isFinite(hi[i]);
  }

  @Override
  void set(int i, double x) {
    hi[i] = x;
    lo[i] = 0;
  }

  /**
   * Pairs turn infinities into NaN, so {@code inFp64} stands in for a result that is not finite.
   */
  private void set(int i, DD x, double inFp64) {
    hi[i] = x.isFinite() ? x.hi() : inFp64;
    lo[i] = x.isFinite() ? x.lo() : 0;
  }

  @Override
  void convert(int to, Entries from, int i) {
    if (from instanceof BinaryEntries || !from.isFinite(i)) {
      set(to, from.get(i));
    } else {
      set(to, DD.from(new BigDecimal(from.exact(i).toString())), from.get(i));
    }
  }

  @Override
  void copy(int to, Entries from, int first, int count) {
    System.arraycopy(of(from).hi, first, hi, to, count);
    System.arraycopy(of(from).lo, first, lo, to, count);
  }

  @Override
  double compare(int i, Entries other, int j) {
    return hi[i] == of(other).hi[j] ? lo[i] - of(other).lo[j] : hi[i] - of(other).hi[j];
  }

  @Override
  void apply(Elementary op, int count, Entries a, int stepOfA, Entries b, int stepOfB) {
    for (int i = 0; i < count; i++) {
      DD x = of(a).pair(i * stepOfA);
      DD y = of(b).pair(i * stepOfB);
      DD result =
          switch (op) {
            case ADD -> x.add(y);
            case SUBTRACT -> x.subtract(y);
            case MULTIPLY -> x.multiply(y);
            case DIVIDE -> x.divide(y);
            case SQRT -> x.sqrt();
            case NEGATE -> x.negate();
          };
      set(i, result, op.inFp64(a.get(i * stepOfA), b.get(i * stepOfB)));
    }
  }

  @Override
  void dot(
      int to, Entries left, int firstOfX, int stepOfX, Entries right, int firstOfY, int count) {
    DoubleDoubleEntries x = of(left);
    DoubleDoubleEntries y = of(right);
    Sum sum = new Sum();
    for (int i = firstOfX, j = firstOfY; j < firstOfY + count; i += stepOfX, j++) {
      double product = x.hi[i] * y.hi[j];
      double cross = x.hi[i] * y.lo[j] + x.lo[i] * y.hi[j];
      sum.add(product, Exact.productError(x.hi[i], y.hi[j], product) + cross);
    }
    DD result = sum.value();
    if (summation == SummationMethod.EXACT && result.isFinite()) {
      BigDecimal exact = BigDecimal.ZERO;
      for (int k = 0; k < count; k++) {
        BigDecimal factor = x.pair(firstOfX + k * stepOfX).bigDecimalValue();
        exact = exact.add(factor.multiply(y.pair(firstOfY + k).bigDecimalValue()));
      }
      result = DD.from(exact);
    } else if (summation != SummationMethod.RECURSIVE && count > 0) {
      result =
          summation.sum(
              IntStream.range(0, count)
                  .mapToObj(k -> x.pair(firstOfX + k * stepOfX).multiply(y.pair(firstOfY + k)))
                  .toList(),
              DD::add,
              DD::negate);
    }
    set(to, result, Double.NaN);
  }
}
