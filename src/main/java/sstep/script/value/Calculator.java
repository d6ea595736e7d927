package sstep.script.value;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Arithmetic;
import sstep.precision.DecimalFormat;
import sstep.precision.Format;
import sstep.precision.GramFormat;
import sstep.script.value.Value.Kind;
import sstep.script.value.Value.LongSide;
import sstep.support.InputException;

/** Makes the values of one run, brings them to a common format, and works entry by entry. */
public final class Calculator {
  private static final Arithmetic FP64 = Arithmetic.nearest(Format.FP64);

  private final Arithmetic run;
  private final GramFormat plain;
  private final Effort effort;
  private boolean comparedNaN;

  /**
   * Under the rules of a run's arithmetic.
   *
   * @param plain in which values without a format are computed, always to nearest
   */
  public Calculator(Arithmetic run, GramFormat plain, Effort effort) {
    this.run = run;
    this.plain = plain;
    this.effort = effort;
  }

  /** For measuring, which has no limit and always rounds to nearest. */
  public static Calculator forMeasuring() {
    return new Calculator(FP64, Format.FP64, Effort.unlimited());
  }

  public Effort effort() {
    return effort;
  }

  /** Whether a comparison has met a NaN, which may be why a loop has ended. */
  public boolean hasComparedNaN() {
    return comparedNaN;
  }

  /** Zeros in the format of another value. */
  Entries entriesLike(Value like, long size) {
    return entries(like.stored().format(), like.kind, size);
  }

  private Entries entries(GramFormat format, Kind kind, long size) {
    effort.allocate(size, format);
    return Entries.of(format, kind == Kind.FORMATTED ? run : FP64, (int) size);
  }

  /** An empty matrix is charged for its other side, along which functions still loop. */
  private static long room(int rows, int columns) {
    return Math.max((long) rows * columns, Math.max(rows, columns));
  }

  /** Zeros in the format of another value, and with its depth. */
  Value like(Value like, int rows, int columns) {
    Entries zeros = entriesLike(like, room(rows, columns));
    return new Value(zeros, rows, columns, like.kind, LongSide.NONE, 0).after(like);
  }

  public Value number(double x) {
    return matrix(1, 1, i -> x);
  }

  /** A matrix without a format, from its entries down the columns. */
  public Value matrix(int rows, int columns, IntToDoubleFunction entry) {
    return filled(plain, Kind.PLAIN, rows, columns, entry);
  }

  /** Likewise in a format, to which the entries are rounded. */
  public Value matrix(GramFormat format, int rows, int columns, IntToDoubleFunction entry) {
    return filled(format, Kind.FORMATTED, rows, columns, entry);
  }

  public Value truth(boolean holds) {
    return mask(1, 1, i -> holds);
  }

  public Value mask(int rows, int columns, IntPredicate holds) {
    return filled(plain, Kind.LOGICAL, rows, columns, i -> holds.test(i) ? 1 : 0);
  }

  private Value filled(GramFormat format, Kind kind, int rows, int columns, IntToDoubleFunction f) {
    Entries entries = entries(format, kind, room(rows, columns));
    for (int i = 0; i < rows * columns; i++) {
      entries.set(i, f.applyAsDouble(i));
    }
    return new Value(entries, rows, columns, kind, LongSide.NONE, 0);
  }

  /** A column of the problem, which is rounded to nearest whatever the run's rounding is. */
  public Value given(GramFormat format, int rows, IntToDoubleFunction entry) {
    Arithmetic nearest = Arithmetic.nearest(Format.FP64.withSubnormals(run.rules().subnormals()));
    Entries rounded =
        new Calculator(nearest, plain, Effort.unlimited()).matrix(format, rows, 1, entry).entries();
    Entries entries = Entries.of(format, run, rows);
    entries.copy(0, rounded, 0, rows);
    return new Value(entries, rows, 1, Kind.FORMATTED, LongSide.NONE, 0);
  }

  /** A vector that another calculator has made, for use under this one's rules. */
  public Value copyOf(Value x) {
    Entries entries = Entries.of(x.entries().format(), run, x.size());
    entries.copy(0, x.entries(), 0, x.size());
    return new Value(entries, x.rows, x.columns, x.kind, LongSide.ROWS, 0);
  }

  /** A vector with an entry for each row of A. */
  public Value vector(GramFormat format, double[] x) {
    Entries entries = given(format, x.length, i -> x[i]).entries();
    return new Value(entries, x.length, 1, Kind.FORMATTED, LongSide.ROWS, 0);
  }

