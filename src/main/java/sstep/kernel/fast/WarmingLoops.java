package sstep.kernel.fast;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves from the scalar loops to the SIMD ones as the JIT gets them ready. Until it has compiled a
 * loop, the Vector API runs that about a hundred times slower, and allocates every vector. So each
 * loop's SIMD twin gets only a small share of the time at first, which is enough to have it
 * compiled, and all the calls once one of them allocates nothing. The twins give the same bits, so
 * the moment of the change does not matter.
 */
final class WarmingLoops extends Loops {
  /** The loops get through so many rows in a tenth of a second: less is not worth compiling for. */
  private static final long GRACE_ROWS = 20_000_000;

  /** Hardly any solve passes over its rows fewer times. */
  private static final int LEAST_PASSES = 200;

  /** A loop's trials may take this long, and from then on each is followed by a pause. */
  private static final long HEAD_START_NANOS = 25_000_000;

  private static final int PAUSE_PER_TRIAL_TIME = 16;

  /** Fewer rows may never reach the vector instructions, so they show nothing. */
  private static final int LEAST_ROWS = 32;

  private final Call scalar = new Call(new Loops());
  private final Supplier<Loops> simd;
  private final AtomicLong graceRows = new AtomicLong(GRACE_ROWS);
  private final LongAdder coldCalls = new LongAdder();
  private final Gate update = new Gate();
  private final Gate divide = new Gate();
  private final Gate dot = new Gate();
  private final Gate combine = new Gate();
  private final Gate combineTwo = new Gate();
  private final Gate combineFour = new Gate();
  private final Gate combinePacked = new Gate();
  private final Gate product = new Gate();
  private final Gate products = new Gate();
  private final Gate norm = new Gate();
  private final Gate gram = new Gate();
  private final Gate cross = new Gate();
  private final Gate gramExtended = new Gate();

  WarmingLoops(Supplier<Loops> simd) {
    this.simd = simd;
  }

  /**
   * Starts trying the SIMD loops at once, if vectors of this length are sure to make that
   * worthwhile.
   */
  void expect(int rows) {
    if (rows >= GRACE_ROWS / LEAST_PASSES) {
      graceRows.set(0);
    }
  }

  /** The calls so far that the SIMD loops were not yet ready for. */
  long coldCalls() {
    return coldCalls.sum();
  }

  @Override
  public String description() {
    return simd.get().description();
  }

  @Override
  public void update(double a, Column x, double b, Column z, Column out, int from, int to) {
    Call call = update.begin(to - from);
    call.loops.update(a, x, b, z, out, from, to);
    call.end();
  }

  @Override
  public void divide(Column x, Column z, Column out, int from, int to) {
    Call call = divide.begin(to - from);
    call.loops.divide(x, z, out, from, to);
    call.end();
  }

  @Override
  public void dot(Column x, Column y, int from, int to, double[] lanes) {
    Call call = dot.begin(to - from);
    call.loops.dot(x, y, from, to, lanes);
    call.end();
  }

  @Override
  public void combine(Span span, Column out, int from, int to) {
    Call call = combine.begin(to - from);
    call.loops.combine(span, out, from, to);
    call.end();
  }

  @Override
  public void combineTwo(Span span, Column out, Column other, int from, int to) {
    Call call = combineTwo.begin(to - from);
    call.loops.combineTwo(span, out, other, from, to);
    call.end();
  }

  @Override
  public void combineFour(Span span, Column[] outs, int from, int to) {
    Call call = combineFour.begin(to - from);
    call.loops.combineFour(span, outs, from, to);
    call.end();
  }

  @Override
  public void combinePacked(double[] work, int at, int columns, double[] factors, int rows) {
    Call call = combinePacked.begin(rows);
    call.loops.combinePacked(work, at, columns, factors, rows);
    call.end();
  }

  @Override
  public void product(Diagonals diagonals, Shift shift, Term term, int from, int to) {
    Call call = product.begin(to - from);
    call.loops.product(diagonals, shift, term, from, to);
    call.end();
  }

  @Override
  public void products(Diagonals diagonals, Shift shift, Term one, Term other, int from, int to) {
    Call call = products.begin(to - from);
    call.loops.products(diagonals, shift, one, other, from, to);
    call.end();
  }

  @Override
  public void norm(GramPanel panel, int column) {
    Call call = norm.begin(panel.rows);
    call.loops.norm(panel, column);
    call.end();
  }

  @Override
  public void gram(GramPanel panel, int row0, int row1, int column0, int column1, int sums) {
    Call call = gram.begin(panel.rows);
    call.loops.gram(panel, row0, row1, column0, column1, sums);
    call.end();
  }

  @Override
  public void cross(double[] work, int left, int right, int rows, int sums) {
    Call call = cross.begin(rows);
    call.loops.cross(work, left, right, rows, sums);
    call.end();
  }

  @Override
  public void gramExtended(
      GramPanel panel, int row0, int row1, int column0, int column1, int sums) {
    Call call = gramExtended.begin(panel.rows);
    call.loops.gramExtended(panel, row0, row1, column0, column1, sums);
    call.end();
  }

  /** Chooses the twin for each call of one loop. Threads share no write unless they try it. */
  private final class Gate {
    final AtomicLong trialNanos = new AtomicLong();
    volatile long nextTrial = System.nanoTime();
    volatile @Nullable Call ready;

    Call begin(int rows) {
      Call call = ready;
      return call != null ? call : rows < LEAST_ROWS ? scalar : cold(rows);
    }

    private Call cold(int rows) {
      coldCalls.increment();
      JitWarmUp.stopForRealWork();
      if (graceRows.get() > 0 && !JitWarmUp.isThisThread()) {
        graceRows.addAndGet(-rows);
        return scalar;
      }
      return System.nanoTime() - nextTrial < 0 ? scalar : new Trial(this, simd.get());
    }
  }

  private static class Call {
    final Loops loops;

    Call(Loops loops) {
      this.loops = loops;
    }

    void end() {}
  }

  private static final class Trial extends Call {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** A trial that is held up, by the loading of classes say, counts as no longer than this. */
    private static final long LONGEST_NANOS = 500_000;

    private final Gate gate;
    private final long start = System.nanoTime();
    private final long allocated = THREADS.getCurrentThreadAllocatedBytes();

    Trial(Gate gate, Loops simd) {
      super(simd);
      this.gate = gate;
    }

    @Override
    void end() {
      if (THREADS.getCurrentThreadAllocatedBytes() == allocated) {
        gate.ready = new Call(loops);
      }
      long now = System.nanoTime();
      long nanos = Math.min(LONGEST_NANOS, now - start);
      if (gate.trialNanos.addAndGet(nanos) > HEAD_START_NANOS) {
        gate.nextTrial = now + PAUSE_PER_TRIAL_TIME * nanos;
      }
    }
  }
}
