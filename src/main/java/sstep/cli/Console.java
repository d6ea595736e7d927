package sstep.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import sstep.io.collection.MatrixLocator;
import sstep.support.Notices;
import sstep.support.Progress;

/** What a command talks through: results to standard output, all else to standard error. */
final class Console {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(names = "--offline", description = "Never download a matrix (also SSTEP_OFFLINE=1).")
  boolean offline;

  @Option(
      names = {"-q", "--quiet"},
      description = "Show no progress and no notices.")
  boolean quiet;

  private final Set<String> said = ConcurrentHashMap.newKeySet();
  private volatile boolean muted;
  private @Nullable StatusLine line;

  /** Drops results, notices and progress from here on, as ranks other than 0 need. */
  void mute() {
    muted = true;
  }

  PrintWriter out() {
    return muted ? new PrintWriter(Writer.nullWriter()) : command.commandLine().getOut();
  }

  /** Standard error, which {@link #mute} leaves open. */
  PrintWriter err() {
    return command.commandLine().getErr();
  }

  /** Prints a result while progress may be showing. */
  void print(String text) {
    line().print(out(), text);
  }

  /** Prints an error, unless another experiment has met the same one. */
  void error(String message) {
    if (said.add(message)) {
      line().print(err(), "sstep: " + message);
    }
  }

  /** Reports an exception as {@link Main} would, and gives its exit code. */
  int fail(Throwable thrown) {
    Failure failure = Failure.of(thrown);
    error(failure.message());
    return failure.exit();
  }

  /** Prints each distinct notice once. */
  Notices notices() {
    return message -> {
      if (!quiet && !muted && said.add(message)) {
        line().print(err(), "notice: " + message);
      }
    };
  }

  Progress progress() {
    return (title, total) -> (quiet || muted ? Progress.SILENT : line()).start(title, total);
  }

  MatrixLocator locator() {
    return locator(notices());
  }

  MatrixLocator locator(Notices notices) {
    return MatrixLocator.fromEnvironment(offline, notices, progress());
  }

  private synchronized StatusLine line() {
    if (line == null) {
      line = new StatusLine(err(), Terminal.width(), System::nanoTime);
    }
    return line;
  }
}
