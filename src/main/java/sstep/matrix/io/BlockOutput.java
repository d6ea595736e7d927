package sstep.matrix.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Locale;
import sstep.support.AtomicFiles;
import sstep.support.Numbers;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** The values of a dense block, column after column, on their way to a file. */
sealed interface BlockOutput extends Closeable {
  void append(double[] values) throws IOException;

  static BlockOutput open(Path path, AtomicFiles batch, int rows, int columns) throws IOException {
    String name = path.toString().toLowerCase(Locale.ROOT);
    OutputStream out = batch.open(path);
    if (name.endsWith(".npy")) {
      String shape = columns == 1 ? rows + "," : rows + ", " + columns;
      String header = "{'descr': '<f8', 'fortran_order': True, 'shape': (" + shape + "), }";
      out.write("\u0093NUMPY\u0001\0v\0%-117s\n".formatted(header).getBytes(ISO_8859_1));
      return new Doubles(out);
    }
    if (name.endsWith(".mat")) {
      return new Variable(out, Mat5.newMatrix(rows, columns));
    }
    TextOutput text = new TextOutput(path, out);
    text.line("%%MatrixMarket matrix array real general");
    text.line(rows + " " + columns);
    return new Text(text);
  }

  record Text(TextOutput out) implements BlockOutput {
    @Override
    public void append(double[] values) {
      for (double value : values) {
        out.line(Numbers.exact(value));
      }
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }

  record Doubles(OutputStream out) implements BlockOutput {
    @Override
    public void append(double[] values) throws IOException {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      for (double value : values) {
        out.write(bytes.putDouble(0, value).array());
      }
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }

  final class Variable implements BlockOutput {
    private final OutputStream out;
    private final Matrix matrix;
    private int filled;
    private boolean closed;

    Variable(OutputStream out, Matrix matrix) {
      this.out = out;
      this.matrix = matrix;
    }

    @Override
    public void append(double[] values) {
      for (double value : values) {
        matrix.setDouble(filled++, value);
      }
    }

    @Override
    public void close() throws IOException {
      if (!closed) {
        closed = true;
        try (Sink sink = Sinks.wrapNonSeeking(out)) {
          Mat5.newWriter(sink).setDeflateLevel(0).writeMat(Mat5.newMatFile().addArray("x", matrix));
        }
      }
    }
  }
}
