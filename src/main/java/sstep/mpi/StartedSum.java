package sstep.mpi;

import sstep.kernel.PendingSum;

/** {@code MPI_Iallreduce}, one at a time, on memory that no other call uses meanwhile. */
final class StartedSum implements PendingSum {
  private final Abi abi;
  private final NativeBuffer data = new NativeBuffer(16);
  private final NativeBuffer request = new NativeBuffer(1);
  private final int[] complete = {1};
  private double[] values = new double[0];

  StartedSum(Abi abi) {
    this.abi = abi;
  }

  PendingSum start(double[] shares) {
    if (complete[0] == 0) {
      throw new IllegalStateException("the last sum was never awaited");
    }
    values = shares;
    complete[0] = 0;
    data.reserve(2 * values.length).put(0, values);
    Calls.MPI_Iallreduce(
        data.address(0),
        data.address(values.length),
        values.length,
        abi.real(),
        abi.sum(),
        abi.world(),
        request.address(0));
    return this;
  }

  @Override
  public void poll() {
    if (complete[0] == 0) {
      Calls.MPI_Test(request.address(0), complete, abi.noStatus());
    }
  }

  @Override
  public void await() {
    if (complete[0] == 0) {
      Calls.MPI_Waitall(1, request.address(0), abi.noStatus());
      complete[0] = 1;
    }
    data.doubles().get(values.length, values);
  }
}
