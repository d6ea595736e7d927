package sstep.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sstep.bench.Contestant.Profiled;
import sstep.experiment.run.LinearSystem;
import sstep.kernel.distributed.Distribution;
import sstep.kernel.distributed.Exchange;
import sstep.kernel.fast.FastSpace;
import sstep.mpi.Job;
import sstep.support.Notices;
import sstep.support.Progress;

/**
 * Times every method on one system. The methods take turns, round after round, so that a change in
 * the machine's load meets them all alike.
 *
 * @param steps the values of s, ascending
 * @param petsc the program that runs PETSc, if that is to take part
 */
public record Benchmark(List<Integer> steps, int repeats, Exchange exchange, Optional<Path> petsc) {
  private static final double NOISY = 0.25;
  private static final double SHORTEST_WARM_UP = 1;
  private static final double LONGEST_WARM_UP = 10;

  /** Collective. */
  public Findings run(
      String label, LinearSystem system, Job job, Notices notices, Progress progress) {
    List<Contestant> contestants = contestants(system, job, notices);
    int solves = (repeats + 2) * contestants.size() + (petsc.isPresent() ? repeats : 0);
    try (Progress.Task task = progress.start("timing", solves);
        Petsc outsider = petsc.map(program -> new Petsc(program, system)).orElse(null)) {
      task.status("warming up");
      if (!warmUp(contestants, job)) {
        notices.notice(
            "some SIMD loops were still not compiled after the warm-up, so early rounds may be slow");
      }
      task.advance(contestants.size());

      Map<Entrant, List<Sample>> samples = new LinkedHashMap<>();
      for (int round = 1; round <= repeats; round++) {
        task.status("round " + round + " of " + repeats);
        if (outsider != null) {
          samples.computeIfAbsent(Entrant.PETSC, m -> new ArrayList<>()).add(outsider.solve());
          task.advance(1);
        }
        for (Contestant contestant : contestants) {
          samples
              .computeIfAbsent(contestant.method(), m -> new ArrayList<>())
              .add(contestant.sample());
          task.advance(1);
        }
      }

      task.status("profiling");
      List<Timing> timings = new ArrayList<>();
      List<Profiled> profiles = new ArrayList<>();
      for (Contestant contestant : contestants) {
        Profiled profiled = contestant.profile();
        profiles.add(profiled);
        timings.add(
            new Timing(
                contestant.method(),
                samples.getOrDefault(contestant.method(), List.of()),
                Optional.of(contestant.distribution().exchange()).filter(e -> job.size() > 1),
                profiled.kernels()));
        task.advance(1);
      }
      if (outsider != null) {
        timings.add(
            new Timing(
                Entrant.PETSC,
                samples.getOrDefault(Entrant.PETSC, List.of()),
                Optional.empty(),
                Map.of()));
      }
      if (timings.stream().filter(timing -> timing.spread() > NOISY).count() * 2 > timings.size()) {
        notices.notice(
            "most times varied by over a quarter from round to round; is the machine busy?");
      }
      int threads = profiles.get(0).threads();
      return new Findings(
          label,
          system.matrix().n(),
          system.settings(),
          job.size(),
          threads,
          profiles.get(0).description(),
          job.latency(),
          CopyBandwidth.measure(threads, job.communicator()),
          timings);
    }
  }

  /** Each depth of ghosts has its own slice, as it would in a solve. */
  private List<Contestant> contestants(LinearSystem system, Job job, Notices notices) {
    Map<Integer, Distribution> byDepth =
        new HashMap<>(Map.of(system.settings().method().depth(), system.distribution()));
    Exchange used = exchange.given(system.settings().preconditioner().hasInverse());
    List<Contestant> contestants = new ArrayList<>();
    for (Entrant method : Entrant.ours(steps)) {
      Distribution distribution =
          byDepth.computeIfAbsent(
              method.applyTo(system.settings()).method().depth(),
              depth -> job.distribute(system.matrix(), system.distribution().plan(), depth, used));
      contestants.add(new Contestant(method, system, distribution, notices));
    }
    return contestants;
  }

  /** Goes on for a second, and then until a round finds its SIMD code compiled; says if one did. */
  static boolean warmUp(List<Contestant> contestants, Job job) {
    long start = System.nanoTime();
    double[] again = {1};
    boolean cold = true;
    // The first round is always cold, however long it takes.
    for (int round = 0; round < 2 || again[0] > 0; round++) {
      long coldCalls = FastSpace.coldCalls();
      contestants.forEach(Contestant::warmUp);
      cold = FastSpace.coldCalls() > coldCalls;
      double limit = cold ? LONGEST_WARM_UP : SHORTEST_WARM_UP;
      again[0] = limit - 1e-9 * (double) (System.nanoTime() - start);
      job.communicator().max(again);
    }
    return !cold;
  }
}
