package sstep.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import sstep.job.LinearSystem;
import sstep.kernel.Slice;
import sstep.kernel.distributed.Distribution;
import sstep.kernel.fast.FastSpace;
import sstep.kernel.fast.Kernel;
import sstep.kernel.fast.Profile;
import sstep.solver.engine.Answer;
import sstep.solver.engine.Engine;
import sstep.solver.engine.SolveSettings;
import sstep.support.Notices;

/**
 * One of our methods on its slice. It solves just as {@code solve} does; every call is collective.
 */
record TimedSolver(
    TimedMethod method, LinearSystem system, Distribution distribution, Notices notices) {
  private static final int WARM_UP_ITERATIONS = 64;

  /** A sample is the median of as many solves as fit in this time. */
  private static final double SAMPLE_SECONDS = 0.03;

  private static final double PROFILE_SECONDS = 0.2;

  /** The kernels' loads in one solve, and what it ran on. */
  record Profiled(
      double seconds, Map<Kernel, Timing.Load> kernels, String description, int threads) {}

  /** A short solve, for the JIT. */
  void warmUp() {
    SolveSettings full = settings();
    int iterations = Math.min(WARM_UP_ITERATIONS, full.goal().iterationLimit(slice().globalRows()));
    solve(full.with(full.preconditioner(), full.goal().withIterations(iterations)));
  }

  Sample sample() {
    // The last solve's vectors are not collected in this one's time.
    System.gc();
    return Sample.median(repeat(() -> solve(settings()), Sample::seconds, SAMPLE_SECONDS));
  }

  /** Solves until the slowest rank has spent enough seconds, so all ranks solve equally often. */
  private <T> List<T> repeat(Supplier<T> solve, ToDoubleFunction<T> seconds, double enough) {
    List<T> results = new ArrayList<>();
    double[] elapsed = {0};
    while (elapsed[0] < enough) {
      T result = solve.get();
      results.add(result);
      elapsed[0] += seconds.applyAsDouble(result);
      slice().communicator().max(elapsed);
    }
    return results;
  }

  private Sample solve(SolveSettings settings) {
    slice().communicator().max(new double[1]);
    long before = slice().communicator().collectives();
    Answer answer;
    try (Engine engine = Engine.prepare(slice(), settings, notices)) {
      answer = system.vectors().solveFirst(engine);
    }
    int ranks = Math.max(2, slice().communicator().size());
    int exchanges = answer.preconditioner().levels().map(all -> all.exchangesOn(ranks)).orElse(0);
    return new Sample(
        answer.outcome(),
        answer.iterations(),
        answer.reductions() - before,
        answer.matvecs(),
        answer.trueResidual(),
        answer.seconds(),
        answer.setupSeconds(),
        exchanges * answer.applications());
  }

  /**
   * The fastest of several short solves. The first to read the clocks makes the JIT discard the
   * sweep's compiled code, and a single interruption can outweigh a short solve's kernels.
   */
  Profiled profile() {
    System.gc();
    return Collections.min(
        repeat(this::profileOnce, Profiled::seconds, PROFILE_SECONDS),
        Comparator.comparingDouble(Profiled::seconds));
  }

  private Profiled profileOnce() {
    try (Engine engine = Engine.prepare(slice(), settings(), notices)) {
      FastSpace space = engine.space();
      Profile profile = space.startProfile();
      long start = System.nanoTime();
      system.vectors().solveFirst(engine);
      double seconds = 1e-9 * (double) (System.nanoTime() - start);
      Map<Kernel, Timing.Load> loads = new EnumMap<>(Kernel.class);
      for (Kernel kernel : Kernel.values()) {
        double own = profile.seconds(kernel);
        if (own > 0) {
          loads.put(kernel, new Timing.Load(own / seconds, profile.bytes(kernel) / own));
        }
      }
      return new Profiled(seconds, loads, space.description(), space.threads());
    }
  }

  private SolveSettings settings() {
    return method.applyTo(system.settings());
  }

  private Slice slice() {
    return distribution.slice();
  }
}
