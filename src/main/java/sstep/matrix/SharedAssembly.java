package sstep.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sstep.support.InputException;
import sstep.support.Notices;

/**
 * Assembles a matrix on several ranks, with the bits, notices and refusals of {@link Assembly}.
 * Each rank reads a part of the entries, and sends each to the ranks that hold its row and its
 * column. If the origin has no parts, or any rank meets anything unusual in its own, every rank
 * reads all of it and keeps what it needs; so a message has its true line number.
 */
public final class SharedAssembly {
  private static final int CHECKED_EVERY = 1 << 16;

  private final StoredEntries entries;
  private final Peers peers;
  private final Partition holders;
  private final BlockPartition blocks;
  private final Notices notices;
  private Census census;

  /** By the block and then the rank that they go to. */
  private SendBuffer[][] buffers;

  private SharedAssembly(StoredEntries entries, Peers peers, Partition holders, Notices notices) {
    this.entries = entries;
    this.peers = peers;
    this.holders = holders;
    blocks = BlockPartition.of(holders);
    this.notices = Assembly.eachOnce(notices);
    census = new Census(entries.n());
    buffers = emptyBuffers(blocks);
  }

  private static SendBuffer[][] emptyBuffers(BlockPartition blocks) {
    SendBuffer[][] buffers = new SendBuffer[blocks.blocks()][];
    Arrays.setAll(buffers, block -> SendBuffer.forEach(blocks.holders().ranks()));
    return buffers;
  }

  /** Of an origin that every rank sees whole, such as a file. */
  public static MatrixSource of(StoredEntries entries, Peers peers, Notices notices) {
    SharedAssembly assembly =
        new SharedAssembly(entries, peers, Partition.even(entries.n(), peers.size()), notices);
    boolean inParts = assembly.readParts();
    if (!inParts) {
      assembly.readAll();
    }
    return assembly.assemble(inParts);
  }

  /** Of entries that differ from rank to rank, and make up the matrix together. */
  public static MatrixSource ofParts(
      StoredEntries own, Peers peers, Partition holders, Notices notices) {
    SharedAssembly assembly = new SharedAssembly(own, peers, holders, notices);
    own.replay(assembly.new Router(false), notices);
    return assembly.assemble(true);
  }

  private boolean readParts() {
    Router router = new Router(false);
    List<String> said = new ArrayList<>();
    long expected;
    try {
      expected = entries.replayPart(peers.rank(), peers.size(), router, said::add);
    } catch (InputException toBeMetAgain) {
      expected = StoredEntries.NO_PARTS;
    }
    double[][] all = peers.share(entries.n(), (double) expected, (double) router.count);
    double found = 0;
    for (int rank = 0; rank < all.length; rank++) {
      if (all[rank][0] != all[0][0]) {
        throw Partition.differs((long) all[0][0], (long) all[rank][0], rank);
      }
      found += all[rank][1] == all[0][1] ? all[rank][2] : Double.NaN;
    }
    if (found != all[0][1]) {
      return false;
    }
    said.forEach(notices::notice);
    return true;
  }

  private void readAll() {
    census = new Census(entries.n());
    buffers = emptyBuffers(blocks);
    entries.replay(new Router(true), notices);
  }

  private MatrixSource assemble(boolean inParts) {
    if (inParts) {
      census.total(peers);
    }
    Merger merger = Assembly.judge(entries, census, notices);
    boolean dropsOne = !merger.compares() && census.hasLower() && census.hasUpper();
    long assembled = 0;
    RowBlock[] held = new RowBlock[blocks.blocks()];
    for (int block = 0; block < held.length; block++) {
      List<double[]> kept = new ArrayList<>();
      for (SendBuffer buffer : inParts ? peers.exchange(buffers[block]) : buffers[block]) {
        while (buffer.hasNext()) {
          double[] chunk = buffer.takeChunk();
          kept.add(dropsOne ? firstTriangleOf(chunk) : chunk);
        }
      }
      assembled += kept.stream().mapToLong(chunk -> chunk.length / 2).sum();
      requireRoom(assembled);
      int first = blocks.first(peers.rank(), block);
      held[block] = new RowBlock(first, blocks.first(peers.rank(), block + 1), kept, merger);
    }
    merger.pool(peers);
    merger.finish(notices);
    return new SharedRows(peers, blocks, held, census.nonzeros(), merger.foundSymmetric());
  }

  private double[] firstTriangleOf(double[] chunk) {
    int kept = 0;
    for (int k = 0; k < chunk.length; k += 2) {
      if (census.inFirstTriangle(SendBuffer.first(chunk[k]), SendBuffer.second(chunk[k]))) {
        chunk[kept++] = chunk[k];
        chunk[kept++] = chunk[k + 1];
      }
    }
    return Arrays.copyOf(chunk, kept);
  }

  private void requireRoom(long held) {
    long share = (long) (0.5 * (double) held);
    Assembly.requireRoom(entries.origin().name(), entries.n() / peers.size(), share, held);
  }

  private long packed() {
    return Arrays.stream(buffers).flatMap(Arrays::stream).mapToLong(SendBuffer::size).sum() / 2;
  }

  /**
   * Counts each entry, and packs it for the blocks that need it, or for those of this rank alone.
   */
  private final class Router implements StoredEntries.Sink {
    private final boolean keepsOwn;
    long count;

    Router(boolean keepsOwn) {
      this.keepsOwn = keepsOwn;
    }

    @Override
    public void entry(int row, int column, double value, long place) {
      if (++count % CHECKED_EVERY == 0) {
        requireRoom(packed());
      }
      census.entry(row, column, value, place);
      if (value != 0) {
        SendBuffer ofRow = bufferFor(row);
        SendBuffer ofColumn = bufferFor(column);
        pack(ofRow, row, column, value);
        if (ofColumn != ofRow) {
          pack(ofColumn, row, column, value);
        }
      }
    }

    private @Nullable SendBuffer bufferFor(int row) {
      int rank = holders.owner(row);
      return keepsOwn && rank != peers.rank() ? null : buffers[blocks.blockOf(rank, row)][rank];
    }

    private void pack(@Nullable SendBuffer buffer, int row, int column, double value) {
      if (buffer != null) {
        buffer.add(row, column, value);
      }
    }
  }
}
