package sstep.kernel.fast;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Has the JIT compile the SIMD loops on a spare core, while a command reads its options and its
 * matrix. It repeats a small job that is like the real one, so it needs no list of the loops. It
 * stops as soon as any other thread calls a loop, and no result depends on it.
 */
public final class JitWarmUp extends Thread {
  /** Lets the compiler have the core between two rounds. */
  private static final long PAUSE_NANOS = 5_000_000;

  /** A JIT with its usual thresholds may want more rounds than are worth running. */
  private static final int MOST_ROUNDS = 100;

  private static volatile @Nullable JitWarmUp current;

  private final Runnable job;

  private JitWarmUp(Runnable job) {
    super("sstep-jit-warm-up");
    this.job = job;
    setDaemon(true);
    // An error such as a full heap will recur in the real work, and be reported there.
    setUncaughtExceptionHandler((thread, failure) -> {});
  }

  /**
   * Starts on this job in place of any earlier one, if there is a second core and the launcher asks
   * for it. It does not under MPI, where this would disturb the measurement of the latency.
   */
  public static void start(Runnable job) {
    if (Boolean.getBoolean("sstep.rehearse") && Runtime.getRuntime().availableProcessors() > 1) {
      JitWarmUp warmUp = new JitWarmUp(job);
      current = warmUp;
      warmUp.start();
    }
  }

  /** Whether the job on this thread should go on. */
  public static boolean goesOn() {
    return Thread.currentThread().equals(current);
  }

  static boolean isThisThread() {
    return Thread.currentThread() instanceof JitWarmUp;
  }

  static void stopForRealWork() {
    if (current != null && !isThisThread()) {
      current = null;
    }
  }

  @Override
  public void run() {
    for (int round = 0; round < MOST_ROUNDS && goesOn(); round++) {
      long coldCalls = LoopsProvider.coldCalls();
      job.run();
      if (LoopsProvider.coldCalls() == coldCalls) {
        return;
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }
}
