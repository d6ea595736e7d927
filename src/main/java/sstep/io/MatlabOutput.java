package sstep.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.List;
import sstep.matrix.MatrixSource;

/**
 * Writes a MATLAB 5 file as a stream, which the MATLAB library cannot do, nor build a sparse
 * matrix. The same values give the same bytes. Failures are unchecked until it is closed.
 */
public final class MatlabOutput implements Closeable {
  /** The format gives a variable's size in 32 bits, and MATLAB reads them as signed. */
  public static final double MOST_BYTES = Integer.MAX_VALUE;

  // The format's codes for the type in a tag, and for the class of an array.
  private static final int INT8 = 1;
  private static final int INT32 = 5;
  private static final int UINT32 = 6;
  private static final int DOUBLE = 9;
  private static final int CELL = 1;
  private static final int DENSE = 6;

  private static final int TAG = 8;

  private final BinaryOutput out;

  public MatlabOutput(OutputStream stream) {
    this(new BinaryOutput(stream));
  }

  MatlabOutput(BinaryOutput out) {
    this.out = out;
    out.text("%-116s".formatted("MATLAB 5.0 MAT-file, written by sstep"));
    out.text("\0".repeat(9) + "\u0001IM");
  }

  /** A column vector. */
  public void vector(String name, double[] entries) {
    matrix(name, entries.length, List.of(entries));
  }

  public void matrix(String name, int rows, List<double[]> columns) {
    startMatrix(name, rows, columns.size());
    columns.forEach(column -> out.doubles(column, 0, column.length));
  }

  /** The caller then writes the entries, by columns. */
  void startMatrix(String name, int rows, int columns) {
    long bytes = (long) Double.BYTES * rows * columns;
    header(name, DENSE, 0, rows, columns, TAG + bytes);
    out.ints(DOUBLE, bytes);
  }

  /** A cell array of one row; each matrix is given by its columns, and has at least one. */
  public void cells(String name, List<double[][]> matrices) {
    long entries = matrices.stream().mapToLong(m -> (long) m.length * m[0].length).sum();
    long headers = matrices.size() * (TAG + headerBytes("") + TAG);
    header(name, CELL, 0, 1, matrices.size(), headers + Double.BYTES * entries);
    matrices.forEach(columns -> matrix("", columns[0].length, List.of(columns)));
  }

  /** By symmetry, the compressed rows are the compressed columns that the format wants. */
  public void sparse(String name, MatrixSource matrix) {
    int n = matrix.n();
    long count = BinaryOutput.nonzeros(matrix);
    long indices = Integer.BYTES * count;
    long pointers = Integer.BYTES * (n + 1L);
    long content = 3 * TAG + padded(indices) + padded(pointers) + Double.BYTES * count;
    header(name, MatlabElement.SPARSE, Math.max(1, count), n, n, content);
    element(INT32, indices, () -> out.indices(matrix));
    element(INT32, pointers, () -> out.pointers(matrix, false));
    element(DOUBLE, Double.BYTES * count, () -> out.values(matrix));
  }

  private void header(String name, int kind, long capacity, int rows, int columns, long content) {
    long size = headerBytes(name) + content;
    if (size > MOST_BYTES) {
      throw new UncheckedIOException(
          new FileSystemException(
              null, null, "a variable in a .mat file is limited to 2 GB; write .mtx"));
    }
    out.ints(MatlabElement.MATRIX, size, UINT32, 8, kind, capacity, INT32, 8, rows, columns);
    element(INT8, name.length(), () -> out.text(name));
  }

  /** The flags, the two dimensions and the name. */
  private static long headerBytes(String name) {
    return (TAG + 8) + (TAG + 8) + TAG + padded(name.length());
  }

  private void element(int type, long bytes, Runnable content) {
    out.ints(type, bytes);
    content.run();
    out.text("\0".repeat((int) (padded(bytes) - bytes)));
  }

  private static long padded(long bytes) {
    return (bytes + 7) & -8;
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