  public Value sparse(GramFormat format, SymmetricMatrix a) {
    Entries nonzeros = given(format, a.nonzeros(), k -> a.values()[k]).entries();
    return new Value(nonzeros, a.n(), a.n(), Kind.FORMATTED, LongSide.ROWS, 0, a);
  }

  /** X rounded to a format. */
  public Value to(GramFormat format, Value x) {
    return converted(format, Kind.FORMATTED, x);
  }

  private Value converted(GramFormat format, Kind kind, Value x) {
    Entries from = x.stored();
    boolean same = from.format().equals(format);
    if (same && x.kind == kind) {
      return x;
    }
    int size = x.pattern == null ? x.size() : x.pattern.nonzeros();
    Entries entries = entries(format, kind, size);
    if (same) {
      entries.copy(0, from, 0, size);
    }
    for (int i = 0; i < size && !same; i++) {
      entries.convert(i, from, i);
    }
    return new Value(entries, x.rows, x.columns, kind, x.longSide, x.depth, x.pattern);
  }

  /** X in the format in which it meets the other: the wider one, if both have one. */
  Value meeting(Value x, Value other) {
    if (other.kind.compareTo(x.kind) < 0) {
      return x;
    }
    GramFormat format = other.stored().format();
    return converted(
        x.kind == Kind.FORMATTED ? wider(x.stored().format(), format) : format, other.kind, x);
  }

  /** Of fp16 and bf16 neither holds the other, so they meet in fp32. */
  private static GramFormat wider(GramFormat a, GramFormat b) {
    if (a instanceof Format x && b instanceof Format y) {
      Format both = Format.FP32.holds(x) && Format.FP32.holds(y) ? Format.FP32 : Format.FP64;
      return x.holds(y) && y.holds(x) ? first(x, y) : x.holds(y) ? x : y.holds(x) ? y : both;
    }
    return a.bits() == b.bits() ? first(a, b) : a.bits() > b.bits() ? a : b;
  }

  /** Of two names for one format, such as quad and digits:34, the same one in either order. */
  private static GramFormat first(GramFormat a, GramFormat b) {
    return a.equals(b) || a.label().compareTo(b.label()) <= 0 ? a : b;
  }

  /** A mask as numbers. */
  public Value numeric(Value x) {
    return x.kind == Kind.LOGICAL ? converted(plain, Kind.PLAIN, x) : x;
  }

