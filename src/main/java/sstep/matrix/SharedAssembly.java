package sstep.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  private final Notices notices;
  private Census census;

  /** By the rank that they go to, and after the exchange by the rank that they came from. */
  private Parcel[] parcels;

  private SharedAssembly(StoredEntries entries, Peers peers, Partition holders, Notices notices) {
    this.entries = entries;
    this.peers = peers;
    this.holders = holders;
    this.notices = Assembly.eachOnce(notices);
    census = new Census(entries.n());
    parcels = Parcel.forEach(peers.size());
  }

  /** Of an origin that every rank sees whole, such as a file. */
  public static MatrixSource of(StoredEntries entries, Peers peers, Notices notices) {
    SharedAssembly assembly =
        new SharedAssembly(entries, peers, Partition.even(entries.n(), peers.size()), notices);
    if (!assembly.readParts()) {
      assembly.readAll();
    }
    return assembly.assemble();
  }

  /** Of entries that differ from rank to rank, and make up the matrix together. */
  public static MatrixSource ofParts(
      StoredEntries own, Peers peers, Partition holders, Notices notices) {
    SharedAssembly assembly = new SharedAssembly(own, peers, holders, notices);
    own.replay(assembly.new Router(false), notices);
    assembly.deliver();
    return assembly.assemble();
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
    deliver();
    return true;
  }

  private void deliver() {
    census.total(peers);
    parcels = peers.exchange(parcels);
  }

  private void readAll() {
    census = new Census(entries.n());
    parcels = Parcel.forEach(peers.size());
    entries.replay(new Router(true), notices);
  }

  private MatrixSource assemble() {
    Merger merger = Assembly.judge(entries, census, notices);
    int first = holders.first(peers.rank());
    int end = holders.end(peers.rank());
    EntryBuffer kept = new EntryBuffer(this::requireRoom);
    for (Parcel parcel : parcels) {
      while (parcel.hasNext()) {
        double position = parcel.next();
        double value = parcel.next();
        int row = Parcel.first(position);
        int column = Parcel.second(position);
        if (merger.compares() || census.inFirstTriangle(row, column)) {
          kept.add(row, column, value);
        }
      }
    }
    RowBlock held = new RowBlock(first, end, kept, merger);
    merger.pool(peers);
    merger.finish(notices);
    return new SharedRows(peers, holders, held, census.nonzeros(), merger.foundSymmetric());
  }

  private void requireRoom(long held) {
    long share = (long) (0.5 * (double) held);
    Assembly.requireRoom(entries.origin().name(), entries.n() / peers.size(), share, held);
  }

  /** Counts each entry, and packs it for the ranks that need it, or for this one alone. */
  private final class Router implements StoredEntries.Sink {
    private final boolean keepsOwn;
    long count;

    Router(boolean keepsOwn) {
      this.keepsOwn = keepsOwn;
    }

    @Override
    public void entry(int row, int column, double value, long place) {
      if (++count % CHECKED_EVERY == 0) {
        requireRoom(Arrays.stream(parcels).mapToLong(Parcel::size).sum() / 2);
      }
      census.entry(row, column, value, place);
      int ofRow = holders.owner(row);
      int ofColumn = holders.owner(column);
      if (value != 0) {
        pack(ofRow, row, column, value);
        if (ofColumn != ofRow) {
          pack(ofColumn, row, column, value);
        }
      }
    }

    private void pack(int rank, int row, int column, double value) {
      if (!keepsOwn || rank == peers.rank()) {
        parcels[rank].add(row, column);
        parcels[rank].add(value);
      }
    }
  }
}
