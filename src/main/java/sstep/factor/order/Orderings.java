package sstep.factor.order;

import java.util.Arrays;
import java.util.Optional;
import sstep.mpi.Metis;

/** Chooses the order of elimination, by counted operations. */
public final class Orderings {
  /**
   * METIS takes as long for a link, and for a node, as a factorisation does for so many operations.
   */
  private static final double METIS_PER_LINK = 1e4;

  private static final double METIS_PER_NODE = 10 * METIS_PER_LINK;

  private Orderings() {}

  /** The order that needs no library, and so is the same on every machine. */
  public static EliminationTree minimumDegree(Supervariables graph) {
    return new EliminationTree(graph, MinimumDegree.order(graph), "minimum degree");
  }

  /**
   * Minimum degree, or METIS's nested dissection if that is installed and better. It is tried only
   * where halving the factorisation's operations would repay it.
   */
  public static EliminationTree best(Supervariables graph) {
    EliminationTree own = minimumDegree(graph);
    if (own.operations() / 2 < METIS_PER_LINK * graph.links() + METIS_PER_NODE * graph.nodes()) {
      return own;
    }
    return dissection(graph)
        .map(order -> new EliminationTree(graph, order, "METIS"))
        .filter(tree -> tree.operations() < own.operations())
        .orElse(own);
  }

  /** METIS's order of the graph without its dense nodes, which come last. */
  private static Optional<int[]> dissection(Supervariables graph) {
    int[] nodes = new int[graph.nodes()];
    int sparse = 0;
    int dense = nodes.length;
    for (int v = 0; v < nodes.length; v++) {
      nodes[graph.isDense(v) ? --dense : sparse++] = v;
    }
    int[] index = EliminationTree.inverse(nodes);
    int[] start = new int[sparse + 1];
    int[] neighbours = new int[graph.links()];
    int[] weights = new int[sparse];
    for (int i = 0; i < sparse; i++) {
      weights[i] = graph.weight()[nodes[i]];
      int next = start[i];
      for (int k = graph.start()[nodes[i]]; k < graph.start()[nodes[i] + 1]; k++) {
        if (index[graph.neighbours()[k]] < sparse) {
          neighbours[next++] = index[graph.neighbours()[k]];
        }
      }
      start[i + 1] = next;
    }
    if (start[sparse] == 0) {
      return Optional.empty();
    }
    return Metis.dissect(start, neighbours, weights)
        .map(
            order -> {
              int[] all = Arrays.copyOf(order, nodes.length);
              Arrays.setAll(all, j -> nodes[j < order.length ? order[j] : j]);
              return all;
            });
  }
}
