package sstep.kernel;

/** The ranks of a job. Each collective works in place, and gives every rank the same bits. */
public interface Communicator {
  int rank();

  int size();

  /** Sums doubles over the ranks. */
  void sum(double[] values);

  /** Starts {@link #sum(double[])}. No other sum may be started until this one has been awaited. */
  default PendingSum startSum(double[] values) {
    sum(values);
    return PendingSum.DONE;
  }

  /** Sums double-double numbers over the ranks, to double-double accuracy. */
  void sum(double[] hi, double[] lo);

  /** Takes the largest of each value over the ranks. */
  void max(double[] values);

  /** The collectives so far. */
  long collectives();
}
