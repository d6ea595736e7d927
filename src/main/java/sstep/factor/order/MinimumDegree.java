package sstep.factor.order;

import java.util.Arrays;

/**
 * The approximate minimum degree order of Amestoy, Davis and Duff (1996). An eliminated node
 * becomes an <i>element</i>, which stands for the clique of its neighbours, so the graph never
 * grows. The nodes that remain are <i>variables</i>. Degrees and sizes count rows.
 *
 * <p>The pivot is the variable with the least fill for each of its rows, as estimated from its
 * degree (Rothberg and Eisenstat, 1998). On meshes that saves 10 to 50% of the operations.
 */
final class MinimumDegree {
  private static final int NONE = -1;
  private static final int[] EMPTY = {};

  /** Scores per unit of degree. With one, ties cost a square grid twice the operations. */
  private static final int RESOLUTION = 4;

  private final Supervariables graph;

  /** From graph.start()[v]: the elements of variable v, and then its neighbouring variables. */
  private final int[] lists;

  private final int[] elementCount;
  private final int[] listLength;

  /** A variable's rows; 0 once it is eliminated or merged, and negated within the new element. */
  private final int[] weight;

  /** An upper bound on the rows that a variable is linked to, without its own. */
  private final int[] degree;

  /** An element's variables, some of which may since have been merged into others. */
  private final int[][] members;

  /** An element's rows; 0 once another has absorbed it. */
  private final int[] size;

  /** An element's rows outside the new element, where {@link #measuredFor} names that. */
  private final int[] outside;

  private final int[] measuredFor;

  /** Variables that are merged follow one another in a ring. */
  private final int[] nextMerged;

  /** Variables of equal score, in doubly linked lists. */
  private final int[] firstOfScore;

  private final int[] next;
  private final int[] previous;
  private final int[] score;

  /** Variables of the new element whose lists have equal hashes, linked by {@link #next}. */
  private final int[] firstOfHash;

  private final int[] hash;
  private final int[] markedBy;
  private final int[] clique;
  private final int[] order;
  private int cliqueLength;
  private int cliqueRows;
  private int mark;
  private int ordered;
  private int rowsLeft;
  private int leastScore;

  private MinimumDegree(Supervariables graph) {
    this.graph = graph;
    int n = graph.nodes();
    lists = Arrays.copyOf(graph.neighbours(), graph.links());
    weight = graph.weight().clone();
    elementCount = new int[n];
    listLength = new int[n];
    degree = new int[n];
    members = new int[n][];
    size = new int[n];
    outside = new int[n];
    measuredFor = filled(n);
    nextMerged = new int[n];
    firstOfScore = filled(graph.rows() + 1);
    next = new int[n];
    previous = new int[n];
    score = new int[n];
    firstOfHash = filled(n);
    hash = new int[n];
    markedBy = new int[n];
    clique = new int[n];
    order = new int[n];
  }

  /** The nodes in their order of elimination. Dense ones come last. */
  static int[] order(Supervariables graph) {
    return new MinimumDegree(graph).run();
  }

  private static int[] filled(int length) {
    int[] array = new int[length];
    Arrays.fill(array, NONE);
    return array;
  }

  private int[] run() {
    int sparse = graph.nodes();
    for (int v = 0; v < graph.nodes(); v++) {
      if (graph.isDense(v)) {
        order[--sparse] = v;
        weight[v] = 0;
      }
      rowsLeft += weight[v];
    }
    for (int v = 0; v < graph.nodes(); v++) {
      begin(v);
    }
    while (ordered < sparse) {
      eliminate(takeLeast());
    }
    return order;
  }

  private void begin(int v) {
    nextMerged[v] = v;
    listLength[v] = graph.degree(v);
    for (int k = graph.start()[v]; k < graph.start()[v + 1]; k++) {
      degree[v] += weight[lists[k]];
    }
    if (weight[v] > 0) {
      enqueue(v, 0);
    }
  }

  private void eliminate(int pivot) {
    emit(pivot);
    gatherClique(pivot);
    for (int k = 0; k < cliqueLength; k++) {
      measureElements(clique[k], pivot);
    }
    for (int k = 0; k < cliqueLength; k++) {
      prune(clique[k], pivot);
    }
    for (int k = 0; k < cliqueLength; k++) {
      mergeTwins(clique[k]);
    }
    finishElement(pivot);
  }

  /** Gives a variable, and those merged into it, the next places in the order. */
  private void emit(int v) {
    rowsLeft -= Math.abs(weight[v]);
    weight[v] = 0;
    int merged = v;
    do {
      order[ordered++] = merged;
      merged = nextMerged[merged];
    } while (merged != v);
  }

  /** Collects the pivot's neighbours, and absorbs the elements through which it reaches them. */
  private void gatherClique(int pivot) {
    cliqueLength = 0;
    cliqueRows = 0;
    int from = graph.start()[pivot];
    int variables = from + elementCount[pivot];
    for (int k = from; k < variables; k++) {
      int element = lists[k];
      addToClique(members[element], 0, members[element].length);
      absorb(element);
    }
    addToClique(lists, variables, from + listLength[pivot]);
  }

