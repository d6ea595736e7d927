package sstep.bench;

import sstep.kernel.distributed.Exchange;

/**
 * The time of a whole solve on a network: its computation, plus one latency for each neighbour
 * exchange and ⌈log₂ ranks⌉ for each reduction. A latency is the one-way time of a short message.
 * Bandwidth is left out: the messages of every variant are short where latency matters.
 *
 * @param seconds the computation alone, on each rank
 * @param reductions the global reductions
 * @param exchanges the rounds of messages between neighbours
 */
public record CostModel(double seconds, double reductions, double exchanges) {
  /** Classical and single-reduction CG exchange ghosts for each product. */
  public static CostModel classical(double seconds, long iterations, long reductions) {
    return new CostModel(seconds, (double) reductions, (double) iterations);
  }

  /** Pipelined CG exchanges while its reduction is under way, which never takes less time. */
  public static CostModel pipelined(double seconds, long reductions) {
    return new CostModel(seconds, (double) reductions, 0);
  }

  /**
   * s-step CG has a block for each reduction, and on two sequences replacement adds an exchange to
   * the block. On one sequence few blocks have a replacement, so it counts as none.
   *
   * @param levels the steps that the blocks were built for; an adaptive block may take fewer
   */
  public static CostModel sStep(
      double seconds, long levels, long reductions, boolean replacement, Exchange exchange) {
    long basis = exchange == Exchange.EACH ? levels : reductions;
    return new CostModel(
        seconds, (double) reductions, (double) (basis + (replacement ? reductions : 0)));
  }

  /** About how many steps were built: j take 2j − 1 products, and replacement takes one more. */
  static long levels(long matvecs, long blocks, boolean replacement) {
    return (matvecs + (replacement ? 0 : blocks)) / 2;
  }

  /** The same solve with so many more exchanges in multigrid's cycles. */
  public CostModel withCycles(long cycleExchanges) {
    return new CostModel(seconds, reductions, exchanges + (double) cycleExchanges);
  }

  /** The latencies that a solve on this many ranks waits for, one after another. */
  public double latencies(int ranks) {
    int rounds = Integer.SIZE - Integer.numberOfLeadingZeros(ranks - 1);
    return ranks == 1 ? 0 : reductions * rounds + exchanges;
  }

  /** The predicted seconds, where each rank has the computation that was measured. */
  public double predict(double latency, int ranks) {
    return seconds + latency * latencies(ranks);
  }

  /**
   * The same solve, measured across a network of this latency, with the waiting taken out. What is
   * left is negative if the latency was overestimated; cutting it off at 0 would make the model
   * disagree with the measurement about which solve was faster.
   */
  public CostModel withoutWaiting(double latency, int ranks) {
    return new CostModel(seconds - latency * latencies(ranks), reductions, exchanges);
  }

  /**
   * The latency in seconds above which this solve beats the other on this many ranks: 0 if it
   * always does, and infinite if no latency is long enough.
   */
  public double breakEvenLatency(CostModel other, int ranks) {
    double extra = seconds - other.seconds;
    double saved = other.latencies(ranks) - latencies(ranks);
    if (saved > 0) {
      return Math.max(0, extra / saved);
    }
    return saved == 0 && extra <= 0 ? 0 : Double.POSITIVE_INFINITY;
  }
}
