package sstep.matrix;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import sstep.support.InputException;
import sstep.support.Memory;

/** A sparse symmetric matrix in compressed rows, both triangles stored. Its arrays never change. */
public final class SymmetricMatrix implements MatrixSource {
  private static final int MOST_ENTRIES = Integer.MAX_VALUE - 8;

  private final int[] rowStart;
  private final int[] columns;
  private final double[] values;
  private final @Nullable NearlySymmetric given;

  /** Adopts arrays that already meet the contract of {@link MatrixSource}. */
  public SymmetricMatrix(int[] rowStart, int[] columns, double[] values) {
    this(rowStart, columns, values, null);
  }

  private SymmetricMatrix(
      int[] rowStart, int[] columns, double[] values, @Nullable NearlySymmetric given) {
    this.rowStart = rowStart;
    this.columns = columns;
    this.values = values;
    this.given = given;
  }

  SymmetricMatrix standingFor(NearlySymmetric users) {
    return new SymmetricMatrix(rowStart, columns, values, users);
  }

  /** For arrays that were gathered from the rows of a nearly symmetric matrix. */
  SymmetricMatrix madeSymmetric() {
    return new NearlySymmetric(rowStart, columns, values).load();
  }

  @Override
  public MatrixSource asGiven() {
    return given == null ? this : given;
  }

  /** The bytes that a matrix of this size takes. */
  public static double bytes(long n, long nonzeros) {
    return 4.0 * (double) n + 12.0 * (double) nonzeros;
  }

  /** Refuses more nonzeros than an array holds. */
  static void requireIndexable(long nonzeros) {
    if (nonzeros > MOST_ENTRIES) {
      throw new InputException(
          "a matrix with %s nonzeros is past the limit of %s for one process"
              .formatted(nonzeros, MOST_ENTRIES));
    }
  }

  /** The rows as they come, whether or not the source {@link #isSymmetric}. */
  public static SymmetricMatrix copyOfRows(MatrixSource source) {
    return collect(
        source.n(), source.estimatedNonzeros(), sink -> source.rows(0, source.n(), sink));
  }

  /** Copies rows that are streamed once. They may hold fewer or more nonzeros than expected. */
  static SymmetricMatrix collect(int n, long nonzeros, Consumer<RowSink> allRows) {
    requireIndexable(nonzeros);
    Memory.require(bytes(n, nonzeros), "a matrix with " + n + " rows");
    Collector collector = new Collector(n, (int) nonzeros);
    allRows.accept(collector);
    collector.resize(collector.rowStart[n]);
    return new SymmetricMatrix(collector.rowStart, collector.columns, collector.values);
  }

  @Override
  public int n() {
    return rowStart.length - 1;
  }

  public int nonzeros() {
    return rowStart[n()];
  }

  @Override
  public long estimatedNonzeros() {
    return nonzeros();
  }

  @Override
  public double heldBytes() {
    double own = bytes(n(), nonzeros());
    if (given == null) {
      return own;
    }
    int entries = given.values().length;
    return own + (given.columns() == columns ? 8.0 * entries : bytes(n(), entries));
  }

  /** Where each row starts in {@link #columns} and {@link #values}; n + 1 numbers. */
  public int[] rowStart() {
    return rowStart;
  }

  public int[] columns() {
    return columns;
  }

  public double[] values() {
    return values;
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    for (int i = from; i < to; i++) {
      sink.row(i, columns, values, rowStart[i], rowStart[i + 1]);
    }
  }

  @Override
  public SymmetricMatrix load() {
    return this;
  }

  /** y = Ax in fp64, each row summed from left to right. */
  public void multiply(double[] x, double[] y) {
    for (int i = 0; i < n(); i++) {
      double sum = 0;
      for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
        sum += values[k] * x[columns[k]];
      }
      y[i] = sum;
    }
  }

  public double[] diagonal() {
    double[] diagonal = new double[n()];
    for (int i = 0; i < n(); i++) {
      for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
        if (columns[k] == i) {
          diagonal[i] = values[k];
        }
      }
    }
    return diagonal;
  }

  /** The most nonzeros in a row. */
  public int longestRow() {
    int longest = 0;
    for (int i = 0; i < n(); i++) {
      longest = Math.max(longest, rowStart[i + 1] - rowStart[i]);
    }
    return longest;
  }

  /** The matrix with f applied to each nonzero; entries that become zero are dropped. */
  public SymmetricMatrix map(DoubleUnaryOperator f) {
    return map((row, column, value) -> f.applyAsDouble(value));
  }

  /** As above, for an f that is symmetric in row and column. */
  public SymmetricMatrix map(EntryFunction f) {
    double[] mapped = new double[nonzeros()];
    for (int i = 0; i < n(); i++) {
      for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
        mapped[k] = f.apply(i, columns[k], values[k]);
      }
    }
    return withoutZeros(rowStart, columns, mapped);
  }

  /** Shares the arrays if they hold no zero. */
  static SymmetricMatrix withoutZeros(int[] rowStart, int[] columns, double[] mapped) {
    int kept = (int) Arrays.stream(mapped).filter(value -> value != 0).count();
    if (kept == mapped.length) {
      return new SymmetricMatrix(rowStart, columns, mapped);
    }
    SymmetricMatrix packed =
        new SymmetricMatrix(new int[rowStart.length], new int[kept], new double[kept]);
    int next = 0;
    for (int i = 0; i < packed.n(); i++) {
      for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
        if (mapped[k] != 0) {
          packed.columns[next] = columns[k];
          packed.values[next++] = mapped[k];
        }
      }
      packed.rowStart[i + 1] = next;
    }
    return packed;
  }

  private static final class Collector implements RowSink {
    private final int[] rowStart;
    private int[] columns;
    private double[] values;

    Collector(int n, int nonzeros) {
      rowStart = new int[n + 1];
      columns = new int[nonzeros];
      values = new double[nonzeros];
    }

    @Override
    public void row(int row, int[] rowColumns, double[] rowValues, int start, int end) {
      long needed = (long) rowStart[row] + end - start;
      if (needed > columns.length) {
        requireIndexable(needed);
        resize((int) Math.min(MOST_ENTRIES, needed + needed / 4));
      }
      System.arraycopy(rowColumns, start, columns, rowStart[row], end - start);
      System.arraycopy(rowValues, start, values, rowStart[row], end - start);
      rowStart[row + 1] = (int) needed;
    }

    void resize(int length) {
      if (length != columns.length) {
        int n = rowStart.length - 1;
        Memory.require(bytes(n, columns.length) + 8.0 * length, "a matrix with " + n + " rows");
        columns = Arrays.copyOf(columns, length);
        values = Arrays.copyOf(values, length);
      }
    }
  }

  /** A new value for an entry. */
  @FunctionalInterface
  public interface EntryFunction {
    double apply(int row, int column, double value);
  }
}
