package sstep.factor.order;

import java.util.Arrays;

/**
 * An order of a graph's nodes, with its elimination tree and the length of each column of L. It
 * takes time in proportion to the graph, however large L would be. Nodes are known by their place
 * in the order, which is a postorder of the tree.
 */
public final class EliminationTree {
  /** The parent of a root. */
  public static final int NONE = -1;

  private final Supervariables graph;
  private final String ordering;
  private final int[] node;
  private final int[] parent;
  private final int[] height;
  private long entries;
  private double operations;

  /** The tree of an order that need not be a postorder; it is changed to one with the same fill. */
  EliminationTree(Supervariables graph, int[] order, String ordering) {
    this.graph = graph;
    this.ordering = ordering;
    int n = graph.nodes();
    int[] given = parents(order);
    int[] place = postorder(given);
    node = new int[n];
    parent = new int[n];
    for (int j = 0; j < n; j++) {
      node[place[j]] = order[j];
      parent[place[j]] = given[j] == NONE ? NONE : place[given[j]];
    }
    height = new int[n];
    countColumns();
  }

  public Supervariables graph() {
    return graph;
  }

  /** The name of the method that gave the order. */
  public String ordering() {
    return ordering;
  }

  /** The graph's node at this place. */
  public int node(int j) {
    return node[j];
  }

  public int parent(int j) {
    return parent[j];
  }

  /** The nonzeros in the node's first column of L, with the diagonal. */
  public int height(int j) {
    return height[j];
  }

  /** The nonzeros of L, with the diagonal. */
  public long entries() {
    return entries;
  }

  /** The additions and multiplications of a factorisation: the columns' squared lengths. */
  public double operations() {
    return operations;
  }

  /** The inverse of a permutation. */
  public static int[] inverse(int[] order) {
    int[] place = new int[order.length];
    for (int j = 0; j < order.length; j++) {
      place[order[j]] = j;
    }
    return place;
  }

  /** Each vertex's place in a postorder of a forest in which parents follow their children. */
  private static int[] postorder(int[] parent) {
    int n = parent.length;
    int[] descendants = new int[n];
    for (int j = 0; j < n; j++) {
      if (parent[j] != NONE) {
        descendants[parent[j]] += descendants[j] + 1;
      }
    }
    int[] place = new int[n];
    int[] freeBelow = new int[n];
    int freeForRoots = n;
    for (int j = n - 1; j >= 0; j--) {
      if (parent[j] == NONE) {
        place[j] = freeForRoots - 1;
        freeForRoots -= descendants[j] + 1;
      } else {
        place[j] = freeBelow[parent[j]] - 1;
        freeBelow[parent[j]] -= descendants[j] + 1;
      }
      freeBelow[j] = place[j];
    }
    return place;
  }

  /** Liu's algorithm, with path compression. */
  private int[] parents(int[] order) {
    int[] place = inverse(order);
    int[] parents = new int[order.length];
    int[] ancestor = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      parents[i] = NONE;
      ancestor[i] = NONE;
      adoptSubtrees(i, order[i], place, parents, ancestor);
    }
    return parents;
  }

  private void adoptSubtrees(int i, int v, int[] place, int[] parents, int[] ancestor) {
    int[] neighbours = graph.neighbours();
    for (int k = graph.start()[v], end = graph.start()[v + 1]; k < end; k++) {
      for (int j = place[neighbours[k]]; j < i; ) {
        int above = ancestor[j];
        ancestor[j] = i;
        if (above == NONE) {
          parents[j] = i;
          break;
        }
        j = above;
      }
    }
  }

  /**
   * After Gilbert, Ng and Peyton (1994). Row i of L fills the paths from its entries in A up to i.
   * So its weight is added at each entry, and taken off where two paths meet and above i; a
   * column's length is then the sum over its subtree.
   */
  private void countColumns() {
    int n = node.length;
    int[] place = inverse(node);
    int[] lastEntry = new int[n];
    Arrays.fill(lastEntry, NONE);
    int[] ancestor = new int[n];
    Arrays.fill(ancestor, NONE);
    for (int j = 0; j < n; j++) {
      countColumn(j, place, lastEntry, ancestor);
    }
  }

  private void countColumn(int j, int[] place, int[] lastEntry, int[] ancestor) {
    int[] neighbours = graph.neighbours();
    int[] weights = graph.weight();
    int v = node[j];
    for (int k = graph.start()[v], end = graph.start()[v + 1]; k < end; k++) {
      int i = place[neighbours[k]];
      if (i > j) {
        int weight = weights[neighbours[k]];
        height[j] += weight;
        if (lastEntry[i] != NONE) {
          height[unfinishedAncestor(lastEntry[i], ancestor)] -= weight;
        }
        lastEntry[i] = j;
      }
    }
    int own = weights[v];
    height[j] += lastEntry[j] == NONE ? own : 0;
    if (parent[j] != NONE) {
      height[parent[j]] += height[j] - own;
      ancestor[j] = parent[j];
    }
    for (long length = height[j]; length > height[j] - own; length--) {
      entries += length;
      operations += (double) (length * length);
    }
  }

  private static int unfinishedAncestor(int from, int[] ancestor) {
    int top = from;
    while (ancestor[top] != NONE) {
      top = ancestor[top];
    }
    for (int j = from; j != top; ) {
      int above = ancestor[j];
      ancestor[j] = top;
      j = above;
    }
    return top;
  }
}
