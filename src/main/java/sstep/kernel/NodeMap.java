package sstep.kernel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;
import sstep.matrix.MatrixSource;
import sstep.support.InputException;

/**
 * Which node of a mesh each of the user's rows belongs to, and which of that node's unknowns, its
 * component, it is. Both count from 0. A node may lack some of its rows, or all.
 */
public final class NodeMap {
  /** The work of multigrid's set-up grows with the square of a node's size. */
  public static final int MOST_COMPONENTS = 12;

  /** Every row is a node. */
  public static final NodeMap SCALAR = consecutive(1);

  /** Enough to tell two orders apart, whose links differ by a factor of 2 or more. */
  private static final int SAMPLED_NODES = 64;

  private final int size;

  /** The rows that it is for; 0 if it has a rule for any number. */
  private final int rows;

  private final int nodes;
  private final IntUnaryOperator node;
  private final IntUnaryOperator component;

  private NodeMap(
      int size, int rows, int nodes, IntUnaryOperator node, IntUnaryOperator component) {
    if (size < 1 || size > MOST_COMPONENTS) {
      throw new InputException(
          "the block size must be from 1 to %s, not %s".formatted(MOST_COMPONENTS, size));
    }
    this.size = size;
    this.rows = rows;
    this.nodes = nodes;
    this.node = node;
    this.component = component;
  }

  /** The order x₁, y₁, z₁, x₂, y₂, z₂, … */
  public static NodeMap consecutive(int size) {
    return new NodeMap(size, 0, 0, row -> row / size, row -> row % size);
  }

  /** The order x₁, x₂, …, y₁, y₂, …, z₁, z₂, … of so many rows. */
  public static NodeMap byComponent(int size, int rows) {
    consecutive(size).requireRows(rows);
    int nodes = rows / size;
    return new NodeMap(size, rows, nodes, row -> row % nodes, row -> row / nodes);
  }

  /** From each row's node and component, which it copies. Messages add the bases to them. */
  public static NodeMap of(
      int size, int[] nodeOfRow, int[] componentOfRow, int nodeBase, int base) {
    int[] nodes = nodeOfRow.clone();
    int[] components = componentOfRow.clone();
    if (nodes.length != components.length || nodes.length == 0) {
      throw new InputException(
          "a map of nodes needs a node and a component for each row, not %s and %s"
              .formatted(nodes.length, components.length));
    }
    int most = Integer.MAX_VALUE / MOST_COMPONENTS - 1;
    int count = Math.min(most, Arrays.stream(nodes).max().orElseThrow()) + 1;
    NodeMap map = new NodeMap(size, nodes.length, count, row -> nodes[row], row -> components[row]);
    BitSet taken = new BitSet();
    for (int row = 0; row < nodes.length; row++) {
      String fault =
          nodes[row] < 0 || nodes[row] > most
              ? "nodes count from %s to at most %s".formatted(nodeBase, most + nodeBase)
              : components[row] < 0 || components[row] >= size
                  ? "components count from %s to %s".formatted(base, size - 1 + base)
                  : taken.get(nodes[row] * size + components[row]) ? "so is an earlier row" : "";
      if (!fault.isEmpty()) {
        throw new InputException(
            "row %s is component %s of node %s, but %s"
                .formatted(
                    row + nodeBase, components[row] + base, (long) nodes[row] + nodeBase, fault));
      }
      taken.set(nodes[row] * size + components[row]);
    }
    return map;
  }

  /** The rows of a node that has all its components. */
  public int size() {
    return size;
  }

  /** Whether each node has all its rows, one after another. */
  public boolean isConsecutive() {
    return rows == 0;
  }

  /** One more than the greatest node, for a matrix of n rows. */
  public int nodes(int n) {
    return isConsecutive() ? n / size : nodes;
  }

  public int node(int row) {
    return node.applyAsInt(row);
  }

  public int component(int row) {
    return component.applyAsInt(row);
  }

  /**
   * How many pairs of nodes the matrix links for each of its entries, in a sample of the nodes. The
   * right map has the fewest, for the rows of a node all reach the same nodes.
   */
  public double linksPerEntry(MatrixSource matrix) {
    int step = 1 + nodes(matrix.n()) / SAMPLED_NODES;
    BitSet sample = new BitSet();
    for (int row = 0; row < matrix.n(); row++) {
      if (node(row) % step == 0) {
        sample.set(row);
      }
    }
    LongStream.Builder links = LongStream.builder();
    matrix.rows(
        sample,
        (row, columns, values, start, end) -> {
          for (int k = start; k < end; k++) {
            links.add((long) node(row) << Integer.SIZE | node(columns[k]));
          }
        });
    long[] all = links.build().toArray();
    Arrays.sort(all);
    int distinct = 0;
    for (int k = 0; k < all.length; k++) {
      distinct += k == 0 || all[k] != all[k - 1] ? 1 : 0;
    }
    return (double) distinct / all.length;
  }

  /** Refuses a matrix of the wrong size. */
  public void requireRows(int n) {
    if (isConsecutive() && n % size != 0) {
      throw new InputException(
          "the block size %s does not divide the matrix's %s rows; if nodes have lost rows, give a node map"
              .formatted(size, n));
    }
    if (!isConsecutive() && rows != n) {
      throw new InputException(
          "the node map is for %s rows, but the matrix has %s".formatted(rows, n));
    }
  }
}
