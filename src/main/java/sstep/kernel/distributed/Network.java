package sstep.kernel.distributed;

import java.util.List;
import sstep.kernel.Communicator;

/** A communicator whose ranks can also send each other messages. */
public interface Network extends Communicator {
  /** The network behind a slice's communicator. One process has a network that counts nothing. */
  static Network of(Communicator communicator) {
    if (communicator.size() == 1) {
      return new NoNetwork();
    }
    return communicator instanceof CountingFrom counted
        ? of(counted.ranks())
        : (Network) communicator;
  }

  /**
   * Starts all these sends and receives at once, and waits for them. Messages between two ranks
   * arrive in the order of sending, and may be shorter than their receiver allows.
   */
  void exchange(List<Message> sends, List<Message> receives);

  /** The first {@code count} numbers of {@code data}, on their way to or from {@code peer}. */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
  record Message(int peer, double[] data, int count) {
    public Message(int peer, double[] data) {
      this(peer, data, data.length);
    }
  }
}
