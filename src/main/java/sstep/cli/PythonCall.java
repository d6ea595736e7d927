package sstep.cli;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sstep.io.collection.MatrixLocator;
import sstep.job.Environment;
import sstep.mpi.Job;
import sstep.support.Progress;

/**
 * One call from the Python package. It runs on another thread, since Python sees Ctrl-C only while
 * its main thread is outside Java.
 */
public final class PythonCall {
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "sstep-python");
            thread.setDaemon(true);
            return thread;
          });

  private final CopyOnWriteArraySet<String> notices = new CopyOnWriteArraySet<>();
  private final CountDownLatch ended = new CountDownLatch(1);
  private final Future<?> task;
  private volatile boolean cancelled;
  private volatile @Nullable Object result;
  private volatile Failure failure = new Failure(Exit.DONE, "");

  /** What a call does. It is made without doing any of it. */
  public interface Work extends Function<Environment, Object> {}

  /** Starts the work. */
  public PythonCall(Work work, boolean offline) {
    Locale.setDefault(Locale.ROOT);
    task = THREADS.submit(() -> run(work, offline));
  }

  private void run(Work work, boolean offline) {
    try {
      Progress progress = (title, total) -> new CancellableTask();
      MatrixLocator locator = MatrixLocator.fromEnvironment(offline, notices::add, progress);
      result = work.apply(new Environment(Job.alone(), locator, notices::add, progress));
    } catch (RuntimeException | Error e) {
      failure = Failure.of(e);
    }
    if (cancelled) {
      discard();
    }
    ended.countDown();
  }

  /** Whether the call ended within this time. */
  public boolean endsWithin(long milliseconds) throws InterruptedException {
    return ended.await(milliseconds, TimeUnit.MILLISECONDS);
  }

  /** Ends the work at its next step. */
  public void cancel() {
    cancelled = true;
    task.cancel(true);
    discard();
  }

  private void discard() {
    if (result instanceof PythonSolver solver) {
      solver.close();
    }
  }

  public @Nullable Object result() {
    return result;
  }

  /** The command's exit code, but 0 for a solve that did not converge. */
  public int exit() {
    return failure.exit();
  }

  public String message() {
    return failure.message();
  }

  public List<String> notices() {
    return List.copyOf(notices);
  }

  /** All long work reports its progress, on whatever thread it runs. */
  private final class CancellableTask implements Progress.Task {
    @Override
    public void advance(long amount) {
      if (cancelled) {
        throw new CancellationException();
      }
    }

    @Override
    public void status(String text) {}

    @Override
    public void close() {}
  }
}
