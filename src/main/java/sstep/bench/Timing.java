package sstep.bench;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import sstep.kernel.distributed.Exchange;
import sstep.kernel.fast.Kernel;

/**
 * All that was measured of one method.
 *
 * @param samples one for each round
 * @param exchange how its ranks traded ghosts, if there were several
 * @param kernels those that ran, from a solve of their own
 */
public record Timing(
    TimedMethod method,
    List<Sample> samples,
    Optional<Exchange> exchange,
    Map<Kernel, Load> kernels) {
  /** A kernel's share of the solve's time, and its rate on the bytes that it names. */
  public record Load(double share, double bytesPerSecond) {}

  /** Of a method that was not profiled. */
  Timing(TimedMethod method, List<Sample> samples) {
    this(method, samples, Optional.empty(), Map.of());
  }

  public Sample median() {
    return Sample.median(samples);
  }

  public double fastest() {
    return samples.stream().mapToDouble(Sample::seconds).min().orElseThrow();
  }

  /** The range of the times, relative to their median. */
  public double spread() {
    return (slowest() - fastest()) / median().seconds();
  }

  public double slowest() {
    return samples.stream().mapToDouble(Sample::seconds).max().orElseThrow();
  }
}
