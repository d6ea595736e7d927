package sstep.preconditioner.multigrid;

import java.util.Arrays;
import sstep.kernel.distributed.AllGather;
import sstep.kernel.distributed.AllToAll;
import sstep.kernel.distributed.Messages;
import sstep.kernel.distributed.NoNetwork;
import sstep.kernel.distributed.NodeNumbers;
import sstep.matrix.SendBuffer;
import sstep.preconditioner.sparse.Sparse;

/**
 * Gives every rank the whole of a small level. They then all do the same work on it and on the
 * levels below, with the same bits and without a message.
 */
final class Gathering {
  private final int block;
  private final int rank;
  private final int unknowns;

  /** For each rank, the global numbers of its own nodes and its ghosts. */
  private final int[][] nodesOf;

  /** For a grid whose ranks have not yet told one another their nodes; {@link #whole} does. */
  Gathering(Grid shared) {
    block = shared.block;
    rank = shared.nodes.network().rank();
    unknowns = Math.toIntExact(shared.totalUnknowns());
    nodesOf = new int[shared.nodes.network().size()][];
  }

  /** Collective. */
  Grid whole(Grid shared) {
    SendBuffer[] outgoing = SendBuffer.forEach(nodesOf.length);
    for (SendBuffer buffer : outgoing) {
      write(shared, buffer);
    }
    SendBuffer[] incoming = new AllToAll(shared.nodes.network()).exchange(outgoing);
    Sparse a = new Sparse(shared.a.tile, unknowns / shared.a.tile, shared.nonzeros / shared.a.area);
    double[] modes = new double[unknowns * shared.count];
    for (int peer = 0, at = 0; peer < nodesOf.length; peer++) {
      SendBuffer buffer = incoming[peer];
      int own = (int) buffer.next();
      nodesOf[peer] = new int[(int) buffer.next()];
      Arrays.setAll(nodesOf[peer], node -> (int) buffer.next());
      for (int k = 0; k < own * block * shared.count; k++) {
        modes[at++] = buffer.next();
      }
      RowTransfer.read(buffer, own * shared.width(), node -> node, shared.width(), a);
    }
    NodeNumbers all = new NodeNumbers(shared.nodes.total(), new NoNetwork());
    return new Grid(a, block, shared.count, modes, all);
  }

  private static void write(Grid grid, SendBuffer buffer) {
    buffer.add(grid.nodes.own());
    buffer.add(grid.nodes.known());
    for (int node = 0; node < grid.nodes.known(); node++) {
      buffer.add(grid.nodes.global(node));
    }
    for (int k = 0; k < grid.unknowns() * grid.count; k++) {
      buffer.add(grid.modes[k]);
    }
    RowTransfer.write(grid.a, 0, grid.a.rows, grid.nodes, grid.width(), buffer);
  }

  /** The solver of the shared grid, from that of the whole one. */
  CoarseSolver around(CoarseSolver whole) {
    int[] lengths = Arrays.stream(nodesOf).mapToInt(nodes -> nodes.length * block).toArray();
    AllGather allGather = new AllGather(lengths, rank);
    double[] wholeR = new double[unknowns];
    double[] x = new double[lengths[rank]];
    return new CoarseSolver() {
      @Override
      public double[] solve(double[] r, Messages waiting) {
        double[] terms = allGather.gather(r, waiting);
        Arrays.fill(wholeR, 0);
        for (int peer = 0; peer < nodesOf.length; peer++) {
          add(terms, allGather.start(peer), nodesOf[peer], wholeR);
        }
        double[] wholeX = whole.solve(wholeR, waiting);
        for (int k = 0; k < nodesOf[rank].length; k++) {
          System.arraycopy(wholeX, nodesOf[rank][k] * block, x, k * block, block);
        }
        return x;
      }

      @Override
      public int exchanges() {
        return AllGather.rounds(nodesOf.length);
      }
    };
  }

  private void add(double[] terms, int from, int[] nodes, double[] sums) {
    for (int c = 0; c < block; c++) {
      for (int k = 0; k < nodes.length; k++) {
        sums[nodes[k] * block + c] += terms[from + k * block + c];
      }
    }
  }
}
