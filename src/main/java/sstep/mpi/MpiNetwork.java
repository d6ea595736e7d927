package sstep.mpi;

import com.sun.jna.Pointer;
import java.nio.DoubleBuffer;
import java.util.List;
import sstep.kernel.PendingSum;
import sstep.kernel.distributed.Network;

/** {@code MPI_COMM_WORLD}. Only the thread that started MPI may call it. */
final class MpiNetwork implements Network {
  private static final int DATA_TAG = 1;

  private final Abi abi;
  private final int rank;
  private final int size;
  private final NativeBuffer data = new NativeBuffer(1 << 12);
  private final NativeBuffer handles = new NativeBuffer(16);
  private final long pair;
  private final UserOperation pairSum;
  private final UserOperation max;
  private final StartedSum started;
  private long collectives;

  MpiNetwork(Abi abi) {
    this.abi = abi;
    started = new StartedSum(abi);
    int[] answer = new int[1];
    Calls.MPI_Comm_rank(abi.world(), answer);
    rank = answer[0];
    Calls.MPI_Comm_size(abi.world(), answer);
    size = answer[0];
    // A type of its own, so that MPI never cuts a message between a high word and its low one.
    Calls.MPI_Type_contiguous(2, abi.real(), handles.address(0));
    Calls.MPI_Type_commit(handles.address(0));
    pair = abi.handleAt(handles.address(0));
    pairSum = create(Reduction.PAIR_SUM);
    max = create(Reduction.MAX);
  }

  private UserOperation create(Reduction reduction) {
    Callback callback = new Callback(reduction);
    Calls.MPI_Op_create(callback, 1, handles.address(0));
    return new UserOperation(abi.handleAt(handles.address(0)), callback);
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void sum(double[] values) {
    reduce(values, abi.sum());
  }

  @Override
  public PendingSum startSum(double[] values) {
    collectives++;
    return started.start(values);
  }

  @Override
  public void max(double[] values) {
    reduce(values, max.handle());
  }

  @Override
  public void sum(double[] hi, double[] lo) {
    int length = 2 * hi.length;
    DoubleBuffer buffer = data.reserve(2 * length);
    for (int k = 0; k < hi.length; k++) {
      buffer.put(2 * k, hi[k]).put(2 * k + 1, lo[k]);
    }
    allReduce(length, hi.length, pair, pairSum.handle());
    for (int k = 0; k < hi.length; k++) {
      hi[k] = buffer.get(length + 2 * k);
      lo[k] = buffer.get(length + 2 * k + 1);
    }
  }

  private void reduce(double[] values, long operation) {
    DoubleBuffer buffer = data.reserve(2 * values.length).put(0, values);
    allReduce(values.length, values.length, abi.real(), operation);
    buffer.get(values.length, values);
  }

  /** Reduces the first {@code length} doubles of the scratch space into the next as many. */
  private void allReduce(int length, int count, long type, long operation) {
    collectives++;
    Calls.MPI_Allreduce(data.address(0), data.address(length), count, type, operation, abi.world());
  }

  @Override
  public long collectives() {
    return collectives;
  }

  @Override
  public void exchange(List<Message> sends, List<Message> receives) {
    int messages = sends.size() + receives.size();
    if (messages == 0) {
      return;
    }
    DoubleBuffer buffer = data.reserve(Math.addExact(length(sends), length(receives)));
    handles.reserve(messages);
    long request = handles.address(0);
    int at = 0;
    for (Message m : receives) {
      Calls.MPI_Irecv(
          data.address(at), m.count(), abi.real(), m.peer(), DATA_TAG, abi.world(), request);
      at += m.count();
      request += abi.handleBytes();
    }
    for (Message m : sends) {
      buffer.put(at, m.data(), 0, m.count());
      Calls.MPI_Isend(
          data.address(at), m.count(), abi.real(), m.peer(), DATA_TAG, abi.world(), request);
      at += m.count();
      request += abi.handleBytes();
    }
    Calls.MPI_Waitall(messages, handles.address(0), abi.noStatus());
    at = 0;
    for (Message m : receives) {
      buffer.get(at, m.data(), 0, m.count());
      at += m.count();
    }
  }

  private static int length(List<Message> messages) {
    int length = 0;
    for (Message message : messages) {
      length += message.count();
    }
    return length;
  }

  /** The last call to MPI. It returns only once every rank has made it. */
  void close() {
    Pointer handle = new Pointer(handles.address(0));
    if (abi.handleBytes() == Long.BYTES) {
      handle.setLong(0, pair);
    } else {
      handle.setInt(0, (int) pair);
    }
    Calls.MPI_Type_free(handles.address(0));
    Calls.MPI_Finalize();
  }

  /** The callback is kept because JNA frees its native entry point along with it. */
  private record UserOperation(long handle, Callback callback) {}

  private static final class Callback implements Calls.Operation {
    private final Reduction reduction;
    private double[] left = new double[0];
    private double[] right = new double[0];

    Callback(Reduction reduction) {
      this.reduction = reduction;
    }

    @Override
    public void invoke(long in, long inout, long length, long type) {
      int doubles = reduction.width() * new Pointer(length).getInt(0);
      if (doubles > left.length) {
        left = new double[doubles];
        right = new double[doubles];
      }
      new Pointer(in).read(0, left, 0, doubles);
      new Pointer(inout).read(0, right, 0, doubles);
      reduction.combine(left, right, doubles);
      new Pointer(inout).write(0, right, 0, doubles);
    }
  }
}
