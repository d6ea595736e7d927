package sstep.preconditioner;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import sstep.kernel.NodeMap;
import sstep.matrix.MatrixSource;
import sstep.support.InputException;
import sstep.support.Notices;

/**
 * The vectors that A nearly annihilates, in the user's order and units, which multigrid's coarse
 * levels must be able to represent; and the nodes whose rows it keeps together.
 */
public final class NearNullSpace {
  /** The most vectors, and the most rows of a node. */
  public static final int MOST = NodeMap.MOST_COMPONENTS;

  /** The constant vector, which suits diffusion. */
  public static final NearNullSpace CONSTANT = constants(1);

  private final NodeMap nodes;
  private final int count;
  private final Entries entries;

  /** The rows of the vectors, or the nodes of the coordinates, that were given; else 0. */
  private final int givenRows;

  private final int givenNodes;

  private interface Entries {
    double at(NodeMap nodes, int row, int vector);
  }

  private NearNullSpace(NodeMap nodes, int count, int givenRows, int givenNodes, Entries entries) {
    this.nodes = nodes;
    this.count = count;
    this.givenRows = givenRows;
    this.givenNodes = givenNodes;
    this.entries = entries;
  }

  /** A constant in each of a node's unknowns. */
  public static NearNullSpace constants(int blockSize) {
    Entries entries = (nodes, row, vector) -> nodes.component(row) == vector ? 1 : 0;
    return new NearNullSpace(NodeMap.consecutive(blockSize), blockSize, 0, 0, entries);
  }

  /** These vectors, which it copies. */
  public static NearNullSpace of(int blockSize, double[][] vectors) {
    if (vectors.length < 1 || vectors.length > MOST) {
      throw new InputException(
          "a near-null space has from 1 to %s vectors, not %s".formatted(MOST, vectors.length));
    }
    List<double[]> copies = normalised(vectors, "near-null vector", false);
    Entries entries = (nodes, row, vector) -> copies.get(vector)[row];
    return new NearNullSpace(
        NodeMap.consecutive(blockSize), vectors.length, vectors[0].length, 0, entries);
  }

  /**
   * The translations and rotations of a body, from the nodes' x, y and perhaps z. A node's
   * displacements come first. A block of 3 in the plane, or 6 in space, then has its rotations, as
   * in frames and shells.
   */
  public static NearNullSpace rigidBodyModes(int blockSize, double[][] coordinates) {
    int axes = coordinates.length;
    if (axes != 2 && axes != 3) {
      throw new InputException("the coordinates need 2 or 3 axes, not " + axes);
    }
    int modes = axes == 2 ? 3 : 6;
    if (blockSize != axes && blockSize != modes) {
      throw new InputException(
          "with %s coordinates a node has %s or %s unknowns, not %s; give the near-null vectors instead"
              .formatted(axes, axes, modes, blockSize));
    }
    double extent = extent(coordinates);
    List<double[]> centred = normalised(coordinates, "axis", true);
    Entries entries =
        (nodes, row, vector) -> {
          int own = nodes.component(row);
          if (vector < axes || own >= axes) {
            return own != vector ? 0 : vector < axes ? 1 : 1 / extent;
          }
          // The displacement is the axis of rotation times the position.
          int about = axes == 2 ? 2 : vector - 3;
          double sign = (about + 1) % 3 == own ? -1 : 1;
          return own == about ? 0 : sign * centred.get(3 - about - own)[nodes.node(row)] / extent;
        };
    return new NearNullSpace(
        NodeMap.consecutive(blockSize), modes, 0, coordinates[0].length, entries);
  }

  private static double extent(double[][] coordinates) {
    double extent =
        Stream.of(coordinates)
            .map(axis -> Arrays.stream(axis).summaryStatistics())
            .mapToDouble(range -> range.getMax() - range.getMin())
            .max()
            .orElse(0);
    return extent > 0 ? extent : 1;
  }

  /** Checked copies: moved to their middle, or else scaled to a largest entry of 1. */
  private static List<double[]> normalised(double[][] vectors, String name, boolean centre) {
    double[][] copies = new double[vectors.length][];
    for (int k = 0; k < vectors.length; k++) {
      if (vectors[k].length != vectors[0].length || vectors[k].length == 0) {
        throw new InputException(
            "%s %s has %s entries, but each needs the same number, at least 1"
                .formatted(name, k + 1, vectors[k].length));
      }
      double least = Arrays.stream(vectors[k]).min().orElseThrow();
      double most = Arrays.stream(vectors[k]).max().orElseThrow();
      double size = Math.max(-least, most);
      if (!Double.isFinite(size) || (size == 0 && !centre)) {
        throw new InputException(
            "%s %s %s"
                .formatted(name, k + 1, size == 0 ? "is zero" : "has an entry that is not finite"));
      }
      copies[k] =
          Arrays.stream(vectors[k])
              .map(x -> centre ? x - (least / 2 + most / 2) : x / size)
              .toArray();
    }
    return List.of(copies);
  }

  /** The same with the rows dealt to the nodes otherwise. The map's nodes have the same size. */
  public NearNullSpace on(NodeMap other) {
    return new NearNullSpace(other, count, givenRows, givenNodes, entries);
  }

  /**
   * The same with its rows ordered by component, and a notice, if that fits the matrix's pattern
   * better than consecutive rows do. A map that was given stays. Ranks that share the matrix all
   * call it.
   */
  public NearNullSpace orderedLike(MatrixSource matrix, Notices notices) {
    requireRows(matrix.n());
    if (!nodes.isConsecutive() || nodes.size() == 1) {
      return this;
    }
    NodeMap byComponent = NodeMap.byComponent(nodes.size(), matrix.n());
    if (!(byComponent.linksPerEntry(matrix) < nodes.linksPerEntry(matrix))) {
      return this;
    }
    int step = matrix.n() / nodes.size();
    notices.notice(
        "amg: the unknowns are ordered by component, so the first node has the rows 1, %s%s; a node map says otherwise"
            .formatted(
                1 + step,
                nodes.size() > 2 ? ", " + (1 + 2 * step) + (nodes.size() > 3 ? ", ..." : "") : ""));
    return on(byComponent);
  }

  public NodeMap nodes() {
    return nodes;
  }

  /** The rows of a node that has all its components. */
  public int blockSize() {
    return nodes.size();
  }

  /** The number of vectors. */
  public int count() {
    return count;
  }

  public double at(int row, int vector) {
    return entries.at(nodes, row, vector);
  }

  /** Refuses a matrix of the wrong size. */
  public void requireRows(int n) {
    nodes.requireRows(n);
    long rows =
        nodes.isConsecutive() && givenNodes > 0 ? (long) givenNodes * blockSize() : givenRows;
    if (rows != 0 && rows != n) {
      throw new InputException(
          "the near-null space or the coordinates are for %s rows, but the matrix has %s"
              .formatted(rows, n));
    }
    if (givenNodes > 0 && nodes.nodes(n) > givenNodes) {
      throw new InputException(
          "the node map reaches %s nodes, but there are coordinates for only %s"
              .formatted(nodes.nodes(n), givenNodes));
    }
  }
}
