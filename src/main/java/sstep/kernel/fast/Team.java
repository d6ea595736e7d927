package sstep.kernel.fast;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Workers;

/**
 * Threads that run the parts of a job. Each starts with its own part and then takes any that nobody
 * has begun, so a thread that is descheduled delays no other. Waiting threads spin briefly, then
 * sleep.
 *
 * <p>In a new JVM the caller does the first milliseconds of each kind of job alone. Code that the
 * JIT is still profiling updates counters that all threads share, so two threads run it several
 * times slower than one, and they keep the compiler from a core as well.
 */
final class Team implements Workers, AutoCloseable {
  private static final long SPIN_NANOS = 100_000;

  /** Time for a job's loops to be profiled and compiled. Tests set it to 0, to meet any race. */
  private static final long ALONE_NANOS = 1_000_000 * Long.getLong("sstep.aloneMillis", 40);

  /** The time that this JVM has spent on each kind of job, which is the class of its body. */
  private static final ClassValue<AtomicLong> SPENT =
      new ClassValue<>() {
        @Override
        protected AtomicLong computeValue(Class<?> kind) {
          return new AtomicLong();
        }
      };

  /** Of the pipelines that share these threads, the only one that may hold operations back. */
  @Nullable Pipeline lastPipeline;

  private final int size;
  private final long spinNanos;
  private final long aloneNanos;
  private final List<Thread> helpers = new ArrayList<>();
  private volatile @Nullable Job current;
  private volatile boolean closed;

  Team(int size) {
    this(size, ALONE_NANOS);
  }

  Team(int size, long aloneNanos) {
    this.size = size;
    this.aloneNanos = aloneNanos;
    spinNanos = size <= Runtime.getRuntime().availableProcessors() ? SPIN_NANOS : 0;
  }

  @Override
  public int size() {
    return size;
  }

  /** Runs {@code body} for each part from 0 to {@link #size}, and waits for them all. */
  void run(IntConsumer body) {
    run(body.getClass(), body);
  }

  private void run(Class<?> kind, IntConsumer body) {
    if (size == 1 || closed) {
      for (int part = 0; part < size; part++) {
        body.accept(part);
      }
      return;
    }
    while (helpers.size() < size - 1) {
      int own = helpers.size() + 1;
      Thread helper = new Thread(() -> serve(own), "sstep-kernel-" + own);
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
    AtomicLong spent = SPENT.get(kind);
    long start = System.nanoTime();
    Job job = new Job(body, start + aloneNanos - spent.get());
    current = job;
    helpers.forEach(LockSupport::unpark);
    job.work(0);
    await(() -> job.unfinished.get() == 0);
    current = null;
    spent.addAndGet(System.nanoTime() - start);
    if (job.failure instanceof Error error) {
      throw error;
    }
    if (job.failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  @Override
  public void forEach(int count, Task body) {
    AtomicInteger next = new AtomicInteger();
    run(
        body.getClass(),
        part -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            body.run(i, part);
          }
        });
  }

  private void serve(int own) {
    while (!closed) {
      await(() -> closed || isOpen(current));
      Job job = current;
      if (job != null) {
        long early = job.helpersJoinAt - System.nanoTime();
        if (early > 0) {
          LockSupport.parkNanos(this, early);
        } else {
          job.work(own);
        }
      }
    }
  }

  private static boolean isOpen(@Nullable Job job) {
    return job != null && !job.taken;
  }

  private void await(BooleanSupplier done) {
    long start = System.nanoTime();
    boolean interrupted = false;
    while (!done.getAsBoolean()) {
      if (System.nanoTime() - start < spinNanos) {
        Thread.onSpinWait();
      } else {
        LockSupport.park(this);
        interrupted |= Thread.interrupted();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed = true;
    helpers.forEach(LockSupport::unpark);
    try {
      for (Thread helper : helpers) {
        helper.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt(); // They end all the same, a moment later.
    }
  }

  private final class Job {
    final IntConsumer body;
    final long helpersJoinAt;
    final Thread caller = Thread.currentThread();
    final AtomicIntegerArray begun = new AtomicIntegerArray(size);
    final AtomicInteger unfinished = new AtomicInteger(size);
    volatile boolean taken;
    volatile @Nullable Throwable failure;

    Job(IntConsumer body, long helpersJoinAt) {
      this.body = body;
      this.helpersJoinAt = helpersJoinAt;
    }

    void work(int own) {
      for (int k = 0; k < size; k++) {
        int part = (own + k) % size;
        if (begun.get(part) == 0 && begun.compareAndSet(part, 0, 1)) {
          try {
            body.accept(part);
          } catch (RuntimeException | Error e) {
            failure = e;
          }
          if (unfinished.decrementAndGet() == 0 && own != 0) {
            LockSupport.unpark(caller);
          }
        }
      }
      taken = true;
    }
  }
}
