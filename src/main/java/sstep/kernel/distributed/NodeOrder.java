package sstep.kernel.distributed;

import java.util.Arrays;
import java.util.stream.IntStream;
import sstep.matrix.CuthillMcKee;

/**
 * A graph's nodes part after part. Within a part they are in the Cuthill–McKee order, so that a
 * product finds its operands in the cache.
 */
final class NodeOrder {
  final int[] order;

  /** Where each part starts in the order, and where the last one ends. */
  final int[] starts;

  private final NodeGraph graph;
  private final CuthillMcKee search;

  private NodeOrder(NodeGraph graph, int parts) {
    this.graph = graph;
    order = IntStream.range(0, graph.nodes()).toArray();
    starts = new int[parts + 1];
    search = new CuthillMcKee(graph.start(), graph.neighbours(), order);
  }

  /** With the parts that a library has found. */
  static NodeOrder of(NodeGraph graph, int[] partOf, int parts) {
    NodeOrder nodes = new NodeOrder(graph, parts);
    for (int part : partOf) {
      nodes.starts[part + 1]++;
    }
    for (int part = 0; part < parts; part++) {
      nodes.starts[part + 1] += nodes.starts[part];
    }
    int[] next = nodes.starts.clone();
    for (int node = 0; node < partOf.length; node++) {
      nodes.order[next[partOf[node]]++] = node;
    }
    for (int part = 0; part < parts; part++) {
      nodes.search.arrange(nodes.starts[part], nodes.starts[part + 1]);
    }
    return nodes;
  }

  /** A search from the rim runs along a region's longest way, so a cut across it is short. */
  static NodeOrder byBisection(NodeGraph graph, int parts) {
    NodeOrder nodes = new NodeOrder(graph, parts);
    nodes.starts[parts] = graph.nodes();
    nodes.bisect(0, parts);
    return nodes;
  }

  private void bisect(int firstPart, int endPart) {
    int from = starts[firstPart];
    search.arrange(from, starts[endPart]);
    int middle = (firstPart + endPart) >>> 1;
    if (middle == firstPart) {
      return;
    }
    long total = Arrays.stream(order, from, starts[endPart]).mapToLong(graph::weight).sum();
    int cut = from;
    for (long left = total * (middle - firstPart) / (endPart - firstPart); left > 0; ) {
      left -= graph.weight(order[cut++]);
    }
    starts[middle] = cut;
    bisect(firstPart, middle);
    bisect(middle, endPart);
  }

  /** The share of the matrix's entries that link two parts. */
  double cut() {
    int[] partOf = new int[order.length];
    for (int part = 0; part + 1 < starts.length; part++) {
      for (int k = starts[part]; k < starts[part + 1]; k++) {
        partOf[order[k]] = part;
      }
    }
    long count = 0;
    for (int node = 0; node < order.length; node++) {
      for (int k = graph.start()[node]; k < graph.start()[node + 1]; k++) {
        count += partOf[graph.neighbours()[k]] != partOf[node] ? 1 : 0;
      }
    }
    return (double) count / ((double) order.length + graph.neighbours().length);
  }
}
