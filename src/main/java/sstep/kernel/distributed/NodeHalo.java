package sstep.kernel.distributed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sstep.kernel.distributed.Network.Message;
import sstep.matrix.SendBuffer;

/**
 * Moves data between the owners of nodes and the ranks that have them as ghosts. Arrays hold the
 * same number of entries, the width, for each of the nodes that {@link NodeNumbers} knows.
 */
public final class NodeHalo {
  private final NodeNumbers nodes;

  /** For each neighbour, the own nodes that it has as ghosts. */
  private final List<Route> shared = new ArrayList<>();

  /** For each neighbour, the ghosts that it owns. */
  private final List<Route> ghosts = new ArrayList<>();

  /** Collective: each rank tells the owners of its ghosts, of which there must be no more later. */
  public NodeHalo(NodeNumbers nodes) {
    this.nodes = nodes;
    int ranks = nodes.network().size();
    if (ranks == 1) {
      return;
    }
    SendBuffer[] wanted = SendBuffer.forEach(ranks);
    SendBuffer[] kept = SendBuffer.forEach(ranks);
    for (int ghost = nodes.own(); ghost < nodes.known(); ghost++) {
      wanted[nodes.owner(ghost)].add(nodes.global(ghost));
      kept[nodes.owner(ghost)].add(nodes.global(ghost));
    }
    SendBuffer[] asked = new AllToAll(nodes.network()).exchange(wanted);
    for (int peer = 0; peer < ranks; peer++) {
      addRoute(peer, asked[peer], shared);
      addRoute(peer, kept[peer], ghosts);
    }
  }

  private void addRoute(int peer, SendBuffer globals, List<Route> routes) {
    IntStream.Builder locals = IntStream.builder();
    while (globals.hasNext()) {
      locals.add(nodes.local((int) globals.next()));
    }
    Route route = new Route(peer, locals.build().toArray());
    if (route.nodes.length > 0) {
      routes.add(route);
    }
  }

  /** Collective. Sets the ghosts' entries to those of their owners. */
  public void fetch(double[] values, int width) {
    Messages messages = new Messages(nodes.network());
    fetch(values, width, messages);
    messages.exchange();
  }

  /** The same, once these messages have been exchanged. They may hold one call of each halo. */
  public void fetch(double[] values, int width, Messages messages) {
    shared.forEach(route -> messages.send(route.pack(values, width)));
    ghosts.forEach(route -> messages.receive(route.room(width), () -> route.set(values, width)));
  }

  /** Adds the ghosts' entries to those of their owners, in the order of the ranks. */
  public void accumulate(double[] values, int width, Messages messages) {
    ghosts.forEach(route -> messages.send(route.pack(values, width)));
    shared.forEach(route -> messages.receive(route.room(width), () -> route.add(values, width)));
  }

  /**
   * Collective. Fetches data of any length: an owner writes a node's for each rank that needs it,
   * and the ghosts' are read in their order.
   */
  public void fetchEach(ObjIntConsumer<SendBuffer> write, ObjIntConsumer<SendBuffer> read) {
    SendBuffer[] outgoing = SendBuffer.forEach(nodes.network().size());
    for (Route route : shared) {
      route.forEach(node -> write.accept(outgoing[route.peer], node));
    }
    int[] neighbours =
        Stream.concat(shared.stream(), ghosts.stream())
            .mapToInt(route -> route.peer)
            .distinct()
            .toArray();
    SendBuffer[] incoming = new AllToAll(nodes.network()).exchange(outgoing, neighbours);
    for (int ghost = nodes.own(); ghost < nodes.known(); ghost++) {
      read.accept(incoming[nodes.owner(ghost)], ghost);
    }
  }

  private static final class Route {
    final int peer;
    final int[] nodes;
    private double[] buffer = new double[0];

    Route(int peer, int[] nodes) {
      this.peer = peer;
      this.nodes = nodes;
    }

    void forEach(IntConsumer action) {
      IntStream.of(nodes).forEach(action);
    }

    Message room(int width) {
      if (buffer.length != nodes.length * width) {
        buffer = new double[nodes.length * width];
      }
      return new Message(peer, buffer);
    }

    Message pack(double[] values, int width) {
      Message message = room(width);
      for (int c = 0; c < width; c++) {
        for (int k = 0; k < nodes.length; k++) {
          buffer[c * nodes.length + k] = values[nodes[k] * width + c];
        }
      }
      return message;
    }

    void set(double[] values, int width) {
      for (int c = 0; c < width; c++) {
        for (int k = 0; k < nodes.length; k++) {
          values[nodes[k] * width + c] = buffer[c * nodes.length + k];
        }
      }
    }

    void add(double[] values, int width) {
      for (int c = 0; c < width; c++) {
        for (int k = 0; k < nodes.length; k++) {
          values[nodes[k] * width + c] += buffer[c * nodes.length + k];
        }
      }
    }
  }
}
