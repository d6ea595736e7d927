package sstep.preconditioner;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import sstep.support.InputException;

/**
 * The vectors that A nearly annihilates, in the user's order and units, which multigrid's coarse
 * levels must be able to represent.
 */
public final class NearNullSpace {
  /** The set-up's work grows with the square of either number. */
  public static final int MOST = 12;

  /** The constant vector, which suits diffusion. */
  public static final NearNullSpace CONSTANT = constants(1);

  private final int blockSize;
  private final int count;
  private final Entries entries;

  /** The rows of the matrix that it is for; 0 if any number of whole nodes will do. */
  private final long rows;

  private interface Entries {
    double at(int row, int vector);
  }

  private NearNullSpace(int blockSize, int count, long rows, Entries entries) {
    if (blockSize < 1 || blockSize > MOST) {
      throw new InputException(
          "the block size must be from 1 to %s, not %s".formatted(MOST, blockSize));
    }
    this.blockSize = blockSize;
    this.count = count;
    this.rows = rows;
    this.entries = entries;
  }

  /** A constant in each of a node's unknowns. */
  public static NearNullSpace constants(int blockSize) {
    return new NearNullSpace(
        blockSize, blockSize, 0, (row, vector) -> row % blockSize == vector ? 1 : 0);
  }

  /** These vectors, which it copies. */
  public static NearNullSpace of(int blockSize, double[][] vectors) {
    if (vectors.length < 1 || vectors.length > MOST) {
      throw new InputException(
          "a near-null space has from 1 to %s vectors, not %s".formatted(MOST, vectors.length));
    }
    List<double[]> copies = normalised(vectors, "near-null vector", false);
    return new NearNullSpace(
        blockSize, vectors.length, vectors[0].length, (row, vector) -> copies.get(vector)[row]);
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
        (row, vector) -> {
          int own = row % blockSize;
          if (vector < axes || own >= axes) {
            return own != vector ? 0 : vector < axes ? 1 : 1 / extent;
          }
          // The displacement is the axis of rotation times the position.
          int about = axes == 2 ? 2 : vector - 3;
          double sign = (about + 1) % 3 == own ? -1 : 1;
          return own == about ? 0 : sign * centred.get(3 - about - own)[row / blockSize] / extent;
        };
    return new NearNullSpace(blockSize, modes, (long) blockSize * coordinates[0].length, entries);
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

  /** The consecutive rows that belong to one node. */
  public int blockSize() {
    return blockSize;
  }

  /** The number of vectors. */
  public int count() {
    return count;
  }

  public double at(int row, int vector) {
    return entries.at(row, vector);
  }

  /** Refuses a matrix of the wrong size. */
  public void requireRows(int n) {
    if (n % blockSize != 0) {
      throw new InputException(
          "the block size %s does not divide the matrix's %s rows; every node needs all its rows, so keep those of fixed unknowns as unit rows"
              .formatted(blockSize, n));
    }
    if (rows != 0 && rows != n) {
      throw new InputException(
          "the near-null space or the coordinates are for %s rows, but the matrix has %s"
              .formatted(rows, n));
    }
  }
}
