package sstep.matrix;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import sstep.matrix.StoredEntries.Origin;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.Memory;
import sstep.support.Notices;

/**
 * Makes a symmetric matrix of stored entries, whole or some rows at a time, with the same bits and
 * the same refusals either way. A first pass takes a census. If it finds one triangle, or two equal
 * ones, a single triangle is mirrored; otherwise the two are compared position by position. Where
 * they differ within reason the rows stay as they are, and {@link #load} makes them symmetric.
 */
public final class Assembly implements MatrixSource {
  /** A streamed matrix is assembled in about this many windows of rows, a pass for each. */
  private static final int WINDOWS = 8;

  private static final long SMALLEST_WINDOW = 1 << 19;

  /** A row costs memory even if it is empty, so the entries must vouch for the number of rows. */
  private static final long FREE_ROWS = 1 << 20;

  private static final long ROWS_PER_ENTRY = 16;

  private final StoredEntries entries;
  private final Origin origin;
  private final Census census;
  private final Notices notices;
  private final long smallestWindow;

  /** Known once all rows have been assembled, which happens before anyone can ask. */
  private volatile boolean symmetric = true;

  private Assembly(StoredEntries entries, Notices notices, long smallestWindow) {
    this.entries = entries;
    this.origin = entries.origin();
    this.census = new Census(entries.n());
    this.smallestWindow = smallestWindow;
    Set<String> told = ConcurrentHashMap.newKeySet();
    this.notices =
        message -> {
          if (told.add(message)) {
            notices.notice(message);
          }
        };
  }

  /**
   * The whole matrix, usually from one pass.
   *
   * @param expected how many entries of one triangle the origin announces; only for the advice in a
   *     refusal
   */
  public static SymmetricMatrix whole(StoredEntries entries, long expected, Notices notices) {
    return new Assembly(entries, notices, SMALLEST_WINDOW).readWhole(expected);
  }

  /** A source that holds no entries between calls. All of the origin is checked at once. */
  public static MatrixSource streamed(StoredEntries entries, Notices notices) {
    return streamed(entries, notices, SMALLEST_WINDOW);
  }

  static MatrixSource streamed(StoredEntries entries, Notices notices, long smallestWindow) {
    Assembly assembly = new Assembly(entries, notices, smallestWindow);
    entries.replay(assembly.census, assembly.notices);
    assembly.judgeCensus();
    if (assembly.compares()) {
      assembly.rows(0, entries.n(), (row, columns, values, start, end) -> {});
    }
    return assembly;
  }

  /**
   * Refuses a triangle that cannot fit the heap together with its matrix.
   *
   * @param known the entries that it has at least
   * @param expected the entries that it probably has, for the advice on the heap
   */
  public static void requireRoom(String name, long n, long known, long expected) {
    if (bytes(n, known) > Memory.budget()) {
      Memory.require(bytes(n, Math.max(known, expected)), "reading " + name);
    }
  }

  private static double bytes(long n, long triangle) {
    long diagonal = Math.min(n, triangle);
    return (double) EntryBuffer.BYTES_PER_ENTRY * (double) triangle
        + SymmetricMatrix.bytes(diagonal, 2 * triangle - diagonal);
  }

  private SymmetricMatrix readWhole(long expected) {
    EntryBuffer triangle = new EntryBuffer(size -> requireRoom(origin.name(), n(), size, expected));
    entries.replay(
        (row, column, value, place) -> {
          census.entry(row, column, value, place);
          if (value != 0 && census.inFirstTriangle(row, column)) {
            triangle.add(row, column, value);
          }
        },
        notices);
    judgeCensus();
    double finished = SymmetricMatrix.bytes(n(), census.nonzeros());
    Memory.require(
        finished + (double) (EntryBuffer.BYTES_PER_ENTRY * triangle.size()),
        "reading " + origin.name());
    List<RowBlock> blocks = new ArrayList<>();
    if (compares()) {
      triangle.clear();
      // An entry of a window takes up to 40 bytes: buffered, placed, and copied by the trim.
      assemble(all(0, n()), (long) ((Memory.budget() - finished) / 2 / 40), blocks::add);
    } else {
      Merger merger = merger();
      blocks.add(new RowBlock(new RowSet.Range(0, n()), triangle, merger));
      merger.finish(notices);
    }
    SymmetricMatrix joined = RowBlock.join(n(), blocks);
    blocks.clear();
    return symmetric ? joined : joined.madeSymmetric();
  }

  private void judgeCensus() {
    long mostRows = FREE_ROWS + ROWS_PER_ENTRY * census.stored();
    if (n() > mostRows) {
      throw origin.error(
          origin.sizePlace(),
          "%s rows with only %s nonzero entries, so nearly all are empty; the limit for so few is %s"
              .formatted(n(), census.stored(), mostRows));
    }
    if (entries.storage() == Storage.UNSTATED && triangular()) {
      notices.notice(
          "%s: only the %s triangle is stored; it is mirrored to make the matrix symmetric"
              .formatted(origin.name(), census.hasLower() ? "lower" : "upper"));
    }
    if (entries.storage() == Storage.SYMMETRIC && census.hasLower() && census.trianglesEqual()) {
      notices.notice(Merger.storedTwice(origin));
    }
  }

  private boolean triangular() {
    return census.hasLower() != census.hasUpper();
  }

  private boolean compares() {
    return !census.trianglesEqual() && (!triangular() || entries.storage() == Storage.GENERAL);
  }

  private Merger merger() {
    return new Merger(entries, compares(), triangular());
  }

  @Override
  public int n() {
    return entries.n();
  }

  @Override
  public long estimatedNonzeros() {
    return census.nonzeros();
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
    rows(all(from, to), sink);
  }

  @Override
  public void rows(BitSet wanted, RowSink sink) {
    long window = Math.max(smallestWindow, 2 * census.stored() / WINDOWS);
    assemble(wanted, window, block -> block.stream(sink));
  }

  private static BitSet all(int from, int to) {
    BitSet rows = new BitSet();
    rows.set(from, to);
    return rows;
  }

  private void assemble(BitSet wanted, long window, Consumer<RowBlock> blocks) {
    Merger merger = merger();
    for (int from = wanted.nextSetBit(0); from >= 0; ) {
      int to = census.windowEnd(wanted, from, n(), window);
      RowSet rows =
          wanted.nextClearBit(from) >= to
              ? new RowSet.Range(from, to)
              : new RowSet.Chosen(wanted, from, to);
      blocks.accept(new RowBlock(rows, touching(rows), merger));
      from = wanted.nextSetBit(to);
    }
    merger.finish(notices);
    if (!merger.foundSymmetric()) {
      symmetric = false;
    }
  }

  /** One pass that keeps what the rows need. */
  private EntryBuffer touching(RowSet rows) {
    boolean both = compares();
    EntryBuffer kept = new EntryBuffer(size -> requireRoom(origin.name(), rows.size(), size, size));
    entries.replay(
        (row, column, value, place) -> {
          if (value != 0
              && (both || census.inFirstTriangle(row, column))
              && (rows.indexOf(row) >= 0 || rows.indexOf(column) >= 0)) {
            kept.add(row, column, value);
          }
        },
        Notices.IGNORED);
    return kept;
  }
}
