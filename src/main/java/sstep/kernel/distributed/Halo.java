package sstep.kernel.distributed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import sstep.kernel.Slice.Entries;
import sstep.kernel.distributed.Network.Message;
import sstep.matrix.Partition;

/**
 * Which entries a rank sends to each neighbour and which it receives. No message is needed to find
 * that out: a path of length d from a neighbour's rows to an owned row lies within d of the owned
 * rows, so both ends see it in their own ghosts.
 */
final class Halo {
  private final Network network;
  private final List<Route> outgoing = new ArrayList<>();
  private final List<Route> incoming = new ArrayList<>();

  Halo(Network network, Partition partition, LocalMatrix local, Layers ghosts) {
    this.network = network;
    int ownedFrom = local.ownedOffset();
    int ownedTo = ownedFrom + local.ownedRows();
    for (int peer = 0; peer < partition.ranks(); peer++) {
      int first = partition.first(peer);
      int end = partition.end(peer);
      if (peer == network.rank() || local.below(first) == local.below(end)) {
        continue;
      }
      Layers theirs = new Layers(local, local.n(), local.below(first), local.below(end));
      while (theirs.depth() < ghosts.depth()) {
        theirs.grow();
      }
      outgoing.add(
          new Route(
              peer, ghosts.depth(), d -> RowSets.within(theirs.layer(d), ownedFrom, ownedTo)));
      Route route =
          new Route(peer, ghosts.depth(), d -> RowSets.within(ghosts.layer(d), first, end));
      Arrays.setAll(route.rows, k -> local.localRow(route.rows[k]));
      incoming.add(route);
    }
  }

  void exchange(int depth, Entries... vectors) {
    List<Message> sends = new ArrayList<>(outgoing.size());
    List<Message> receives = new ArrayList<>(incoming.size());
    for (Route route : outgoing) {
      int count = route.within[depth];
      route.post(count * vectors.length, sends);
      for (int v = 0; v < vectors.length; v++) {
        vectors[v].gather(route.rows, count, route.buffer, v * count);
      }
    }
    for (Route route : incoming) {
      route.post(route.within[depth] * vectors.length, receives);
    }
    network.exchange(sends, receives);
    for (Route route : incoming) {
      int count = route.within[depth];
      for (int v = 0; v < vectors.length; v++) {
        vectors[v].scatter(route.rows, count, route.buffer, v * count);
      }
    }
  }

  /** Local rows by distance from their receiver, so that a shallow exchange takes a prefix. */
  private static final class Route {
    final int peer;
    final int[] within;
    final int[] rows;
    double[] buffer = new double[0];

    Route(int peer, int depth, IntFunction<int[]> atDistance) {
      this.peer = peer;
      within = new int[depth + 1];
      int[] all = new int[0];
      for (int d = 1; d <= depth; d++) {
        int[] layer = atDistance.apply(d);
        within[d] = all.length + layer.length;
        all = Arrays.copyOf(all, within[d]);
        System.arraycopy(layer, 0, all, within[d - 1], layer.length);
      }
      rows = all;
    }

    void post(int count, List<Message> messages) {
      if (count > buffer.length) {
        buffer = new double[count];
      }
      if (count > 0) {
        messages.add(new Message(peer, buffer, count));
      }
    }
  }
}
