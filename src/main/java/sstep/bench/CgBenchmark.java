package sstep.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import sstep.bench.TimedSolver.Profiled;
import sstep.job.Environment;
import sstep.job.LinearSystem;
import sstep.kernel.distributed.Distribution;
import sstep.kernel.distributed.Exchange;
import sstep.kernel.fast.FastSpace;
import sstep.mpi.Job;
import sstep.support.Notices;
import sstep.support.Progress;

/**
 * Times every CG method on one system.
 *
 * @param steps the values of s, ascending
 * @param petsc the program that runs PETSc, if that is to take part
 */
public record CgBenchmark(
    List<Integer> steps, int repeats, Exchange exchange, Optional<Path> petsc) {
  private static final double NOISY = 0.25;
  private static final double SHORTEST_WARM_UP = 1;
  private static final double LONGEST_WARM_UP = 10;

  /** Collective. */
  public CgTimings run(String label, LinearSystem system, Environment environment) {
    Job job = environment.job();
    Notices notices = environment.notices();
    List<TimedSolver> solvers = solvers(system, job, notices);
    if (!warmUp(solvers, environment)) {
      notices.notice(
          "some SIMD loops were still not compiled after the warm-up, so early rounds may be slow");
    }
    List<List<Sample>> samples;
    try (Petsc external = petsc.map(program -> new Petsc(program, system)).orElse(null)) {
      List<Supplier<Sample>> solves = new ArrayList<>();
      solvers.forEach(solver -> solves.add(solver::sample));
      if (external != null) {
        solves.add(external::solve);
      }
      samples = new Rounds("timing", repeats, environment).run(solves);
    }
    List<Supplier<Profiled>> profilers =
        solvers.stream().<Supplier<Profiled>>map(solver -> solver::profile).toList();
    List<List<Profiled>> profiles = new Rounds("profiling", 1, environment).run(profilers);
    List<Timing> timings = new ArrayList<>();
    for (int k = 0; k < solvers.size(); k++) {
      Optional<Exchange> used =
          Optional.of(solvers.get(k).distribution().exchange()).filter(e -> job.size() > 1);
      timings.add(
          new Timing(
              solvers.get(k).method(), samples.get(k), used, profiles.get(k).get(0).kernels()));
    }
    if (petsc.isPresent()) {
      timings.add(new Timing(TimedMethod.PETSC, samples.get(solvers.size())));
    }
    if (timings.stream().filter(timing -> timing.spread() > NOISY).count() * 2 > timings.size()) {
      notices.notice(
          "most times varied by over a quarter from round to round; is the machine busy?");
    }
    Profiled first = profiles.get(0).get(0);
    return new CgTimings(
        label,
        system.matrix().n(),
        system.settings(),
        job.size(),
        first.threads(),
        first.description(),
        job.latency(),
        CopyBandwidth.measure(first.threads(), job.communicator()),
        timings);
  }

  /** Each depth of ghosts has its own slice, as it would in a solve. */
  private List<TimedSolver> solvers(LinearSystem system, Job job, Notices notices) {
    Map<Integer, Distribution> byDepth =
        new HashMap<>(Map.of(system.settings().method().depth(), system.distribution()));
    Exchange used = exchange.given(system.settings().preconditioner().hasInverse());
    List<TimedSolver> solvers = new ArrayList<>();
    for (TimedMethod method : TimedMethod.ours(steps)) {
      Distribution distribution =
          byDepth.computeIfAbsent(
              method.applyTo(system.settings()).method().depth(),
              depth -> job.distribute(system.matrix(), system.distribution().plan(), depth, used));
      solvers.add(new TimedSolver(method, system, distribution, notices));
    }
    return solvers;
  }

  /** Goes on for a second, and then until a round finds its SIMD code compiled; says if one did. */
  static boolean warmUp(List<TimedSolver> solvers, Environment environment) {
    long start = System.nanoTime();
    double[] again = {1};
    boolean cold = true;
    try (Progress.Task task = environment.progress().start("warming up", -1)) {
      // The first round is always cold, however long it takes.
      for (int round = 0; round < 2 || again[0] > 0; round++) {
        long coldCalls = FastSpace.coldCalls();
        solvers.forEach(TimedSolver::warmUp);
        cold = FastSpace.coldCalls() > coldCalls;
        double limit = cold ? LONGEST_WARM_UP : SHORTEST_WARM_UP;
        again[0] = limit - 1e-9 * (double) (System.nanoTime() - start);
        environment.job().communicator().max(again);
        task.advance(1);
      }
    }
    return !cold;
  }
}
