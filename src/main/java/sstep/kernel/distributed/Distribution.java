package sstep.kernel.distributed;

import sstep.kernel.Slice;

/**
 * This rank's slice of a matrix, and how the ranks settled on exchanging their ghosts.
 *
 * @param s the steps in a block that it is meant for
 * @param exchange {@code DEEP} or {@code EACH}, the same on every rank
 * @param reason the choice and its grounds, for people
 * @param latency the seconds that the choice rests on: the longest that any rank measured
 * @param plan which rank owns which rows
 */
public record Distribution(
    Slice slice, int s, Exchange exchange, String reason, double latency, RowPlan plan) {
  public Distribution because(String other) {
    return new Distribution(slice, s, exchange, other, latency, plan);
  }
}
