package sstep.kernel.distributed;

import java.util.Arrays;
import sstep.matrix.MatrixSource;
import sstep.matrix.Parcel;
import sstep.matrix.Partition;
import sstep.matrix.Peers;

/**
 * Which nodes a matrix links, in compressed rows and without loops. A node is so many consecutive
 * rows, which stay together.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record NodeGraph(int[] start, int[] neighbours) {
  /** About what the root needs to hold a graph, receive it and order it. */
  static double bytes(double nodes, double links) {
    return 8 * links + 32 * nodes;
  }

  /** The whole graph on rank 0, and an empty one elsewhere. Each rank sends a share. */
  static NodeGraph gather(MatrixSource matrix, int block, Peers peers) {
    Partition shares = Partition.even(matrix.n() / block, peers.size());
    Parcel[] outgoing = Parcel.forEach(peers.size());
    Packer packer = new Packer(block, outgoing[0]);
    RowSets.stream(
        matrix, block * shares.first(peers.rank()), block * shares.end(peers.rank()), packer);
    double links =
        Arrays.stream(peers.share((double) packer.links)).mapToDouble(part -> part[0]).sum();
    Parcel[] incoming = peers.exchange(outgoing);
    if (peers.rank() != 0) {
      return new NodeGraph(new int[1], new int[0]);
    }
    NodeGraph graph = new NodeGraph(new int[shares.rows() + 1], new int[(int) links]);
    for (int node = 0; node < shares.rows(); node++) {
      Parcel parcel = incoming[shares.owner(node)];
      graph.start[node + 1] = graph.start[node] + (int) parcel.next();
      parcel.next(graph.neighbours, graph.start[node], graph.start[node + 1]);
    }
    return graph;
  }

  public int nodes() {
    return start.length - 1;
  }

  /** A node's share of a product's work. */
  public int weight(int node) {
    return 1 + start[node + 1] - start[node];
  }

  private static final class Packer implements MatrixSource.RowSink {
    private final int block;
    private final Parcel parcel;
    private int[] linked = new int[0];
    private int count;
    long links;

    Packer(int block, Parcel parcel) {
      this.block = block;
      this.parcel = parcel;
    }

    @Override
    public void row(int row, int[] columns, double[] values, int start, int end) {
      if (count + end - start > linked.length) {
        linked = Arrays.copyOf(linked, 2 * (count + end - start));
      }
      for (int k = start; k < end; k++) {
        linked[count] = columns[k] / block;
        count += linked[count] != row / block ? 1 : 0;
      }
      if (row % block == block - 1) {
        count = block == 1 ? count : RowSets.compact(linked, count);
        parcel.add(count);
        parcel.add(linked, 0, count);
        links += count;
        count = 0;
      }
    }
  }
}
