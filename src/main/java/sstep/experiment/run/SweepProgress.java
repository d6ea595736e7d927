package sstep.experiment.run;

import java.time.Duration;
import java.util.function.LongSupplier;
import sstep.support.Progress;

/**
 * How many of an experiment's runs are done, and how long the others will take at the pace so far.
 */
final class SweepProgress implements AutoCloseable {
  private static final long BETWEEN_UPDATES = Duration.ofMillis(200).toNanos();

  private final Progress.Task task;
  private final long runs;
  private final long iterations;
  private final LongSupplier clock;
  private final long started;
  private long updated;
  private long done;

  /** Steps of runs that were computed, with those that an early end spared, and of all others. */
  private long computed;

  private long skipped;

  /** {@code clock} counts nanoseconds. */
  SweepProgress(Progress progress, String name, long runs, long iterations, LongSupplier clock) {
    this.runs = runs;
    this.iterations = iterations;
    this.clock = clock;
    task = progress.start(name, runs * iterations);
    started = clock.getAsLong();
    updated = started;
  }

  synchronized void step() {
    computed++;
    if (clock.getAsLong() - updated >= BETWEEN_UPDATES) {
      update();
    }
    task.advance(1);
  }

  /** A run has ended after so many steps. */
  synchronized void finish(long steps) {
    computed += iterations - steps;
    done++;
    update();
    task.advance(iterations - steps);
  }

  /** Runs that take no time, since they are reused. */
  synchronized void skip(long count) {
    skipped += count * iterations;
    done += count;
    update();
    task.advance(count * iterations);
  }

  /** Counts the runs up to this number as done, also those that failed. */
  synchronized void skipTo(long number) {
    skip(Math.max(0, number - done));
  }

  private void update() {
    updated = clock.getAsLong();
    String left = "";
    if (computed > 0 && done < runs) {
      double share = (double) (runs * iterations - skipped - computed) / (double) computed;
      left = ", about " + duration(share * 1e-9 * (double) (updated - started)) + " left";
    }
    task.status(done + " of " + runs + " runs done" + left);
  }

  private static String duration(double seconds) {
    if (seconds < 100) {
      return Math.max(1, Math.round(seconds)) + " s";
    }
    long minutes = Math.round(seconds / 60);
    return minutes < 100 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
  }

  @Override
  public void close() {
    task.close();
  }
}
