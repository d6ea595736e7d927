package sstep.factor;

import static sstep.factor.order.EliminationTree.NONE;

import java.util.Arrays;
import sstep.factor.order.EliminationTree;
import sstep.factor.order.Supervariables;

/**
 * The elimination tree with its columns gathered into supernodes, each of which is eliminated in
 * one dense front. Supernodes are in postorder. A row's <i>position</i> is its place in the order
 * of elimination, if no pivot is delayed.
 */
final class Supernodes {
  /** The row at each position. */
  final int[] rowAt;

  final int[] positionOf;

  /** Each supernode's parent, its first child and its next sibling, or {@code NONE}. */
  final int[] parent;

  final int[] firstChild;
  final int[] nextSibling;

  private final Supervariables graph;

  /** The graph's nodes in their order, the reverse of that, and the first position of each. */
  private final int[] nodeAt;

  private final int[] placeOf;
  private final int[] firstPosition;

  /** Where each supernode starts in {@link #nodeAt}. */
  private final int[] firstPlace;

  private final int[] rowsBelow;
  private final int[] rowsInSubtree;

  /** The places of the nodes below each supernode's pivots, ascending; see {@link #findRows}. */
  private int[][] below = {};

  Supernodes(EliminationTree tree) {
    graph = tree.graph();
    int nodes = graph.nodes();
    int[] index = amalgamate(tree);
    int count = nodes == 0 ? 0 : index[nodes - 1] + 1;
    parent = new int[count];
    firstPlace = new int[count + 1];
    rowsBelow = new int[count];
    for (int j = 0; j < nodes; j++) {
      firstPlace[index[j] + 1]++;
      // A supernode's last node, its top, writes these last.
      parent[index[j]] = tree.parent(j) == NONE ? NONE : index[tree.parent(j)];
      rowsBelow[index[j]] = tree.height(j) - graph.weight()[tree.node(j)];
    }
    for (int s = 0; s < count; s++) {
      firstPlace[s + 1] += firstPlace[s];
    }
    nodeAt = new int[nodes];
    int[] free = firstPlace.clone();
    for (int j = 0; j < nodes; j++) {
      nodeAt[free[index[j]]++] = tree.node(j);
    }
    placeOf = EliminationTree.inverse(nodeAt);
    firstPosition = new int[nodes + 1];
    positionOf = new int[graph.rows()];
    placeRows();
    rowAt = EliminationTree.inverse(positionOf);
    firstChild = new int[count];
    nextSibling = new int[count];
    rowsInSubtree = new int[count];
    linkChildren();
  }

  /**
   * The supernode of each node. A child joins its parent if the zeros that their front would store
   * cost less than a front of its own.
   */
  private static int[] amalgamate(EliminationTree tree) {
    int nodes = tree.graph().nodes();
    int[] pivots = new int[nodes];
    int[] rowsBelow = new int[nodes];
    for (int j = 0; j < nodes; j++) {
      pivots[j] = tree.graph().weight()[tree.node(j)];
      rowsBelow[j] = tree.height(j) - pivots[j];
    }
    long[] zeros = new long[nodes];
    boolean[] joins = new boolean[nodes];
    int count = nodes;
    for (int j = 0; j < nodes; j++) {
      int p = tree.parent(j);
      if (p != NONE) {
        long added = (long) pivots[j] * (pivots[p] + rowsBelow[p] - rowsBelow[j]);
        if (added == 0 || zeros[j] + zeros[p] + added <= zerosWorthAFront(rowsBelow[j])) {
          joins[j] = true;
          pivots[p] += pivots[j];
          zeros[p] += zeros[j] + added;
          count--;
        }
      }
    }
    int[] index = new int[nodes];
    for (int j = nodes - 1; j >= 0; j--) {
      index[j] = joins[j] ? index[tree.parent(j)] : --count;
    }
    return index;
  }

  /**
   * A front has a fixed cost, and passes u rows up in each solve and u²/2 entries in the
   * factorisation. A zero is read in each solve, and takes part in u products.
   */
  private static double zerosWorthAFront(double u) {
    return 64 + u + 10 * u * u / (u + 170);
  }

  private void placeRows() {
    for (int place = 0; place < nodeAt.length; place++) {
      firstPosition[place + 1] = firstPosition[place] + graph.weight()[nodeAt[place]];
    }
    int[] free = firstPosition.clone();
    for (int row = 0; row < positionOf.length; row++) {
      positionOf[row] = free[placeOf[graph.nodeOf()[row]]]++;
    }
  }

  private void linkChildren() {
    Arrays.fill(firstChild, NONE);
    for (int s = 0; s < count(); s++) {
      rowsInSubtree[s] += pivots(s);
      nextSibling[s] = NONE;
      if (parent[s] != NONE) {
        rowsInSubtree[parent[s]] += rowsInSubtree[s];
        nextSibling[s] = firstChild[parent[s]];
        firstChild[parent[s]] = s;
      }
    }
  }

  int count() {
    return parent.length;
  }

  /** The position of a supernode's first pivot; the others follow it. */
  int firstPivot(int s) {
    return firstPosition[firstPlace[s]];
  }

  int pivots(int s) {
    return firstPivot(s + 1) - firstPivot(s);
  }

  /** The rows of its front: the pivots and those below them. */
  int rows(int s) {
    return pivots(s) + rowsBelow[s];
  }

  int rowsInSubtree(int s) {
    return rowsInSubtree[s];
  }

  /** Finds each front's rows, once. It is put off because a factor may prove too large to make. */
  synchronized void findRows() {
    if (below.length == count()) {
      return;
    }
    int[][] found = new int[count()][];
    int[] seenBy = new int[nodeAt.length];
    Arrays.fill(seenBy, NONE);
    int[] places = new int[nodeAt.length];
    for (int s = 0; s < count(); s++) {
      found[s] = findBelow(s, found, seenBy, places);
    }
    below = found;
  }

  private int[] findBelow(int s, int[][] found, int[] seenBy, int[] places) {
    int end = firstPlace[s + 1];
    int length = 0;
    for (int child = firstChild[s]; child != NONE; child = nextSibling[child]) {
      for (int place : found[child]) {
        if (place >= end && seenBy[place] != s) {
          seenBy[place] = s;
          places[length++] = place;
        }
      }
    }
    int[] neighbours = graph.neighbours();
    for (int own = firstPlace[s]; own < end; own++) {
      for (int k = graph.start()[nodeAt[own]]; k < graph.start()[nodeAt[own] + 1]; k++) {
        int place = placeOf[neighbours[k]];
        if (place >= end && seenBy[place] != s) {
          seenBy[place] = s;
          places[length++] = place;
        }
      }
    }
    Arrays.sort(places, 0, length);
    return Arrays.copyOf(places, length);
  }

  /** Writes the positions of a front's rows, ascending, from {@code positions[at]} on. */
  void listRows(int s, int[] positions, int at) {
    for (int position = firstPivot(s), end = firstPivot(s + 1); position < end; position++) {
      positions[at++] = position;
    }
    for (int place : below[s]) {
      for (int position = firstPosition[place]; position < firstPosition[place + 1]; position++) {
        positions[at++] = position;
      }
    }
  }
}
