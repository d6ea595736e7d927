package sstep.factor.order;

import java.util.Arrays;
import sstep.matrix.SymmetricMatrix;

/**
 * A matrix's graph, in which rows with equal patterns, such as the unknowns at one point of a mesh,
 * are one node. It has no loops.
 *
 * @param nodeOf the node of each row
 * @param weight the rows of each node
 * @param start where each node's neighbours start, and where the last one's end
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Supervariables(int[] nodeOf, int[] weight, int[] start, int[] neighbours) {
  /** The graph of the matrices' sum. */
  public static Supervariables of(SymmetricMatrix... matrices) {
    RowPattern pattern = RowPattern.union(matrices);
    int[] nodeOf = new int[pattern.n()];
    int[] firstRow = new int[pattern.n()];
    int[] weight = new int[pattern.n()];
    int nodes = 0;
    int links = 0;
    for (int row = 0; row < pattern.n(); row++) {
      int twin = earlierTwin(pattern, row);
      if (twin < 0) {
        firstRow[nodes] = row;
        links += pattern.length(row) - 1;
      }
      nodeOf[row] = twin < 0 ? nodes++ : nodeOf[twin];
      weight[nodeOf[row]]++;
    }
    Supervariables graph =
        new Supervariables(
            nodeOf, Arrays.copyOf(weight, nodes), new int[nodes + 1], new int[links]);
    for (int node = 0; node < nodes; node++) {
      graph.link(node, pattern, firstRow);
    }
    return graph;
  }

  /**
   * An earlier row with this one's pattern, or −1. Both hold their diagonals, so they are linked.
   */
  private static int earlierTwin(RowPattern pattern, int row) {
    if (row > 0 && pattern.hasEqualRows(row - 1, row)) {
      return row - 1;
    }
    int[] columns = pattern.columns();
    int length = pattern.length(row);
    for (int k = pattern.start()[row]; columns[k] < row; k++) {
      if (pattern.length(columns[k]) == length && pattern.hasEqualRows(columns[k], row)) {
        return columns[k];
      }
    }
    return -1;
  }

  private void link(int node, RowPattern pattern, int[] firstRow) {
    int row = firstRow[node];
    int[] columns = pattern.columns();
    int next = start[node];
    for (int k = pattern.start()[row], end = pattern.start()[row + 1]; k < end; k++) {
      int other = nodeOf[columns[k]];
      if (firstRow[other] == columns[k] && other != node) {
        neighbours[next++] = other;
      }
    }
    start[node + 1] = next;
  }

  public int rows() {
    return nodeOf.length;
  }

  public int nodes() {
    return weight.length;
  }

  /** Each link counts twice. */
  public int links() {
    return start[nodes()];
  }

  int degree(int node) {
    return start[node + 1] - start[node];
  }

  /**
   * Whether a node has so many neighbours that an ordering would spend its time on it, only to put
   * it last. The limit is that of Amestoy, Davis and Duff's AMD.
   */
  boolean isDense(int node) {
    return degree(node) > denseDegree(nodes());
  }

  static double denseDegree(int nodes) {
    return Math.max(16, 10 * Math.sqrt(nodes));
  }

  /** Whether every entry of the matrix lies within a node or on a link. */
  public boolean covers(SymmetricMatrix matrix) {
    if (matrix.n() != rows()) {
      return false;
    }
    int[] linkedTo = new int[nodes()];
    Arrays.fill(linkedTo, -1);
    for (int row = 0; row < rows(); row++) {
      int node = nodeOf[row];
      linkedTo[node] = node;
      for (int k = start[node]; k < start[node + 1]; k++) {
        linkedTo[neighbours[k]] = node;
      }
      for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
        if (linkedTo[nodeOf[matrix.columns()[k]]] != node) {
          return false;
        }
      }
    }
    return true;
  }
}
