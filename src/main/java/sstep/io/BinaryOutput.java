package sstep.io;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.function.LongConsumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import sstep.matrix.MatrixSource;
import sstep.support.InputException;

/**
 * Writes NumPy's and MATLAB's formats as a stream, which the MATLAB library cannot do, nor build a
 * sparse matrix. Failures are unchecked, to pass through row sinks.
 */
final class BinaryOutput {
  /** MATLAB's codes for the types of a tag, and for a dense array of doubles. */
  private static final int INT8 = 1;

  private static final int INT32 = 5;
  private static final int UINT32 = 6;
  private static final int DOUBLE = 9;
  private static final int DENSE = 6;

  private final OutputStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 14).order(ByteOrder.LITTLE_ENDIAN);

  BinaryOutput(OutputStream out) {
    this.out = out;
  }

  /** Starts a dense block of doubles, by columns; one column is an array of one dimension. */
  void startNpy(int rows, int columns) {
    npyHeader("<f8", columns > 1, columns == 1 ? rows + "," : rows + ", " + columns);
  }

  /** The header is padded so that the values start at byte 128. */
  private void npyHeader(String type, boolean byColumns, String shape) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }"
            .formatted(type, byColumns ? "True" : "False", shape);
    text(NumPy.MAGIC + "\u0001\0" + (char) 118 + "\0" + "%-117s\n".formatted(header));
  }

  /** Starts a dense block of doubles, by columns, which is the variable x. */
  void startMat(Path path, int rows, int columns) {
    long bytes = (long) Double.BYTES * rows * columns;
    matHeader(path, 'x', DENSE, 0, rows, columns, 8 + bytes);
    ints(DOUBLE, bytes);
  }

  private void matHeader(
      Path path, char name, int kind, long room, int rows, int columns, long rest) {
    long size = 40 + rest;
    if (size > Integer.MAX_VALUE) {
      throw new InputException(
          "cannot write " + path + ": a variable in a .mat file is limited to 2 GB; write .mtx");
    }
    text("%-116s".formatted("MATLAB 5.0 MAT-file, written by sstep") + "\0".repeat(9) + "\u0001IM");
    ints(MatlabElement.MATRIX, size, UINT32, 8, kind, room, INT32, 8, rows, columns);
    // A name of one letter shares a word with its tag.
    ints(1 << 16 | INT8, name);
  }

  /** Writes the sparse variable A. Its compressed rows are its compressed columns too. */
  static void writeMat(MatrixSource matrix, Path path, OutputStream stream) {
    BinaryOutput out = new BinaryOutput(stream);
    int n = matrix.n();
    long count = nonzeros(matrix);
    long rest = 3 * 8 + padded(count) + padded(n + 1L) + Double.BYTES * count;
    out.matHeader(path, 'A', MatlabElement.SPARSE, Math.max(1, count), n, n, rest);
    out.ints(INT32, Integer.BYTES * count);
    out.indices(matrix);
    out.text("\0".repeat((int) (padded(count) - Integer.BYTES * count)));
    out.ints(INT32, Integer.BYTES * (n + 1L));
    out.pointers(matrix, false);
    out.text("\0".repeat(n % 2 == 0 ? Integer.BYTES : 0));
    out.ints(DOUBLE, Double.BYTES * count);
    out.values(matrix);
    out.flush();
  }

  private static long padded(long ints) {
    return (Integer.BYTES * ints + 7) & -8;
  }

  /** Writes the CSR arrays that {@code scipy.sparse.load_npz} reads. */
  static void writeNpz(MatrixSource matrix, OutputStream stream) throws IOException {
    long count = nonzeros(matrix);
    boolean wide = count > Integer.MAX_VALUE;
    try (ZipOutputStream zip = new ZipOutputStream(stream)) {
      zip.setLevel(Deflater.BEST_SPEED);
      BinaryOutput out = new BinaryOutput(zip);
      out.member(zip, "format", "|S3", "").text("csr");
      out.member(zip, "shape", "<i4", "2,").ints(matrix.n(), matrix.n());
      out.member(zip, "indptr", wide ? "<i8" : "<i4", matrix.n() + 1 + ",").pointers(matrix, wide);
      out.member(zip, "indices", "<i4", count + ",").indices(matrix);
      out.member(zip, "data", "<f8", count + ",").values(matrix);
      out.flush();
    }
  }

  private BinaryOutput member(ZipOutputStream zip, String name, String type, String shape)
      throws IOException {
    flush();
    zip.putNextEntry(entry(name));
    npyHeader(type, false, shape);
    return this;
  }

  /** With a fixed date, so that the same numbers give the same bytes. */
  static ZipEntry entry(String array) {
    ZipEntry entry = new ZipEntry(array + ".npy");
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    return entry;
  }

  private static long nonzeros(MatrixSource matrix) {
    long[] count = {0};
    matrix.rows(0, matrix.n(), (row, columns, values, start, end) -> count[0] += end - start);
    return count[0];
  }

  private void pointers(MatrixSource matrix, boolean wide) {
    long[] pointer = {0};
    LongConsumer put = wide ? value -> room().putLong(value) : value -> room().putInt((int) value);
    put.accept(0);
    matrix.rows(
        0, matrix.n(), (row, columns, values, start, end) -> put.accept(pointer[0] += end - start));
  }

  private void indices(MatrixSource matrix) {
    matrix.rows(
        0,
        matrix.n(),
        (row, columns, values, start, end) -> {
          for (int k = start; k < end; k++) {
            room().putInt(columns[k]);
          }
        });
  }

  private void values(MatrixSource matrix) {
    matrix.rows(0, matrix.n(), (row, columns, values, start, end) -> doubles(values, start, end));
  }

  void doubles(double[] values, int start, int end) {
    for (int k = start; k < end; k++) {
      room().putDouble(values[k]);
    }
  }

  private void ints(long... values) {
    for (long value : values) {
      room().putInt((int) value);
    }
  }

  private void text(String text) {
    text.chars().forEach(c -> room().put((byte) c));
  }

  private ByteBuffer room() {
    if (buffer.remaining() < Long.BYTES) {
      flush();
    }
    return buffer;
  }

  void flush() {
    try {
      if (buffer.position() > 0) {
        out.write(buffer.array(), 0, buffer.position());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      buffer.clear();
    }
  }
}