  private void addToClique(int[] variables, int from, int to) {
    for (int k = from; k < to; k++) {
      int v = variables[k];
      if (weight[v] > 0) {
        cliqueRows += weight[v];
        weight[v] = -weight[v];
        clique[cliqueLength++] = v;
        dequeue(v);
      }
    }
  }

  private void absorb(int element) {
    size[element] = 0;
    members[element] = EMPTY;
  }

  /** Takes v's rows off the count of what each of its elements has outside the new one. */
  private void measureElements(int v, int pivot) {
    int negated = weight[v];
    for (int k = graph.start()[v], end = k + elementCount[v]; k < end; k++) {
      int element = lists[k];
      outside[element] =
          (measuredFor[element] == pivot ? outside[element] : size[element]) + negated;
      measuredFor[element] = pivot;
    }
  }

  /** Drops from v's list all that the new element covers, adds that, and bounds v's degree. */
  private void prune(int v, int pivot) {
    int from = graph.start()[v];
    int variables = from + elementCount[v];
    int kept = from;
    long beyond = 0;
    int sum = 0;
    for (int k = from; k < variables; k++) {
      int element = lists[k];
      if (outside[element] > 0) {
        beyond += outside[element];
        sum += element;
        lists[kept++] = element;
      } else {
        absorb(element);
      }
    }
    int firstVariable = kept;
    for (int k = variables, end = from + listLength[v]; k < end; k++) {
      int other = lists[k];
      if (weight[other] > 0) {
        beyond += weight[other];
        sum += other;
        lists[kept++] = other;
      }
    }
    if (kept == from) {
      // It has no neighbour outside the new element, so it follows the pivot without fill.
      cliqueRows += weight[v];
      emit(v);
      return;
    }
    // There is room: the list has lost the pivot, or an element that the pivot absorbed.
    lists[kept] = lists[firstVariable];
    lists[firstVariable] = lists[from];
    lists[from] = pivot;
    elementCount[v] = firstVariable - from + 1;
    listLength[v] = kept - from + 1;
    degree[v] = (int) Math.min(degree[v], beyond);
    hash[v] = (sum & Integer.MAX_VALUE) % firstOfHash.length;
    next[v] = firstOfHash[hash[v]];
    firstOfHash[hash[v]] = v;
  }

  /** Merges the variables with equal lists among those that share this one's hash. */
  private void mergeTwins(int member) {
    if (weight[member] == 0) {
      return;
    }
    int first = firstOfHash[hash[member]];
    firstOfHash[hash[member]] = NONE;
    for (int v = first; v != NONE && next[v] != NONE; v = next[v]) {
      if (weight[v] != 0) {
        mergeInto(v);
      }
    }
  }

  private void mergeInto(int v) {
    mark++;
    for (int k = graph.start()[v], end = k + listLength[v]; k < end; k++) {
      markedBy[lists[k]] = mark;
    }
    for (int other = next[v]; other != NONE; other = next[other]) {
      if (weight[other] != 0 && listLength[other] == listLength[v] && isAllMarked(other)) {
        weight[v] += weight[other];
        weight[other] = 0;
        int afterV = nextMerged[v];
        nextMerged[v] = nextMerged[other];
        nextMerged[other] = afterV;
      }
    }
  }

  private boolean isAllMarked(int v) {
    for (int k = graph.start()[v], end = k + listLength[v]; k < end; k++) {
      if (markedBy[lists[k]] != mark) {
        return false;
      }
    }
    return true;
  }

  private void finishElement(int pivot) {
    int kept = 0;
    for (int k = 0; k < cliqueLength; k++) {
      int v = clique[k];
      if (weight[v] != 0) {
        weight[v] = -weight[v];
        degree[v] = (int) Math.min((long) degree[v] + cliqueRows, rowsLeft) - weight[v];
        enqueue(v, cliqueRows - weight[v]);
        clique[kept++] = v;
      }
    }
    members[pivot] = Arrays.copyOf(clique, kept);
    size[pivot] = cliqueRows;
  }

  /** Queues v, of whose neighbouring rows so many are in one element and so already linked. */
  private void enqueue(int v, int linked) {
    double fill = (double) degree[v] * degree[v] - (double) linked * linked;
    int s = (int) Math.min(firstOfScore.length - 1, RESOLUTION * Math.sqrt(fill / weight[v]));
    score[v] = s;
    previous[v] = NONE;
    next[v] = firstOfScore[s];
    if (next[v] != NONE) {
      previous[next[v]] = v;
    }
    firstOfScore[s] = v;
    leastScore = Math.min(leastScore, s);
  }

  private void dequeue(int v) {
    if (next[v] != NONE) {
      previous[next[v]] = previous[v];
    }
    if (previous[v] == NONE) {
      firstOfScore[score[v]] = next[v];
    } else {
      next[previous[v]] = next[v];
    }
  }

  private int takeLeast() {
    while (firstOfScore[leastScore] == NONE) {
      leastScore++;
    }
    int v = firstOfScore[leastScore];
    dequeue(v);
    return v;
  }
}
