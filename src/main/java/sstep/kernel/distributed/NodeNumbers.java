package sstep.kernel.distributed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import sstep.matrix.Partition;

/**
 * A rank's numbers for the nodes of a graph that the ranks share. Its own nodes come first. The
 * other ranks' nodes, its ghosts, follow in the order in which it meets them, so that a number
 * never changes.
 */
public final class NodeNumbers {
  private final Network network;
  private final Partition owners;
  private final int first;
  private final int own;
  private final List<Integer> ghosts = new ArrayList<>();
  private final Map<Integer, Integer> numberOfGhost = new HashMap<>();

  /** Collective. Globally, each rank's nodes follow those of the ranks before it. */
  public NodeNumbers(int own, Network network) {
    this.network = network;
    this.own = own;
    double[] counts = new double[network.size()];
    counts[network.rank()] = own;
    network.sum(counts);
    int[] starts = new int[counts.length + 1];
    for (int rank = 0; rank < counts.length; rank++) {
      starts[rank + 1] = Math.addExact(starts[rank], (int) counts[rank]);
    }
    owners = new Partition(starts);
    first = starts[network.rank()];
  }

  public Network network() {
    return network;
  }

  public int own() {
    return own;
  }

  /** The own nodes and the ghosts so far. */
  public int known() {
    return own + ghosts.size();
  }

  /** The nodes of all ranks. */
  public int total() {
    return owners.rows();
  }

  /** This rank's number for a node, which becomes a ghost if it is new here. */
  public int local(int global) {
    if (global >= first && global - first < own) {
      return global - first;
    }
    Integer number = numberOfGhost.get(global);
    if (number == null) {
      number = known();
      numberOfGhost.put(global, number);
      ghosts.add(global);
    }
    return number;
  }

  public int global(int local) {
    return local < own ? first + local : ghosts.get(local - own);
  }

  /** The ghosts' numbers here. */
  public List<Integer> ghostsInGlobalOrder() {
    return List.copyOf(new TreeMap<>(numberOfGhost).values());
  }

  public int owner(int local) {
    return owners.owner(global(local));
  }
}
