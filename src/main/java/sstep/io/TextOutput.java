package sstep.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import sstep.support.Numbers;

/** Lines of numbers on their way to a stream. Failures are unchecked, to pass through row sinks. */
final class TextOutput implements Closeable {
  private static final int BUFFER = 1 << 16;

  private final OutputStream out;
  private final StringBuilder pending = new StringBuilder();
  private boolean closed;

  /** Compresses if the file's name ends in .gz. */
  TextOutput(Path path, OutputStream out) throws IOException {
    boolean gzip = path.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    this.out = gzip ? new GZIPOutputStream(out, BUFFER) : out;
  }

  void entry(int row, int column, double value) {
    pending.append(row).append(' ').append(column).append(' ');
    line(Numbers.exact(value));
  }

  void line(String text) {
    pending.append(text).append('\n');
    if (pending.length() >= BUFFER) {
      try {
        flush();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void flush() throws IOException {
    byte[] bytes = pending.toString().getBytes(US_ASCII);
    pending.setLength(0);
    out.write(bytes);
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try (out) {
        flush();
      }
    }
  }
}
