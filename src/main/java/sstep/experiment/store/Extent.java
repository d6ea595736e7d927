package sstep.experiment.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import sstep.support.FileErrors;

/**
 * How long a table was when it was saved. Unlike a checksum, this shows a table that was cut short
 * and still lets one pass that a spreadsheet has saved again.
 */
public record Extent(long lines, long bytes) {
  /** For a folder that does not record it: then only the last line end tells of a cut. */
  static final Extent UNKNOWN = new Extent(0, Long.MAX_VALUE);

  /** Measures what is written through it. */
  static final class Meter extends FilterOutputStream {
    private long lines;
    private long bytes;

    Meter(OutputStream out) {
      super(out);
    }

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] data, int offset, int length) throws IOException {
      out.write(data, offset, length);
      bytes += length;
      for (int i = offset; i < offset + length; i++) {
        lines += data[i] == '\n' ? 1 : 0;
      }
    }

    Extent extent() {
      return new Extent(lines, bytes);
    }
  }

  boolean lacksLines(Path table) {
    try (BufferedReader text = Files.newBufferedReader(table, ISO_8859_1)) {
      long found = 0;
      while (found < lines && text.readLine() != null) {
        found++;
      }
      return found < lines;
    } catch (IOException e) {
      throw FileErrors.cannot("read", table, e);
    }
  }

  /** An editor may drop the last line end, and nothing else. */
  boolean endsInsideALine(Path table) {
    try (RandomAccessFile file = new RandomAccessFile(table.toFile(), "r")) {
      file.seek(Math.max(0, file.length() - 1));
      int last = file.read();
      return last != '\n' && last != '\r' && file.length() < bytes - 1;
    } catch (IOException e) {
      throw FileErrors.cannot("read", table, e);
    }
  }
}
