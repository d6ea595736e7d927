package sstep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine;
import sstep.io.collection.MatrixUnavailableException;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Version;

/** What the user is told about an exception, and the exit code that goes with it. */
record Failure(int exit, String message) {
  private static final long MEGABYTE = 1 << 20;

  static Failure of(Throwable thrown) {
    Throwable cause = thrown.getCause();
    if (cause != null && isWrapper(thrown)) {
      return of(cause);
    }
    if (thrown instanceof MatrixUnavailableException) {
      return new Failure(Exit.UNAVAILABLE, String.valueOf(thrown.getMessage()));
    }
    if (thrown instanceof InputException) {
      return new Failure(Exit.BAD_INPUT, String.valueOf(thrown.getMessage()));
    }
    if (thrown instanceof InvalidPathException e) {
      return new Failure(
          Exit.BAD_INPUT,
          Names.quote(e.getInput())
              + " cannot be a file name here; for letters beyond ASCII, set LC_ALL=C.UTF-8");
    }
    if (thrown instanceof IOException) {
      return new Failure(Exit.BAD_INPUT, "a file could not be read or written: " + thrown);
    }
    if (thrown instanceof OutOfMemoryError) {
      return new Failure(Exit.BAD_INPUT, outOfMemory());
    }
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    return new Failure(
        Exit.FAULT,
        "a fault in sstep %s on %s; please report it with the command and this trace:%n%s"
            .formatted(Version.program(), Version.jvm(), trace.toString().stripTrailing()));
  }

  private static boolean isWrapper(Throwable thrown) {
    return thrown instanceof CommandLine.ExecutionException
        || thrown instanceof ExecutionException
        || thrown instanceof CompletionException
        || thrown instanceof UncheckedIOException;
  }

  private static String outOfMemory() {
    long heap = Runtime.getRuntime().maxMemory() / MEGABYTE;
    long twice = Math.max(1, (2 * heap + 1023) / 1024);
    return "out of memory in a heap of %s MB; raise the limit with SSTEP_HEAP=%sg (or java -Xmx%<sg)"
        .formatted(heap, twice);
  }
}
