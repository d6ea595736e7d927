package sstep.kernel.distributed;

import java.util.Arrays;
import java.util.stream.IntStream;
import sstep.kernel.NodeMap;
import sstep.matrix.MatrixSource;
import sstep.matrix.Partition;
import sstep.matrix.SendBuffer;
import sstep.support.Memory;

/**
 * Which nodes a matrix links, in compressed rows and without loops. The rows of a node stay
 * together.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record NodeGraph(int[] start, int[] neighbours) {
  /** About what the root needs to hold a graph, receive it and order it. */
  static double bytes(double nodes, double links) {
    return 8 * links + 32 * nodes;
  }

  /** The whole graph on rank 0, and an empty one elsewhere. Each rank sends a share. */
  static NodeGraph gather(MatrixSource matrix, NodeMap map, AllToAll ranks) {
    NodeGraph graph = gather(matrix, map.isConsecutive() ? map.size() : 1, ranks);
    return map.isConsecutive() || ranks.rank() > 0 ? graph : graph.contracted(map);
  }

  /** For nodes of so many consecutive rows. */
  private static NodeGraph gather(MatrixSource matrix, int block, AllToAll ranks) {
    Partition shares = Partition.even(matrix.n() / block, ranks.size());
    SendBuffer own = new SendBuffer();
    Packer packer = new Packer(block, own);
    RowSets.stream(
        matrix, block * shares.first(ranks.rank()), block * shares.end(ranks.rank()), packer);
    double links =
        Arrays.stream(ranks.share((double) packer.links)).mapToDouble(part -> part[0]).sum();
    NodeGraph graph =
        ranks.rank() == 0
            ? new NodeGraph(new int[shares.rows() + 1], new int[(int) links])
            : new NodeGraph(new int[1], new int[0]);
    ranks.inTurn(own, (buffer, rank) -> graph.unpack(buffer, shares.first(rank), shares.end(rank)));
    Memory.reclaim(4 * links);
    return graph;
  }

  /** The graph of the nodes, from that of their rows. */
  private NodeGraph contracted(NodeMap map) {
    int[] nodes = IntStream.range(0, map.nodes(nodes())).toArray();
    int[] firstRows = Permutation.firstRows(nodes, map, nodes());
    int[] rows = Permutation.of(nodes, firstRows, map).order();
    int[] starts = new int[nodes.length + 1];
    int[] linkedFromOne = new int[nodes.length];
    IntStream.Builder links = IntStream.builder();
    for (int node : nodes) {
      starts[node + 1] = starts[node];
      linkedFromOne[node] = node + 1;
      for (int place = firstRows[node]; place < firstRows[node + 1]; place++) {
        for (int k = start[rows[place]]; k < start[rows[place] + 1]; k++) {
          int other = map.node(neighbours[k]);
          if (linkedFromOne[other] != node + 1) {
            linkedFromOne[other] = node + 1;
            links.add(other);
            starts[node + 1]++;
          }
        }
      }
    }
    return new NodeGraph(starts, links.build().toArray());
  }

  private void unpack(SendBuffer buffer, int from, int to) {
    for (int node = from; node < to; node++) {
      start[node + 1] = start[node] + (int) buffer.next();
      buffer.next(neighbours, start[node], start[node + 1]);
    }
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
    private final SendBuffer buffer;
    private int[] linked = new int[0];
    private int count;
    long links;

    Packer(int block, SendBuffer buffer) {
      this.block = block;
      this.buffer = buffer;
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
        buffer.add(count);
        buffer.add(linked, 0, count);
        links += count;
        count = 0;
      }
    }
  }
}
