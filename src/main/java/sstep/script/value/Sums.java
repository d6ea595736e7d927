package sstep.script.value;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import sstep.matrix.SymmetricMatrix;
import sstep.script.value.Value.LongSide;
import sstep.support.InputException;

/** Products of matrices, and whatever else runs down a column. These are the reductions. */
public final class Sums {
  private final Calculator calculator;

  public Sums(Calculator calculator) {
    this.calculator = calculator;
  }

  /** a * b. */
  public Value times(Value a, Value b) {
    if (a.isScalar() != b.isScalar() || (a.isScalar() && a.pattern == null && b.pattern == null)) {
      return calculator.apply(Elementary.MULTIPLY, a, b);
    }
    requireFit(a.columns == b.rows, a.shape(), b);
    if (a.pattern != null) {
      return sparseTimes(a, b);
    }
    return b.pattern != null
        ? calculator.transpose(sparseTimes(b, calculator.transpose(a)))
        : product(a, false, b);
  }

  /** a' * b. If they are equal, one triangle is computed, so that the result is symmetric. */
  public Value transposeTimes(Value a, Value b) {
    boolean scaling = (a.isScalar() || b.isScalar()) && a.rows != b.rows;
    if (scaling || a.pattern != null || b.pattern != null) {
      return times(calculator.transpose(a), b);
    }
    requireFit(a.rows == b.rows, a.columns + "-by-" + a.rows, b);
    return product(a, true, b);
  }

  private Value product(Value a, boolean transposed, Value b) {
    Value x = calculator.numeric(calculator.meeting(a, b));
    Value y = calculator.numeric(calculator.meeting(b, a));
    int m = transposed ? x.columns : x.rows;
    calculator.effort().spend((double) m * y.size(), x.entries().format());
    Entries product = calculator.entriesLike(x, (long) m * y.columns);
    boolean symmetric = transposed && m > 1 && areEqual(x, y);
    int nextRow = transposed ? x.rows : 1;
    int alongRow = transposed ? 1 : x.rows;
    for (int j = 0; j < y.columns; j++) {
      for (int i = 0; i < m; i++) {
        if (symmetric && i < j) {
          product.copy(j * m + i, product, i * m + j, 1);
        } else {
          product.dot(
              j * m + i, x.entries(), i * nextRow, alongRow, y.entries(), j * y.rows, y.rows);
        }
      }
    }
    LongSide ofX = transposed ? x.longSide.transposed() : x.longSide;
    LongSide side =
        ofX == LongSide.ROWS ? ofX : y.longSide == LongSide.COLUMNS ? y.longSide : LongSide.NONE;
    boolean overA = ofX == LongSide.COLUMNS || y.longSide == LongSide.ROWS;
    return new Value(
        product, m, y.columns, x.kind, side, depthOfSum(overA, Math.max(x.depth, y.depth)));
  }

  private static void requireFit(boolean fits, String left, Value right) {
    if (!fits) {
      throw new InputException(
          "a %s matrix cannot multiply a %s one; is a ' missing, or is .* meant?"
              .formatted(left, right.shape()));
    }
  }

  /** Whether two matrices have the same shape and entries. */
  public boolean areEqual(Value a, Value b) {
    Entries x = calculator.meeting(a, b).entries();
    Entries y = calculator.meeting(b, a).entries();
    boolean equal = a.rows == b.rows && a.columns == b.columns;
    for (int i = 0; equal && i < a.size(); i++) {
      equal = x.compare(i, y, i) == 0;
    }
    return equal;
  }

  /** Of a sum down each column. */
  private long depthOfSum(Value x) {
    return depthOfSum(x.longSide == LongSide.ROWS, x.depth);
  }

  private long depthOfSum(boolean overA, long depth) {
    return overA ? calculator.effort().reduce(depth) : depth;
  }

  private Value sparseTimes(Value a, Value b) {
    SymmetricMatrix pattern = Objects.requireNonNull(a.pattern);
    Value x = calculator.meeting(b, a);
    Entries nonzeros = calculator.meeting(a, b).stored();
    calculator.effort().spend((double) pattern.nonzeros() * x.columns, nonzeros.format());
    calculator.effort().countMatvecs(x.columns);
    Entries product = calculator.entriesLike(x, x.size());
    Entries gathered = calculator.entriesLike(x, x.rows);
    for (int j = 0; j < x.columns; j++) {
      product.multiply(pattern, nonzeros, x.entries(), j * x.rows, gathered);
    }
    return new Value(product, x.rows, x.columns, x.kind, LongSide.ROWS, Math.max(a.depth, x.depth));
  }

