package sstep.kernel.distributed;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The part of a step's time that depends on s. A longer block shares its latencies among more
 * steps, but the work on its Gram matrix and its window grows with s for each of them.
 */
record BlockTime(RowCensus census) {
  /** Rounding errors cut most blocks that are longer, and their products are lost. */
  static final int LONGEST = 32;

  /** One thread's time for one row, in a step, for each unit of s. */
  private static final double SECONDS_PER_ROW = 0.7e-9;

  /** A step of the recurrence on coordinates, for each unit of s². */
  private static final double SECONDS_PER_ENTRY = 50e-9;

  int best(int least, int most, Exchange exchange) {
    return IntStream.rangeClosed(least, most)
        .boxed()
        .min(Comparator.comparingDouble(s -> ofAStep(s, exchange)))
        .orElse(least);
  }

  /**
   * Whether ghost rows that use up their budget at this depth beat an exchange for each product.
   */
  boolean favoursDeep(int depth, GhostBudget budget, int sWithEach) {
    double ghostWork = census.latency() * budget.rows() / budget.worthwhile();
    return ofAStep(depth, Exchange.DEEP) + ghostWork < ofAStep(sWithEach, Exchange.EACH);
  }

  private double ofAStep(int s, Exchange exchange) {
    int ranks = census.partition().ranks();
    double rows = (double) census.partition().rows() / ranks / census.threads();
    int rounds = Integer.SIZE - Integer.numberOfLeadingZeros(ranks - 1);
    int latencies = rounds + (exchange == Exchange.DEEP ? 1 : s);
    return s * (rows * SECONDS_PER_ROW + s * SECONDS_PER_ENTRY) + census.latency() * latencies / s;
  }
}
