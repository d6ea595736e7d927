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
import sstep.job.Environment;
import sstep.job.Summary;
import sstep.krylov.Outcome;
import sstep.mpi.Job;
import sstep.support.Json;
import sstep.support.Names;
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

  /** From here on only the root rank prints results, notices and progress. */
  Environment environment(Job job) {
    muted = !job.isRoot();
    return new Environment(job, locator(), notices(), progress());
  }

  void print(Summary summary, boolean json) {
    out().println(json ? Json.pretty(summary.json()).strip() : summary.text());
    out().flush();
  }

  /** Says why it did not converge, and gives the exit code. */
  int exit(Summary summary) {
    if (summary.outcome() != Outcome.CONVERGED && !muted) {
      error(Names.of(summary.outcome()) + ": " + summary.explanation());
    }
    return summary.outcome() == Outcome.CONVERGED ? Exit.DONE : Exit.NEGATIVE;
  }

  PrintWriter out() {
    return muted ? new PrintWriter(Writer.nullWriter()) : command.commandLine().getOut();
  }

  /** Standard error, which is open on every rank. */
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
