package sstep.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.zip.ZipOutputStream;
import sstep.support.Numbers;

/** The values of a dense block, column after column, on their way to a file. */
final class BlockOutput implements Closeable {
  private final Consumer<double[]> values;
  private final Closeable end;

  private BlockOutput(Consumer<double[]> values, Closeable end) {
    this.values = values;
    this.end = end;
  }

  /** The name's ending picks the format: .npy, .npz, .mat, or else Matrix Market. */
  static BlockOutput open(Path path, OutputStream out, int rows, int columns) throws IOException {
    if (hasEnding(path, ".npz")) {
      ZipOutputStream zip = new ZipOutputStream(out);
      zip.putNextEntry(BinaryOutput.entry("x"));
      return binary(zip, binary -> binary.startNpy(rows, columns));
    }
    if (hasEnding(path, ".npy")) {
      return binary(out, binary -> binary.startNpy(rows, columns));
    }
    if (hasEnding(path, ".mat")) {
      return binary(out, binary -> new MatlabOutput(binary).startMatrix("x", rows, columns));
    }
    TextOutput text = new TextOutput(path, out);
    text.line("%%MatrixMarket matrix array real general");
    text.line(rows + " " + columns);
    return new BlockOutput(
        piece -> Arrays.stream(piece).forEach(value -> text.line(Numbers.exact(value))), text);
  }

  static boolean hasEnding(Path path, String ending) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }

  private static BlockOutput binary(OutputStream out, Consumer<BinaryOutput> header) {
    BinaryOutput binary = new BinaryOutput(out);
    header.accept(binary);
    return new BlockOutput(piece -> binary.doubles(piece, 0, piece.length), binary);
  }

  /** Failures are unchecked. */
  void append(double[] piece) {
    values.accept(piece);
  }

  @Override
  public void close() throws IOException {
    end.close();
  }
}
