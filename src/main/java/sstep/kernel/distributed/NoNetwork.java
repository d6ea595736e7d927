package sstep.kernel.distributed;

import java.util.List;

/** The network of a rank that works alone. Its sums are no reductions, so none is counted. */
public record NoNetwork() implements Network {
  @Override
  public int rank() {
    return 0;
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public void sum(double[] values) {}

  @Override
  public void sum(double[] hi, double[] lo) {}

  @Override
  public void max(double[] values) {}

  @Override
  public long collectives() {
    return 0;
  }

  @Override
  public void exchange(List<Message> sends, List<Message> receives) {}
}
