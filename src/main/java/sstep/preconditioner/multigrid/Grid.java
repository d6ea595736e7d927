package sstep.preconditioner.multigrid;

import java.util.Arrays;
import sstep.kernel.distributed.NodeHalo;
import sstep.kernel.distributed.NodeNumbers;
import sstep.preconditioner.sparse.Sparse;

/** A rank's part of one level's problem, during the set-up. */
public final class Grid {
  /**
   * A row this many times as long as the mean is a hub's. Smoothing its row of P would link all its
   * neighbours' aggregates with one another. The rows of a mesh differ by less.
   */
  private static final int HUB = 10;

  /** The own nodes' rows. Columns past them are those of ghosts. */
  final Sparse a;

  /** The unknowns of a node. */
  final int block;

  /** The number of near-null vectors. */
  final int count;

  /** The near-null vectors by rows, of the own nodes and the ghosts. */
  final double[] modes;

  final NodeNumbers nodes;
  final NodeHalo halo;

  /** The numbers that all ranks' rows hold together. */
  final long nonzeros;

  private final long hubLength;

  /** Collective. It fetches the ghosts' near-null vectors. */
  public Grid(Sparse a, int block, int count, double[] ownModes, NodeNumbers nodes) {
    this.a = a;
    this.block = block;
    this.count = count;
    this.nodes = nodes;
    halo = new NodeHalo(nodes);
    modes = withGhosts(ownModes, block * count);
    double[] total = {(double) a.entries() * a.area};
    nodes.network().sum(total);
    nonzeros = (long) total[0];
    hubLength = (long) HUB * a.entries() / Math.max(1, a.rows);
  }

  /** Collective. So many numbers for each own node, and then those of the ghosts. */
  double[] withGhosts(double[] own, int width) {
    int length = Math.multiplyExact(nodes.known(), width);
    double[] all = own.length == length ? own : Arrays.copyOf(own, length);
    halo.fetch(all, width);
    return all;
  }

  int unknowns() {
    return a.tile * a.rows;
  }

  long totalUnknowns() {
    return (long) nodes.total() * block;
  }

  /** The tile rows of a node. */
  int width() {
    return block / a.tile;
  }

  /** The tile rows of a node of the next level. */
  int coarseWidth() {
    return count / a.tile;
  }

  boolean isShared() {
    return nodes.network().size() > 1;
  }

  boolean isHub(int row) {
    return a.start[row + 1] - a.start[row] > hubLength;
  }
}
