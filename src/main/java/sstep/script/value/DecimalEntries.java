package sstep.script.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apfloat.Apfloat;
import sstep.precision.Arithmetic;
import sstep.precision.DecimalFormat;
import sstep.precision.GramFormat;
import sstep.precision.SummationMethod;

/** Numbers of {@code quad} or {@code digits:N}. */
final class DecimalEntries extends Entries {
  /** The largest power of ten. An exact sum has as many digits as its terms' exponents differ. */
  private static final int RANGE = 9999;

  private final DecimalFormat format;
  private final Arithmetic run;

  /** Each an Apfloat; or a Double, for an infinity or NaN, which Apfloat lacks. */
  private final Number[] numbers;

  DecimalEntries(DecimalFormat format, Arithmetic run, int size) {
    this.format = format;
    this.run = run;
    numbers = new Number[size];
    Arrays.fill(numbers, Apfloat.ZERO);
  }

  private static Number[] of(Entries entries) {
    return ((DecimalEntries) entries).numbers;
  }

  @Override
  GramFormat format() {
    return format;
  }

  @Override
  int capacity() {
    return numbers.length;
  }

  @Override
  double get(int i) {
    return Double.parseDouble(numbers[i].toString()); // Apfloat.doubleValue is inexact.
  }

  @Override
  Apfloat exact(int i) {
    return (Apfloat) numbers[i];
  }

  @Override
  boolean isFinite(int i) {
    return numbers[i] instanceof Apfloat;
  }

  @Override
  void set(int i, double x) {
    numbers[i] = Double.isFinite(x) ? round(DecimalFormat.exactly(x)) : Double.valueOf(x);
  }

  @Override
  void convert(int to, Entries from, int i) {
    numbers[to] = from.isFinite(i) ? round(from.exact(i)) : Double.valueOf(from.get(i));
  }

  @Override
  void copy(int to, Entries from, int first, int count) {
    System.arraycopy(of(from), first, numbers, to, count);
  }

  @Override
  double compare(int i, Entries other, int j) {
    Number x = numbers[i];
    Number y = of(other)[j];
    if (x instanceof Apfloat a && y instanceof Apfloat b) {
      return a.compareTo(b);
    }
    return standIn(x) == standIn(y) ? 0 : standIn(x) - standIn(y);
  }

  @Override
  void apply(Elementary op, int count, Entries a, int stepOfA, Entries b, int stepOfB) {
    for (int i = 0; i < count; i++) {
      Number x = of(a)[i * stepOfA];
      Number y = of(b)[i * stepOfB];
      double special = op.inFp64(standIn(x), standIn(y));
      if (x instanceof Apfloat p && y instanceof Apfloat q && Double.isFinite(special)) {
        numbers[i] = inRange(apply(op, p, q));
      } else {
        set(i, special);
      }
    }
  }

  private Apfloat apply(Elementary op, Apfloat x, Apfloat y) {
    return switch (op) {
      case ADD -> round(x.add(y));
      case SUBTRACT -> round(x.subtract(y));
      case MULTIPLY -> round(x.multiply(y));
      case DIVIDE -> format.divide(x, y, run);
      case SQRT -> format.sqrt(x, run);
      case NEGATE -> x.negate();
    };
  }

  @Override
  void dot(int to, Entries x, int firstOfX, int stepOfX, Entries y, int firstOfY, int count) {
    SummationMethod summation = run.rules().summation();
    boolean exact = summation == SummationMethod.EXACT;
    List<Apfloat> terms = new ArrayList<>();
    double special = 0;
    for (int k = 0; k < count; k++) {
      Number a = of(x)[firstOfX + k * stepOfX];
      Number b = of(y)[firstOfY + k];
      if (a instanceof Apfloat p && b instanceof Apfloat q) {
        terms.add(exact ? p.multiply(q) : round(p.multiply(q)));
      } else {
        special += standIn(a) * standIn(b);
      }
    }
    if (special != 0 || count == 0) {
      set(to, special);
    } else {
      Apfloat sum =
          summation.sum(terms, (a, b) -> exact ? a.add(b) : round(a.add(b)), Apfloat::negate);
      numbers[to] = inRange(round(sum));
    }
  }

  /** A double that behaves like x beside an infinity, a NaN or a zero divisor. */
  private static double standIn(Number x) {
    return x instanceof Apfloat finite ? finite.signum() : x.doubleValue();
  }

  private Apfloat round(Apfloat x) {
    return format.round(x, run);
  }

  private static Number inRange(Apfloat x) {
    if (x.signum() == 0 || x.scale() < -RANGE) {
      return Apfloat.ZERO;
    }
    return x.scale() > RANGE ? Double.valueOf(x.signum() * Double.POSITIVE_INFINITY) : x;
  }
}
