package sstep.matrix;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.stream.IntStream;

/** a·X + b·Y, for two matrices of one size. It holds some rows of Y while it streams those of X. */
public final class MatrixSum implements MatrixSource {
  /** The rows of Y that are held at once, unless requests are costly. */
  private static final int CHUNK = 4096;

  private final double a;
  private final MatrixSource x;
  private final double b;
  private final MatrixSource y;
  private final boolean keepsZeros;

  private MatrixSum(double a, MatrixSource x, double b, MatrixSource y, boolean keepsZeros) {
    this.a = a;
    this.x = x;
    this.b = b;
    this.y = y;
    this.keepsZeros = keepsZeros;
  }

  public static MatrixSource of(double a, MatrixSource x, double b, MatrixSource y) {
    return new MatrixSum(a, x, b, y, false);
  }

  /**
   * X, with a stored zero wherever only the other has an entry. Two matrices that are padded with
   * each other have one pattern, so their rows are shared out among ranks alike.
   */
  public static MatrixSource padded(MatrixSource x, MatrixSource other) {
    return new MatrixSum(1, x, 0, other, true);
  }

  public static SymmetricMatrix identity(int n) {
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    return new SymmetricMatrix(
        IntStream.rangeClosed(0, n).toArray(), IntStream.range(0, n).toArray(), ones);
  }

  @Override
  public int n() {
    return x.n();
  }

  @Override
  public long estimatedNonzeros() {
    return Math.max(x.estimatedNonzeros(), y.estimatedNonzeros());
  }

  @Override
  public boolean isSymmetric() {
    return x.isSymmetric() && (b == 0 || y.isSymmetric());
  }

  @Override
  public boolean readsInPasses() {
    return x.readsInPasses() || y.readsInPasses();
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    for (int first = from; first < to; ) {
      int end = readsInPasses() || to - first < CHUNK ? to : first + CHUNK;
      Merge merge = new Merge(sink);
      y.rows(first, end, merge::hold);
      x.rows(first, end, merge);
      first = end;
    }
  }

  @Override
  public void rows(BitSet wanted, RowSink sink) {
    Merge merge = new Merge(sink);
    y.rows(wanted, merge::hold);
    x.rows(wanted, merge);
  }

  /** Takes rows of Y, and then the same rows of X. */
  private final class Merge implements RowSink {
    private final RowSink sink;
    private final Deque<int[]> heldColumns = new ArrayDeque<>();
    private final Deque<double[]> heldValues = new ArrayDeque<>();
    private int[] columns = new int[0];
    private double[] values = new double[0];

    Merge(RowSink sink) {
      this.sink = sink;
    }

    void hold(int unusedRow, int[] rowColumns, double[] rowValues, int start, int end) {
      heldColumns.add(Arrays.copyOfRange(rowColumns, start, end));
      heldValues.add(Arrays.copyOfRange(rowValues, start, end));
    }

    @Override
    public void row(int row, int[] xColumns, double[] xValues, int start, int end) {
      int[] yColumns = heldColumns.remove();
      double[] yValues = heldValues.remove();
      if (columns.length < end - start + yColumns.length) {
        columns = new int[end - start + yColumns.length];
        values = new double[columns.length];
      }
      int count = 0;
      for (int i = start, j = 0; i < end || j < yColumns.length; ) {
        int column = Math.min(i < end ? xColumns[i] : n(), j < yColumns.length ? yColumns[j] : n());
        double sum = i < end && xColumns[i] == column ? a * xValues[i++] : 0;
        sum += j < yColumns.length && yColumns[j] == column ? b * yValues[j++] : 0;
        columns[count] = column;
        values[count] = sum;
        count += sum != 0 || keepsZeros ? 1 : 0;
      }
      sink.row(row, columns, values, 0, count);
    }
  }
}
