package sstep.bench;

import java.util.Comparator;
import java.util.List;
import sstep.krylov.Outcome;

/**
 * One timed solve.
 *
 * @param seconds set-up and solve
 * @param reductions 0 if they were not counted
 * @param cycleExchanges the rounds of messages in all of multigrid's cycles; in one process, those
 *     that two ranks would have
 */
public record Sample(
    Outcome outcome,
    int iterations,
    long reductions,
    long matvecs,
    double trueResidual,
    double seconds,
    double setupSeconds,
    long cycleExchanges) {

  /** Without multigrid. */
  public Sample(
      Outcome outcome,
      int iterations,
      long reductions,
      long matvecs,
      double trueResidual,
      double seconds,
      double setupSeconds) {
    this(outcome, iterations, reductions, matvecs, trueResidual, seconds, setupSeconds, 0);
  }

  /** The sample in the middle by time; of an even number, the slower of the two there. */
  static Sample median(List<Sample> samples) {
    return samples.stream()
        .sorted(Comparator.comparingDouble(Sample::seconds))
        .toList()
        .get(samples.size() / 2);
  }

  public boolean converged() {
    return outcome == Outcome.CONVERGED;
  }

  /** Without the set-up; NaN if there was no iteration. */
  public double secondsPerIteration() {
    return iterations == 0 ? Double.NaN : (seconds - setupSeconds) / iterations;
  }
}
