package sstep.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import sstep.matrix.StoredEntries.Origin;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.Memory;
import sstep.support.Notices;

/**
 * Makes a symmetric matrix of stored entries, in one process. A first pass counts them. If it finds
 * one triangle, or two equal ones, a single triangle is mirrored; otherwise the two are compared
 * position by position. Where they differ by rounding or by fixed rows, the matrix is made
 * symmetric and remembers how it was given.
 */
public final class Assembly {

  /**
   * An empty row costs memory too, so a file may declare only so many rows beyond those that its
   * entries could fill.
   */
  private static final long FREE_ROWS = 1 << 20;

  private static final long ROWS_PER_ENTRY = 16;

  private final StoredEntries entries;
  private final Origin origin;
  private final Census census;
  private final Notices notices;

  private Assembly(StoredEntries entries, Notices notices) {
    this.entries = entries;
    this.origin = entries.origin();
    this.census = new Census(entries.n());
    this.notices = eachOnce(notices);
  }

  static Notices eachOnce(Notices notices) {
    Set<String> told = ConcurrentHashMap.newKeySet();
    return message -> {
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
    return new Assembly(entries, notices).readWhole(expected);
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
    Merger merger = judge(entries, census, notices);
    double finished = SymmetricMatrix.bytes(n(), census.nonzeros());
    Memory.require(
        finished + (double) (EntryBuffer.BYTES_PER_ENTRY * triangle.size()),
        "reading " + origin.name());
    List<RowBlock> blocks = new ArrayList<>();
    if (merger.compares()) {
      triangle.clear();
      // An entry of a window takes up to 40 bytes: buffered, placed, and copied by the trim.
      long window = (long) ((Memory.budget() - finished) / 2 / 40);
      for (int from = 0, to; from < n(); from = to) {
        to = census.windowEnd(from, n(), window);
        blocks.add(new RowBlock(from, to, touching(from, to).takeChunks(), merger));
      }
    } else {
      blocks.add(new RowBlock(0, n(), triangle.takeChunks(), merger));
    }
    merger.finish(notices);
    SymmetricMatrix joined = RowBlock.join(n(), blocks);
    blocks.clear();
    return merger.foundSymmetric() ? joined : joined.madeSymmetric();
  }

  /**
   * Gives the refusals and notices that follow from the counts, and says how the entries are to be
   * merged.
   */
  static Merger judge(StoredEntries entries, Census census, Notices notices) {
    Origin origin = entries.origin();
    boolean triangular = census.hasLower() != census.hasUpper();
    long mostRows = FREE_ROWS + ROWS_PER_ENTRY * census.stored();
    if (entries.n() > mostRows) {
      throw origin.error(
          origin.sizePlace(),
          "%s rows with only %s nonzero entries, so nearly all are empty; the limit for so few is %s"
              .formatted(entries.n(), census.stored(), mostRows));
    }
    if (entries.storage() == Storage.UNSTATED && triangular) {
      notices.notice(
          "%s: only the %s triangle is stored; it is mirrored to make the matrix symmetric"
              .formatted(origin.name(), census.hasLower() ? "lower" : "upper"));
    }
    if (entries.storage() == Storage.SYMMETRIC && census.hasLower() && census.trianglesEqual()) {
      notices.notice(Merger.storedTwice(origin));
    }
    boolean compares =
        !census.trianglesEqual() && (!triangular || entries.storage() == Storage.GENERAL);
    return new Merger(entries, compares, triangular);
  }

  private int n() {
    return entries.n();
  }

  /** One pass that keeps what a range of rows needs. */
  private EntryBuffer touching(int from, int to) {
    EntryBuffer kept = new EntryBuffer(size -> requireRoom(origin.name(), to - from, size, size));
    entries.replay(
        (row, column, value, place) -> {
          if (value != 0 && ((row >= from && row < to) || (column >= from && column < to))) {
            kept.add(row, column, value);
          }
        },
        Notices.IGNORED);
    return kept;
  }
}
