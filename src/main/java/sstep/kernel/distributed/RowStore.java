package sstep.kernel.distributed;

import java.util.Arrays;
import sstep.matrix.MatrixSource;

/** Some rows in compressed form, filled in ascending order. */
final class RowStore implements MatrixSource.RowSink {
  final int[] rows;
  final int[] rowStart;
  int[] columns;
  double[] values;
  private int filled;

  RowStore(int[] rows, int capacity) {
    this.rows = rows;
    rowStart = new int[rows.length + 1];
    columns = new int[capacity];
    values = new double[capacity];
  }

  int find(int row) {
    if (rows.length == 0 || row < rows[0] || row > rows[rows.length - 1]) {
      return -1;
    }
    int guess = row - rows[0];
    boolean consecutive = guess < rows.length && rows[guess] == row;
    return consecutive ? guess : Arrays.binarySearch(rows, row);
  }

  void reserve(int entries) {
    if (entries > columns.length) {
      columns = Arrays.copyOf(columns, Math.max(entries, columns.length + columns.length / 4));
      values = Arrays.copyOf(values, columns.length);
    }
  }

  void put(int k, int column, double value) {
    columns[k] = column;
    values[k] = value;
  }

  @Override
  public void row(int row, int[] rowColumns, double[] rowValues, int start, int end) {
    int at = rowStart[filled++];
    rowStart[filled] = Math.addExact(at, end - start);
    reserve(rowStart[filled]);
    System.arraycopy(rowColumns, start, columns, at, end - start);
    System.arraycopy(rowValues, start, values, at, end - start);
  }
}