  /**
   * A matrix in the format of another, whose entry i is its entry {@code source(i)}, or 0 for −1.
   */
  public Value gather(Value x, int rows, int columns, Source source) {
    Value result = like(x, rows, columns);
    Entries to = result.entries();
    Entries from = x.entries();
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        int k = source.of(i, j);
        if (k >= 0) {
          to.copy(j * rows + i, from, k, 1);
        }
      }
    }
    return result;
  }

  /** Where entry (i, j) comes from. */
  @FunctionalInterface
  public interface Source {
    int of(int i, int j);
  }

  public Value transpose(Value x) {
    if (x.pattern != null) {
      return x;
    }
    Value moved = x.isVector() ? x : gather(x, x.columns, x.rows, (i, j) -> i * x.rows + j);
    return new Value(moved.entries(), x.columns, x.rows, x.kind, x.longSide.transposed(), x.depth);
  }

  /** Two operands in one format. Each is a scalar, or has the shape of the result. */
  private record Operands(Value a, Value b, int rows, int columns) {
    int ofA(int i) {
      return a.isScalar() ? 0 : i;
    }

    int ofB(int i) {
      return b.isScalar() ? 0 : i;
    }

    Value from(Value result) {
      return result.after(a).after(b);
    }
  }

  private Operands operands(Value a, Value b) {
    if ((a.rows != b.rows && a.rows != 1 && b.rows != 1)
        || (a.columns != b.columns && a.columns != 1 && b.columns != 1)) {
      throw new InputException(
          "the shapes %s and %s do not fit entry by entry".formatted(a.shape(), b.shape()));
    }
    int rows = a.rows == 1 ? b.rows : a.rows;
    int columns = a.columns == 1 ? b.columns : a.columns;
    return new Operands(
        expanded(numeric(meeting(a, b)), rows, columns),
        expanded(numeric(meeting(b, a)), rows, columns),
        rows,
        columns);
  }

  private Value expanded(Value x, int rows, int columns) {
    return x.isScalar() || (x.rows == rows && x.columns == columns)
        ? x
        : gather(x, rows, columns, (i, j) -> j % x.columns * x.rows + i % x.rows);
  }

  public Value apply(Elementary op, Value a, Value b) {
    if (b.pattern != null && a.pattern == null && op == Elementary.MULTIPLY) {
      return apply(op, b, a);
    }
    boolean scaling = b.isScalar() && (op == Elementary.MULTIPLY || op == Elementary.DIVIDE);
    if (a.pattern != null && (scaling || op == Elementary.NEGATE)) {
      Value scaled = apply(op, a.nonzeros(), scaling ? b : a.nonzeros());
      return new Value(
          scaled.entries(), a.rows, a.columns, a.kind, a.longSide, scaled.depth, a.pattern);
    }
    Operands x = operands(a, b);
    Value result = like(x.a, x.rows, x.columns);
    result.entries().apply(op, result.size(), x.a.entries(), x.ofA(1), x.b.entries(), x.ofB(1));
    return x.from(result);
  }

  public Value apply(Elementary op, Value x) {
    return apply(op, x, x);
  }

  /** A function that is computed in fp64, and then rounded to the operands' format. */
  public Value viaFp64(DoubleBinaryOperator f, Value a, Value b) {
    Operands x = operands(a, b);
    Value result = like(x.a, x.rows, x.columns);
    for (int i = 0; i < result.size(); i++) {
      result.entries().set(i, f.applyAsDouble(x.a.get(x.ofA(i)), x.b.get(x.ofB(i))));
    }
    return x.from(result);
  }

  /** {@code holds} is given a number with the sign of a − b, or NaN. */
  public Value compare(DoublePredicate holds, Value a, Value b) {
    Operands x = operands(a, b);
    return x.from(mask(x.rows, x.columns, i -> holds.test(order(x, i))));
  }

  private double order(Operands x, int i) {
    double order = x.a.entries().compare(x.ofA(i), x.b.entries(), x.ofB(i));
    comparedNaN |= Double.isNaN(order);
    return order;
  }

  /** The larger of each pair for a sign of 1, or the smaller for −1. A NaN gives way. */
  public Value extreme(int sign, Value a, Value b) {
    Operands x = operands(a, b);
    Value result = like(x.a, x.rows, x.columns);
    for (int i = 0; i < result.size(); i++) {
      double order = sign * order(x, i);
      boolean second = order < 0 || (Double.isNaN(order) && Double.isNaN(x.a.get(x.ofA(i))));
      result.entries().copy(i, (second ? x.b : x.a).entries(), second ? x.ofB(i) : x.ofA(i), 1);
    }
    return x.from(result);
  }

  public Value abs(Value x) {
    return extreme(1, x, apply(Elementary.NEGATE, x));
  }

  public Value nonzero(Value x) {
    return x.kind == Kind.LOGICAL ? x : compare(order -> order != 0, x, number(0));
  }

  /** a .^ b. A whole power is taken by squaring, and a half by the square root. */
  public Value power(Value a, Value b) {
    double exponent = b.isScalar() ? b.get(0) : Double.NaN;
    Value base = numeric(meeting(a, b)).after(b);
    if (exponent == 0.5) {
      return apply(Elementary.SQRT, base);
    }
    if (exponent != (int) exponent || exponent == 0 || base.kind != Kind.FORMATTED) {
      return viaFp64(StrictMath::pow, a, b);
    }
    long count = (long) Math.abs(exponent);
    Value power = base;
    for (long bit = Long.highestOneBit(count) >> 1; bit > 0; bit >>= 1) {
      power = apply(Elementary.MULTIPLY, power, power);
      power = (count & bit) == 0 ? power : apply(Elementary.MULTIPLY, power, base);
    }
    return exponent > 0 ? power : apply(Elementary.DIVIDE, number(1), power);
  }

  /** The distance from each |x| to the next larger number of its format. */
  public Value spacing(Value x) {
    GramFormat format = x.format().orElse(Format.FP64);
    if (format instanceof DecimalFormat decimal) {
      Value size = viaFp64((a, b) -> Math.floor(StrictMath.log10(Math.abs(a))), x, x);
      Value leading = viaFp64(StrictMath::pow, number(10), size);
      return apply(
          Elementary.MULTIPLY,
          leading,
          power(to(format, number(10)), number(1 - decimal.digits())));
    }
    double least = format instanceof Format binary ? binary.smallestNormal() : Double.MIN_NORMAL;
    return viaFp64(
        (a, b) ->
            Double.isFinite(a)
                ? Math.scalb(
                    1.0, Math.getExponent(Math.max(Math.abs(a), least)) + 1 - (int) format.bits())
                : Double.NaN,
        x,
        x);
  }
}
