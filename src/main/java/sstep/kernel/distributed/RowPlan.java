package sstep.kernel.distributed;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import sstep.kernel.NodeMap;
import sstep.kernel.Numbering;
import sstep.matrix.MatrixSource;
import sstep.matrix.Partition;
import sstep.support.InputException;
import sstep.support.Memory;

/**
 * Which rank owns which rows. It is the same on every rank, and serves any matrix of one pattern.
 */
public final class RowPlan {
  /**
   * Up to this share of rows on a boundary, a partitioner takes longer than it is likely to save.
   */
  private static final double TOLERABLE = 0.25;

  /** From this share of links between ranks a partition is tried, however small the mesh. */
  private static final double HOPELESS = 0.2;

  /** The graph's links are counted in an int, and so are their weights. */
  private static final double MOST_LINKS = 1e9;

  /** METIS complains about, or crashes on, graphs with hardly more nodes than parts. */
  private static final int FEWEST_NODES_A_PART = 8;

  private static final List<Partitioning> METHODS =
      List.of(Partitioning.NONE, Partitioning.METIS, Partitioning.BISECTION);

  final RowCensus census;
  final Numbering numbering;
  private final Partitioning method;
  private final String reason;
  private final double seconds;

  private RowPlan(
      RowCensus census, Numbering numbering, Partitioning method, String reason, double seconds) {
    this.census = census;
    this.numbering = numbering;
    this.method = method;
    this.reason = reason;
    this.seconds = seconds;
  }

  /** All the rows for one process. */
  public static RowPlan alone(int n) {
    return asGiven(new RowCensus(Partition.even(n, 1), 0, n, 0, 0, 0, 1, 0), "", 0);
  }

  static RowPlan asGiven(RowCensus census, String why, double seconds) {
    return new RowPlan(
        census, Numbering.AS_GIVEN, Partitioning.NONE, "in the given order" + why, seconds);
  }

  /** Uses no collective. Rank 0 gathers the graph, cuts it, and tells the others. */
  static RowPlan make(
      MatrixSource matrix,
      RowCensus census,
      NodeMap map,
      Partitioning choice,
      AllToAll ranks,
      Partitioner metis) {
    int nodes = map.nodes(matrix.n());
    int block = map.isConsecutive() ? map.size() : 1;
    boolean auto = choice == Partitioning.AUTO;
    if (choice == Partitioning.NONE || (auto && !hasManyGhosts(census, map))) {
      return asGiven(census, "", 0);
    }
    double links = census.nonzeros() / block / block;
    if (!auto) {
      if (links > MOST_LINKS) {
        throw new InputException(
            "the matrix has too many nonzeros to be partitioned; use --partition none");
      }
      if (ranks.rank() == 0) {
        Memory.require(NodeGraph.bytes(nodes, links), "partitioning on rank 0");
      }
    } else if (links > MOST_LINKS || NodeGraph.bytes(nodes, links) > census.rootHeap() / 2) {
      return asGiven(
          census, " (it has many ghosts, but rank 0 has no room to partition the graph)", 0);
    }
    long start = System.nanoTime();
    NodeGraph graph = NodeGraph.gather(matrix, map, ranks);
    // Where each part starts and the last one ends, and then the method.
    int[] heading = new int[ranks.size() + 2];
    int[] order =
        ranks.rank() == 0
            ? cut(
                graph,
                choice,
                metis,
                auto ? census.cut() / census.nonzeros() : Double.POSITIVE_INFINITY,
                heading)
            : new int[nodes];
    ranks.broadcast(heading);
    Partitioning method = METHODS.get(heading[ranks.size() + 1]);
    if (method == Partitioning.NONE) {
      return asGiven(census, " (partitioning found no much better one)", since(start));
    }
    ranks.broadcast(order);
    int[] firstRows = Permutation.firstRows(order, map, matrix.n());
    Partition parts =
        new Partition(
            Arrays.stream(heading, 0, heading.length - 1).map(k -> firstRows[k]).toArray());
    return new RowPlan(
        census.with(parts, matrix.n()),
        Permutation.of(order, firstRows, map),
        method,
        "partitioned by " + (method == Partitioning.METIS ? "METIS" : "bisection"),
        since(start));
  }

  /**
   * The surface of a cube of m nodes cuts 1/∛m of its links with a stencil of 7 points, and twice
   * that with one of 27. Links are counted, since where rows are long nearly all are on a boundary
   * in any partition.
   */
  private static boolean hasManyGhosts(RowCensus census, NodeMap map) {
    double rows = census.partition().rows();
    double nodesARank = rows / map.size() / census.partition().ranks();
    return census.boundary() > TOLERABLE * rows
        && census.cut() > census.nonzeros() * Math.min(HOPELESS, 2 / Math.cbrt(nodesARank));
  }

  /** A given order may have a structure that the kernels use, so a new one must halve its cut. */
  private static int[] cut(
      NodeGraph graph, Partitioning choice, Partitioner metis, double givenCut, int[] heading) {
    int parts = heading.length - 2;
    boolean tries =
        choice != Partitioning.BISECTION
            && graph.nodes() >= FEWEST_NODES_A_PART * parts
            && graph.neighbours().length > 0;
    Optional<int[]> found = tries ? metis.cut(graph, parts) : Optional.empty();
    if (tries && found.isEmpty() && choice == Partitioning.METIS) {
      throw new InputException(
          "METIS could not be loaded; install it (Debian's libmetis5), or use --partition bisection");
    }
    NodeOrder nodes =
        found
            .map(partOf -> NodeOrder.of(graph, partOf, parts))
            .orElseGet(() -> NodeOrder.byBisection(graph, parts));
    System.arraycopy(nodes.starts, 0, heading, 0, parts + 1);
    if (nodes.cut() < givenCut / 2) {
      heading[parts + 1] =
          METHODS.indexOf(found.isPresent() ? Partitioning.METIS : Partitioning.BISECTION);
    }
    return nodes.order;
  }

  private static double since(long start) {
    return 1e-9 * (double) (System.nanoTime() - start);
  }

  /** {@code NONE} if the given order stays; never {@code AUTO}. */
  public Partitioning method() {
    return method;
  }

  /** The choice and its grounds, for people. */
  public String reason() {
    return reason;
  }

  /** The time that partitioning took this rank. */
  public double seconds() {
    return seconds;
  }
}
