package sstep.kernel.distributed;

import sstep.kernel.Communicator;
import sstep.kernel.PendingSum;

/** A communicator whose count of collectives leaves out the {@code earlier} ones. */
public record CountingFrom(Communicator ranks, long earlier) implements Communicator {
  public static Communicator fromNow(Communicator ranks) {
    return new CountingFrom(ranks, ranks.collectives());
  }

  @Override
  public int rank() {
    return ranks.rank();
  }

  @Override
  public int size() {
    return ranks.size();
  }

  @Override
  public void sum(double[] values) {
    ranks.sum(values);
  }

  @Override
  public void sum(double[] hi, double[] lo) {
    ranks.sum(hi, lo);
  }

  @Override
  public PendingSum startSum(double[] values) {
    return ranks.startSum(values);
  }

  @Override
  public void max(double[] values) {
    ranks.max(values);
  }

  @Override
  public long collectives() {
    return ranks.collectives() - earlier;
  }
}
