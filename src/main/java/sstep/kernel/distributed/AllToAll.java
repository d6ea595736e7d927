package sstep.kernel.distributed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import sstep.kernel.distributed.Network.Message;
import sstep.matrix.Peers;
import sstep.matrix.SendBuffer;

/** Carries buffers between all ranks, in messages of bounded size. It uses no collective. */
public record AllToAll(Network network) implements Peers {
  /** The chunks that a rank has under way in each direction, unless it has more peers. */
  private static final int CHUNKS = 32;

  @Override
  public int rank() {
    return network.rank();
  }

  @Override
  public int size() {
    return network.size();
  }

  @Override
  public SendBuffer[] exchange(SendBuffer[] outgoing) {
    return exchange(outgoing, IntStream.range(0, size()).filter(peer -> peer != rank()).toArray());
  }

  /** Hands rank 0 every rank's buffer in their order, so that it holds only one at a time. */
  void inTurn(SendBuffer own, ObjIntConsumer<SendBuffer> onRoot) {
    SendBuffer[] outgoing = SendBuffer.forEach(size());
    outgoing[0] = own;
    if (rank() > 0) {
      exchange(outgoing, new int[] {0});
      return;
    }
    for (int peer = 0; peer < size(); peer++) {
      onRoot.accept(peer == 0 ? own : exchange(outgoing, new int[] {peer})[peer], peer);
    }
  }

  /** With these other ranks, each of which names this one. */
  SendBuffer[] exchange(SendBuffer[] outgoing, int[] partners) {
    SendBuffer[] incoming = SendBuffer.forEach(size());
    incoming[rank()] = outgoing[rank()];
    long[] due = announce(outgoing, incoming, partners);
    while (true) {
      List<Message> sends = new ArrayList<>();
      List<Message> receives = new ArrayList<>();
      for (int peer : partners) {
        for (int k = 0; k < Math.max(1, CHUNKS / size()); k++) {
          if (outgoing[peer].hasNext()) {
            sends.add(new Message(peer, outgoing[peer].takeChunk()));
          }
          if (due[peer] > 0) {
            double[] chunk = new double[(int) Math.min(due[peer], SendBuffer.CHUNK)];
            receives.add(new Message(peer, chunk));
            incoming[peer].putChunk(chunk);
            due[peer] -= chunk.length;
          }
        }
      }
      if (sends.isEmpty() && receives.isEmpty()) {
        return incoming;
      }
      network.exchange(sends, receives);
    }
  }

  /** Trades the buffers' sizes, with a short buffer itself. Returns how much is still to come. */
  private long[] announce(SendBuffer[] outgoing, SendBuffer[] incoming, int[] partners) {
    int enclosed = SendBuffer.CHUNK / size();
    List<Message> sends = new ArrayList<>();
    List<Message> receives = new ArrayList<>();
    for (int peer : partners) {
      long length = outgoing[peer].size();
      double[] contents = length <= enclosed ? outgoing[peer].takeChunk() : new double[0];
      double[] note = new double[1 + contents.length];
      note[0] = (double) length;
      System.arraycopy(contents, 0, note, 1, contents.length);
      sends.add(new Message(peer, note));
      receives.add(new Message(peer, new double[1 + enclosed]));
    }
    network.exchange(sends, receives);
    long[] due = new long[size()];
    for (Message note : receives) {
      long length = (long) note.data()[0];
      if (length <= enclosed) {
        incoming[note.peer()].putChunk(Arrays.copyOfRange(note.data(), 1, 1 + (int) length));
      } else {
        due[note.peer()] = length;
      }
    }
    return due;
  }

  /** Fills every rank's array with that of rank 0, along a binary tree. */
  void broadcast(int[] numbers) {
    double[] piece = new double[Math.min(numbers.length, CHUNKS * SendBuffer.CHUNK / 4)];
    for (int from = 0, count; from < numbers.length; from += count) {
      count = Math.min(piece.length, numbers.length - from);
      if (rank() > 0) {
        network.exchange(List.of(), List.of(new Message((rank() - 1) / 2, piece)));
      }
      for (int k = 0; k < count; k++) {
        numbers[from + k] = rank() > 0 ? (int) piece[k] : numbers[from + k];
        piece[k] = numbers[from + k];
      }
      List<Message> sends = new ArrayList<>();
      for (int child = 2 * rank() + 1; child < Math.min(size(), 2 * rank() + 3); child++) {
        sends.add(new Message(child, piece, count));
      }
      network.exchange(sends, List.of());
    }
  }
}
