package sstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;

/** The process's real standard streams. */
final class Terminal {
  private Terminal() {}

  static PrintWriter out() {
    return new PrintWriter(System.out, true, UTF_8);
  }

  static PrintWriter err() {
    return new PrintWriter(System.err, true, UTF_8);
  }

  /** The width of standard error, if the launcher found a terminal that can redraw a line. */
  static OptionalInt width() {
    int columns = Integer.getInteger("sstep.columns", 0);
    return columns > 0 ? OptionalInt.of(columns) : OptionalInt.empty();
  }

  /** Whether standard output may be a pipe or a socket, whose reader can leave early. */
  static boolean outIsPipe() {
    try {
      int type = (int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & 0xF000;
      return type == 0x1000 || type == 0xC000; // S_IFIFO, S_IFSOCK
    } catch (IOException | UnsupportedOperationException notUnix) {
      return true;
    }
  }
}
