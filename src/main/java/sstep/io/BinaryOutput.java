package sstep.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import sstep.matrix.MatrixSource;

/** Writes little-endian numbers, and NumPy's formats. Failures are unchecked until it is closed. */
final class BinaryOutput implements Closeable {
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

  static long nonzeros(MatrixSource matrix) {
    long[] count = {0};
    matrix.rows(0, matrix.n(), (row, columns, values, start, end) -> count[0] += end - start);
    return count[0];
  }

  void pointers(MatrixSource matrix, boolean wide) {
    long[] pointer = {0};
    LongConsumer put = wide ? value -> room().putLong(value) : value -> room().putInt((int) value);
    put.accept(0);
    matrix.rows(
        0, matrix.n(), (row, columns, values, start, end) -> put.accept(pointer[0] += end - start));
  }

  void indices(MatrixSource matrix) {
    matrix.rows(
        0,
        matrix.n(),
        (row, columns, values, start, end) -> {
          for (int k = start; k < end; k++) {
            room().putInt(columns[k]);
          }
        });
  }

  void values(MatrixSource matrix) {
    matrix.rows(0, matrix.n(), (row, columns, values, start, end) -> doubles(values, start, end));
  }

  void doubles(double[] values, int start, int end) {
    for (int k = start; k < end; k++) {
      room().putDouble(values[k]);
    }
  }

  void ints(long... values) {
    for (long value : values) {
      room().putInt((int) value);
    }
  }

  void text(String text) {
    text.chars().forEach(c -> room().put((byte) c));
  }

  private ByteBuffer room() {
    if (buffer.remaining() < Long.BYTES) {
      flush();
    }
    return buffer;
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private void flush() {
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
