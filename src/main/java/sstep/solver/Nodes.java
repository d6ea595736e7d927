package sstep.solver;

import sstep.kernel.NodeMap;
import sstep.preconditioner.NearNullSpace;

/**
 * What multigrid needs to know of a problem with several unknowns at each node. Their rows are
 * taken to be consecutive, unless the matrix's pattern shows that they are ordered by component, or
 * {@link #withRows} says which they are. It is immutable, and copies what it is given. A solve
 * throws {@link IllegalArgumentException} if it does not fit the matrix.
 */
public final class Nodes {
  private final NearNullSpace nearNull;

  private Nodes(NearNullSpace nearNull) {
    this.nearNull = nearNull;
  }

  /**
   * Nodes of which only the size is known. Each unknown gets a constant as its near-null vector.
   *
   * @param blockSize the unknowns of a node, from 1 to 12
   * @return the nodes
   */
  public static Nodes ofSize(int blockSize) {
    return new Nodes(NearNullSpace.constants(blockSize));
  }

  /**
   * The nodes of an elastic body, whose near-null vectors are its translations and rotations.
   *
   * @param blockSize the unknowns of a node: its 2 or 3 displacements, and in a frame or shell its
   *     1 or 3 rotations after them
   * @param coordinates an array of every node's x, one of y, and perhaps one of z
   * @return the nodes
   */
  public static Nodes at(int blockSize, double[]... coordinates) {
    return new Nodes(NearNullSpace.rigidBodyModes(blockSize, coordinates));
  }

  /**
   * Nodes with a near-null space of the caller's own.
   *
   * @param blockSize the unknowns of a node, from 1 to 12
   * @param vectors from 1 to 12 vectors that A would annihilate without its boundary conditions
   * @return the nodes
   */
  public static Nodes withNearNullSpace(int blockSize, double[]... vectors) {
    return new Nodes(NearNullSpace.of(blockSize, vectors));
  }

  /**
   * The same nodes with their rows in any order. A node may lack some rows, as on a roller support,
   * or all of them. Coordinates still have an entry for every node.
   *
   * @param node for each row of the matrix its node, from 0
   * @param component for each row, which of its node's unknowns it is, from 0
   * @return the nodes
   */
  public Nodes withRows(int[] node, int[] component) {
    return new Nodes(nearNull.on(NodeMap.of(nearNull.blockSize(), node, component, 0, 0)));
  }

  NearNullSpace nearNull() {
    return nearNull;
  }
}
