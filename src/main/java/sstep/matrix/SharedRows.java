package sstep.matrix;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import sstep.support.Memory;

/**
 * A matrix of which each rank holds some consecutive rows. A rank may ask for any rows, and gets
 * them from their holders, so all ranks must make their requests together, even for no rows.
 */
public final class SharedRows implements MatrixSource {
  /**
   * A rank holds its share twice while the rows are dealt out, and then the solver's forms of it.
   */
  private static final int COPIES = 8;

  private final Peers peers;
  private final Partition holders;
  private final BlockPartition blocks;
  private final long nonzeros;
  private final boolean symmetric;
  private RowBlock[] held;

  SharedRows(
      Peers peers, BlockPartition blocks, RowBlock[] held, long nonzeros, boolean symmetric) {
    this.peers = peers;
    this.blocks = blocks;
    holders = blocks.holders();
    this.held = held;
    this.nonzeros = nonzeros;
    this.symmetric = symmetric;
  }

  /**
   * Has each rank compute its share of a generator's rows once and keep it, as it would a file's.
   * If some rank is short of memory, it returns the generator, whose rows are computed at each use.
   */
  public static MatrixSource keep(MatrixSource generator, Peers peers) {
    long nonzeros = generator.estimatedNonzeros();
    double bytes = SymmetricMatrix.bytes(generator.n(), nonzeros) / peers.size();
    if (Arrays.stream(peers.share(Memory.budget())).anyMatch(heap -> heap[0] < COPIES * bytes)) {
      return generator;
    }
    BlockPartition blocks = BlockPartition.of(Partition.even(generator.n(), peers.size()));
    RowBlock[] held = new RowBlock[blocks.blocks()];
    int rank = peers.rank();
    Arrays.setAll(
        held, k -> new RowBlock(blocks.first(rank, k), blocks.first(rank, k + 1), generator));
    return new SharedRows(peers, blocks, held, nonzeros, true);
  }

  @Override
  public int n() {
    return holders.rows();
  }

  @Override
  public long estimatedNonzeros() {
    return nonzeros;
  }

  @Override
  public boolean isSymmetric() {
    return symmetric;
  }

  @Override
  public boolean readsInPasses() {
    return true;
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    BitSet wanted = new BitSet();
    wanted.set(from, to);
    rows(wanted, sink);
  }

  @Override
  public void rows(BitSet wanted, RowSink sink) {
    SendBuffer[] requests = SendBuffer.forEach(peers.size());
    for (int peer = 0; peer < requests.length; peer++) {
      if (peer != peers.rank()) {
        eachOf(peer, wanted, requests[peer]::add);
      }
    }
    SendBuffer[] replies = peers.exchange(answer(peers.exchange(requests)));
    for (int peer = 0; peer < replies.length; peer++) {
      eachOf(
          peer,
          wanted,
          peer == peers.rank() ? row -> stream(row, sink) : new Unpacker(replies[peer], sink));
    }
  }

  @Override
  public void release() {
    held = new RowBlock[0];
    Memory.reclaim(SymmetricMatrix.bytes(n(), nonzeros) / peers.size());
  }

  private void stream(int row, RowSink sink) {
    held[blocks.blockOf(peers.rank(), row)].stream(row, sink);
  }

  private void eachOf(int holder, BitSet wanted, IntConsumer action) {
    int end = holders.end(holder);
    for (int row = wanted.nextSetBit(holders.first(holder));
        row >= 0 && row < end;
        row = wanted.nextSetBit(row + 1)) {
      action.accept(row);
    }
  }

  private SendBuffer[] answer(SendBuffer[] requests) {
    SendBuffer[] replies = SendBuffer.forEach(requests.length);
    for (int peer = 0; peer < requests.length; peer++) {
      SendBuffer reply = replies[peer];
      RowSink packer =
          (row, columns, values, start, end) -> {
            reply.add(end - start);
            reply.add(columns, start, end);
            for (int k = start; k < end; k++) {
              reply.add(values[k]);
            }
          };
      while (requests[peer].hasNext()) {
        stream((int) requests[peer].next(), packer);
      }
    }
    return replies;
  }

  private static final class Unpacker implements IntConsumer {
    private final SendBuffer reply;
    private final RowSink sink;
    private int[] columns = new int[0];
    private double[] values = new double[0];

    Unpacker(SendBuffer reply, RowSink sink) {
      this.reply = reply;
      this.sink = sink;
    }

    @Override
    public void accept(int row) {
      int length = (int) reply.next();
      if (length > columns.length) {
        columns = new int[length];
        values = new double[length];
      }
      reply.next(columns, 0, length);
      for (int k = 0; k < length; k++) {
        values[k] = reply.next();
      }
      sink.row(row, columns, values, 0, length);
    }
  }
}
