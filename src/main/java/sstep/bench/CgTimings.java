package sstep.bench;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import sstep.kernel.distributed.Exchange;
import sstep.solver.engine.CgVariant;
import sstep.solver.engine.SolveSettings;
import sstep.support.Names;

/**
 * What a benchmark measured, and what follows from it. Under MPI the times are the root's.
 *
 * @param kernels the layout and the instructions in use
 * @param latency the one-way time of a short message on the slowest link; 0 in one process
 * @param copyBandwidth in bytes read and written per second, by one process
 * @param timings classical CG first
 */
public record CgTimings(
    String matrix,
    int n,
    SolveSettings settings,
    int ranks,
    int threads,
    String kernels,
    double latency,
    double copyBandwidth,
    List<Timing> timings) {

  /** Times that differ by less than this factor are a tie. */
  private static final double TIE = 1.05;

  public Timing classical() {
    return timings.get(0);
  }

  /** How many times as fast as classical CG; NaN unless both converged. */
  public double speedup(Timing timing) {
    return speedup(timing, classical());
  }

  /** The same against PETSc; NaN also if that did not run. */
  public double speedupOverPetsc(Timing timing) {
    return timings.stream()
        .filter(other -> other.method().equals(TimedMethod.PETSC))
        .mapToDouble(petsc -> speedup(timing, petsc))
        .findAny()
        .orElse(Double.NaN);
  }

  private static double speedup(Timing timing, Timing baseline) {
    return timing.median().converged() && baseline.median().converged()
        ? baseline.median().seconds() / timing.median().seconds()
        : Double.NaN;
  }

  public List<Timing> of(CgVariant variant) {
    return timings.stream().filter(timing -> timing.method().is(variant)).toList();
  }

  /** The ranks that the break-even latency is for: one process stands for each of two. */
  public int modelledRanks() {
    return Math.max(2, ranks);
  }

  /**
   * The seconds that an all-reduce must take for this s-step method to beat classical CG, by {@link
   * CostModel}: 0 if it does anyway, infinite if it never does, and NaN if either failed.
   */
  public double breakEven(Timing timing) {
    if (timing.method().s() == 0 || Double.isNaN(speedup(timing))) {
      return Double.NaN;
    }
    Sample own = timing.median();
    Sample other = classical().median();
    boolean preconditioned = settings.preconditioner().hasInverse();
    Exchange exchange = timing.exchange().orElse(Exchange.DEEP).given(preconditioned);
    // A polynomial has products of its own, as many a step in either method.
    long each = preconditioned ? Math.max(1, other.matvecs() / Math.max(1, other.iterations())) : 1;
    long matvecs = own.matvecs() / each;
    // On one sequence, which takes about a product a step, few blocks have a replacement.
    boolean oneSequence =
        settings.blocks().mayUseOneSequence() && 2 * matvecs < 3L * own.iterations();
    boolean replaces = settings.blocks().replacement() && !oneSequence;
    long levels = CostModel.levels(matvecs, own.reductions(), replaces);
    CostModel sStep =
        CostModel.sStep(
                own.seconds(),
                Math.max(own.iterations(), levels),
                own.reductions(),
                replaces,
                exchange)
            .withCycles(own.cycleExchanges());
    CostModel baseline =
        CostModel.classical(other.seconds(), other.iterations(), other.reductions())
            .withCycles(other.cycleExchanges());
    double latenciesPerReduction = new CostModel(0, 1, 0).latencies(modelledRanks());
    return latenciesPerReduction
        * sStep
            .withoutWaiting(latency, ranks)
            .breakEvenLatency(baseline.withoutWaiting(latency, ranks), modelledRanks());
  }

  /**
   * Whether s-step pays. It speaks for mixed precision, as the safe one, unless only uniform
   * converged or pays.
   */
  public String advice() {
    return sStepAdvice() + rival();
  }

  /** Names a method without blocks that beat classical CG and every s-step run. */
  private String rival() {
    Optional<Timing> fastest =
        timings.stream()
            .filter(t -> t.median().converged() && !t.method().equals(TimedMethod.PETSC))
            .min(Comparator.comparingDouble(t -> t.median().seconds()));
    return fastest
        .filter(t -> t.method().s() == 0 && speedup(t) >= TIE)
        .map(
            t ->
                String.format(
                    Locale.ROOT,
                    " The fastest of all is --variant %s, at %.2f times classical CG's speed.",
                    t.method().variant(),
                    speedup(t)))
        .orElse("");
  }

  private String sStepAdvice() {
    List<Timing> solved =
        converged(CgVariant.MIXED).isEmpty()
            ? converged(CgVariant.UNIFORM)
            : converged(CgVariant.MIXED);
    Optional<Timing> fastest =
        solved.stream().min(Comparator.comparingDouble(t -> t.median().seconds()));
    String classicalOutcome = Names.of(classical().median().outcome());
    if (fastest.isEmpty()) {
      return classical().median().converged()
          ? "Use classical CG: no s-step run reached the tolerance."
          : "No method reached the tolerance (classical CG: %s), so only the times per iteration compare."
              .formatted(classicalOutcome);
    }
    Timing best = fastest.get();
    if (!classical().median().converged()) {
      return "Use %s: it reached the tolerance, and classical CG did not (%s)."
          .formatted(name(best), classicalOutcome);
    }
    double speedup = speedup(best);
    if (speedup >= TIE) {
      return String.format(
          Locale.ROOT,
          "s-step pays here: %s is %.2f times as fast as classical CG.",
          name(best),
          speedup);
    }
    Timing uniform =
        converged(CgVariant.UNIFORM).stream()
            .max(Comparator.comparingDouble(this::speedup))
            .orElse(best);
    if (speedup(uniform) >= TIE) {
      return String.format(
          Locale.ROOT,
          "Only uniform precision pays here: %s is %.2f times as fast as classical CG, and mixed at best %.2f times.",
          name(uniform),
          speedup(uniform),
          speedup);
    }
    Timing first = solved.stream().min(Comparator.comparingDouble(this::breakEven)).orElseThrow();
    if (speedup > 1 / TIE) {
      return String.format(
          Locale.ROOT,
          "It is a tie here: %s takes within 5 %% of classical CG's time, with %d reductions against %d.",
          name(best),
          best.median().reductions(),
          classical().median().reductions());
    }
    return String.format(
        Locale.ROOT,
        "s-step does not pay here: classical CG is %.2f times as fast, and %s.",
        1 / speedup,
        Double.isInfinite(breakEven(first))
            ? "no latency would change that"
            : name(first)
                + " wins only where an all-reduce takes over "
                + duration(breakEven(first)));
  }

  private List<Timing> converged(CgVariant variant) {
    return of(variant).stream().filter(timing -> timing.median().converged()).toList();
  }

  private static String name(Timing timing) {
    return timing.method().variant() + " s-step CG with s = " + timing.method().s();
  }

  private static String duration(double seconds) {
    return seconds < 1e-3
        ? String.format(Locale.ROOT, "%.1f microseconds", 1e6 * seconds)
        : String.format(Locale.ROOT, "%.1f milliseconds", 1e3 * seconds);
  }
}
