package sstep.kernel.distributed;

import java.util.ArrayList;
import java.util.List;
import sstep.kernel.distributed.Network.Message;

/** Messages that travel together, so that they wait for one latency. Ranks add theirs in step. */
public final class Messages {
  private final Network network;
  private final List<Message> sends = new ArrayList<>();
  private final List<Message> receives = new ArrayList<>();
  private final List<Runnable> onArrival = new ArrayList<>();

  public Messages(Network network) {
    this.network = network;
  }

  void send(Message message) {
    sends.add(message);
  }

  void receive(Message message, Runnable then) {
    receives.add(message);
    onArrival.add(then);
  }

  /** Sends and receives all that has been added since the last call. */
  public void exchange() {
    if (!sends.isEmpty() || !receives.isEmpty()) {
      network.exchange(sends, receives);
      onArrival.forEach(Runnable::run);
      sends.clear();
      receives.clear();
      onArrival.clear();
    }
  }
}
