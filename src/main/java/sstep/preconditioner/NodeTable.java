package sstep.preconditioner;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import sstep.kernel.NodeMap;
import sstep.support.InputException;
import sstep.support.Numbers;

/**
 * A node map as users write it, with a line for each row of the matrix: the node and its component,
 * or those as one number such as 12.3, or the node alone. Both may count from 0 or from 1.
 */
public final class NodeTable {
  private final int[] nodes;
  private final int[] components;

  /** Whether the components were given, and not taken from the order of a node's rows. */
  private final boolean named;

  public NodeTable(double[][] columns) {
    if (columns.length > 2) {
      throw new InputException(
          "a node map has a column of nodes and perhaps one of components, not %s columns"
              .formatted(columns.length));
    }
    double[] first = columns[0];
    boolean dotted = columns.length == 1 && Arrays.stream(first).anyMatch(x -> x != Math.rint(x));
    named = dotted || columns.length == 2;
    nodes = new int[first.length];
    components = new int[first.length];
    Map<Integer, Integer> rowsSoFar = new HashMap<>();
    for (int row = 0; row < first.length; row++) {
      double tenths = Math.rint(10 * first[row]);
      nodes[row] =
          whole(dotted && tenths / 10 == first[row] ? Math.floor(first[row]) : first[row], row);
      components[row] =
          dotted
              ? (int) (tenths % 10)
              : named
                  ? whole(columns[1][row], row)
                  : rowsSoFar.merge(nodes[row], 1, Integer::sum) - 1;
    }
  }

  private static int whole(double number, int row) {
    if (!(number >= 0 && number < Integer.MAX_VALUE) || number != Math.rint(number)) {
      throw new InputException(
          "row %s of the node map has %s, which is no number of a node or a component"
              .formatted(row + 1, Numbers.exact(number)));
    }
    return (int) number;
  }

  /** The greatest number of a node. */
  public int lastNode() {
    return Arrays.stream(nodes).max().orElseThrow();
  }

  /** The near-null space on these nodes, from at most one of the coordinates and the vectors. */
  public NearNullSpace nearNull(
      Optional<Integer> blockSize, Optional<double[][]> coordinates, Optional<double[][]> vectors) {
    int componentBase = Math.min(1, Arrays.stream(components).min().orElseThrow());
    int used = Arrays.stream(components).max().orElseThrow() + 1 - componentBase;
    int axes = coordinates.map(each -> each.length).orElse(used);
    // A body's node has its displacements, and perhaps its rotations too.
    int size = blockSize.orElse(used <= axes ? axes : axes * (axes + 1) / 2);
    if (!named && vectors.isEmpty()) {
      requireWholeNodes(size);
    }
    int nodeBase = nodeBase(componentBase, coordinates.map(each -> each[0].length));
    NodeMap map =
        NodeMap.of(
            size,
            Arrays.stream(nodes).map(node -> node - nodeBase).toArray(),
            Arrays.stream(components).map(component -> component - componentBase).toArray(),
            nodeBase,
            componentBase);
    return coordinates
        .map(each -> NearNullSpace.rigidBodyModes(size, each))
        .or(() -> vectors.map(each -> NearNullSpace.of(size, each)))
        .orElseGet(() -> NearNullSpace.constants(size))
        .on(map);
  }

  private void requireWholeNodes(int size) {
    Map<Integer, Integer> rows = new HashMap<>();
    Arrays.stream(nodes).forEach(node -> rows.merge(node, 1, Integer::sum));
    for (int node : nodes) {
      int count = rows.getOrDefault(node, 0);
      if (count != size) {
        throw new InputException(
            "node %s has %s rows where a node has %s, so the node map needs a second column with each row's component"
                .formatted(node, count, size));
      }
    }
  }

  /** It matters only with coordinates, whose first or last node may have lost all its rows. */
  private int nodeBase(int componentBase, Optional<Integer> located) {
    if (Arrays.stream(nodes).anyMatch(node -> node == 0)) {
      return 0;
    }
    if (located.isEmpty() || lastNode() >= located.get()) {
      return 1;
    }
    if (!named) {
      throw new InputException(
          "the node map has neither the first nor the last node of the coordinates, so it is unclear whether it counts from 0 or 1; add a column of components that counts likewise");
    }
    return componentBase;
  }
}