  /** The dot product of each column of a with that of b, as a row. */
  public Value dots(Value a, Value b) {
    if (a.rows != b.rows || a.columns != b.columns) {
      throw new InputException("the shapes %s and %s differ".formatted(a.shape(), b.shape()));
    }
    Value x = calculator.numeric(calculator.meeting(a, b));
    Value y = calculator.numeric(calculator.meeting(b, a));
    calculator.effort().spend(x.size(), x.entries().format());
    Value result = perColumn(x, x.after(y));
    for (int j = 0; j < x.columns; j++) {
      result.entries().dot(j, x.entries(), j * x.rows, 1, y.entries(), j * x.rows, x.rows);
    }
    return result;
  }

  /** Zeros in the format of x, for a result of each column of {@code source}. */
  private Value perColumn(Value x, Value source) {
    LongSide side = source.longSide == LongSide.COLUMNS ? LongSide.COLUMNS : LongSide.NONE;
    Entries zeros = calculator.entriesLike(x, x.columns);
    return new Value(zeros, 1, x.columns, x.kind, side, depthOfSum(source));
  }

  /** The sum of each column, as a row. */
  public Value sums(Value x) {
    return dots(x, calculator.matrix(x.rows, x.columns, i -> 1));
  }

  /** The running sums or products down each column. */
  public Value running(Elementary op, Value matrix) {
    Value x = calculator.numeric(matrix);
    Value result = calculator.like(x, x.rows, x.columns);
    Value sofar = x;
    for (int i = 0; i < x.rows; i++) {
      int row = i;
      Value next = calculator.gather(x, 1, x.columns, (k, j) -> j * x.rows + row);
      sofar = i == 0 ? next : calculator.apply(op, sofar, next);
      for (int j = 0; j < x.columns; j++) {
        result.entries().copy(j * x.rows + i, sofar.entries(), j, 1);
      }
    }
    return new Value(result.entries(), x.rows, x.columns, x.kind, x.longSide, depthOfSum(x));
  }

  /** The largest of each column for a sign of 1, or the least for −1; and the row of each. */
  public Value[] extremes(int sign, Value x) {
    if (x.rows == 0) {
      return new Value[] {x, x};
    }
    Entries entries = x.entries();
    calculator.effort().spend(x.size(), entries.format());
    Value result = perColumn(x, x);
    int[] rows = new int[x.columns];
    for (int j = 0; j < x.columns; j++) {
      int best = j * x.rows;
      for (int k = best + 1; k < (j + 1) * x.rows; k++) {
        boolean isNaN = entries.compare(best, entries, best) != 0;
        best = isNaN || sign * entries.compare(k, entries, best) > 0 ? k : best;
      }
      result.entries().copy(j, entries, best, 1);
      rows[j] = best - j * x.rows + 1;
    }
    return new Value[] {result, calculator.matrix(1, x.columns, j -> rows[j]).after(result)};
  }

  /** Each column in ascending order for a sign of 1, or descending for −1; and the old rows. */
  public Value[] sorted(int sign, Value x) {
    if (!x.isFinite()) {
      throw new Breakdown("a number to be sorted is not finite");
    }
    Entries entries = x.entries();
    calculator.effort().spend(x.size() * Math.log(2.0 + x.rows), entries.format());
    int[][] order = new int[x.columns][];
    Arrays.setAll(
        order,
        j ->
            IntStream.range(j * x.rows, (j + 1) * x.rows)
                .boxed()
                .sorted((a, b) -> sign * (int) Math.signum(entries.compare(a, entries, b)))
                .mapToInt(k -> k)
                .toArray());
    return new Value[] {
      calculator.gather(x, x.rows, x.columns, (i, j) -> order[j][i]),
      calculator.matrix(x.rows, x.columns, k -> order[k / x.rows][k % x.rows] % x.rows + 1).after(x)
    };
  }
}
