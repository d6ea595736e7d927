package sstep.kernel.fast;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Runs the scalar dense loops until the JIT has compiled their SIMD twins, which are a hundred
 * times slower before that. A thread of its own calls a twin on zeros until it allocates nothing.
 */
final class WarmingDenseLoops extends DenseLoops {
  static final DenseLoops SHARED =
      LoopsProvider.hasSimd() ? new WarmingDenseLoops() : new DenseLoops();

  /** The scalar loops do this much in the tenth of a second that a twin takes to compile. */
  private static final double GRACE_OPERATIONS = 3e8;

  /** A twin that is not compiled by then never will be, as under a debugger. */
  private static final long PATIENCE_NANOS = 20_000_000_000L;

  private static final int DEPTH = 12;

  private final Twin products = new Twin(WarmingDenseLoops::tryProducts);
  private final Twin solves = new Twin(WarmingDenseLoops::trySolves);

  @Override
  public void expectFactorisation(double operations) {
    products.expect(operations);
  }

  @Override
  public void expectSolves(double entries) {
    solves.expect(2 * QUAD * entries);
  }

  @Override
  public void addProduct(
      double[] f, int cAt, int from, int to, int aAt, int depth, double[] b, int bStride) {
    products.loops.addProduct(f, cAt, from, to, aAt, depth, b, bStride);
  }

  @Override
  public void addColumnsWide(double[] l, int at, int columns, double[] v, int xAt, int yAt) {
    solves.loops.addColumnsWide(l, at, columns, v, xAt, yAt);
  }

  @Override
  public void addRowsWide(double[] l, int at, int columns, double[] v, int xAt, int yAt) {
    solves.loops.addRowsWide(l, at, columns, v, xAt, yAt);
  }

  /** The lengths vary, since the JIT leaves out the cases that it has not seen. */
  private static void tryProducts(Trial trial) {
    trial.simd.addProduct(trial.a, 0, 0, 2 * STRIP, 0, DEPTH, trial.b, 0);
    trial.simd.addProduct(trial.a, 0, 0, QUAD, 0, 1, trial.b, 0);
  }

  private static void trySolves(Trial trial) {
    for (int columns = 1; columns <= DEPTH; columns += DEPTH - 1) {
      trial.simd.addColumnsWide(trial.a, 0, columns, trial.b, 0, 0);
      trial.simd.addRowsWide(trial.a, 0, columns, trial.b, 0, 0);
    }
  }

  /** The SIMD loops, which are loaded by name, and zeros for them to work on. */
  private static final class Trial {
    final double[] a = new double[2 * STRIP * DEPTH];
    final double[] b = new double[2 * STRIP * DEPTH];
    final DenseLoops simd;

    Trial() {
      try {
        simd =
            Class.forName("sstep.kernel.simd.StripLoops")
                .asSubclass(DenseLoops.class)
                .getConstructor()
                .newInstance();
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("the SIMD kernels are missing from this build", e);
      }
    }
  }

  private static final class Twin implements Runnable {
    private final Consumer<Trial> call;
    private final AtomicBoolean started = new AtomicBoolean();
    private double expected;
    volatile DenseLoops loops = new DenseLoops();

    Twin(Consumer<Trial> call) {
      this.call = call;
    }

    synchronized void expect(double operations) {
      expected += operations;
      if (expected > GRACE_OPERATIONS && !started.getAndSet(true)) {
        Thread thread = new Thread(this, "sstep-dense-warm-up");
        thread.setDaemon(true);
        // Whatever stops it, such as a full heap, the real work will meet and report.
        thread.setUncaughtExceptionHandler((stopped, failure) -> {});
        thread.start();
      }
    }

    @Override
    public void run() {
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      Trial trial = new Trial();
      for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE_NANOS; ) {
        long allocated = threads.getCurrentThreadAllocatedBytes();
        call.accept(trial);
        if (threads.getCurrentThreadAllocatedBytes() == allocated) {
          loops = trial.simd;
          return;
        }
      }
    }
  }
}
