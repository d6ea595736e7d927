package sstep.preconditioner.sparse;

import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import sstep.kernel.Workers;
import sstep.support.InputException;

/**
 * Compressed rows that grow at the end, in no order within a row. An entry is a tile of 1 × 1 or 3
 * × 3 numbers, stored by rows; rows and columns count tiles.
 */
public final class Sparse implements RowCollector {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  /** Growth looks ahead by at most this factor, since the first rows may be the longest by far. */
  static final int FORESIGHT = 4;

  /** The room to spare after growing, which keeps the copies' total work linear. */
  private static final double SLACK = 1.15;

  public final int tile;

  /** The numbers in a tile. */
  public final int area;

  /** The number of the first row, where this is a piece of a larger matrix. */
  public int first;

  public int rows;
  public int[] start;
  public int[] columns;
  public double[] values;

  public Sparse(int tile, int rows, long entries) {
    this.tile = tile;
    area = tile * tile;
    start = new int[rows + 1];
    columns = new int[indexable(entries)];
    values = new double[area * columns.length];
  }

  private int indexable(long entries) {
    if (entries > LONGEST_ARRAY / area) {
      throw new InputException(
          "the preconditioner is past the limit of %s entries in a matrix; use more ranks"
              .formatted(LONGEST_ARRAY));
    }
    return (int) entries;
  }

  public int entries() {
    return start[rows];
  }

  /** The entries in rows {@code from <= i < to} of the matrix of which this is a piece. */
  public int entriesIn(int from, int to) {
    return start[Math.max(0, Math.min(rows, to - first))]
        - start[Math.max(0, Math.min(rows, from - first))];
  }

  /** Empties it, for so many rows from row {@code from} on. */
  public void reset(int from, int count) {
    first = from;
    rows = 0;
    if (start.length <= count) {
      start = new int[count + 1];
    }
  }

  /** Makes room for so many entries after those of the finished rows. */
  public void reserve(int more) {
    long needed = (long) start[rows] + more;
    if (needed > columns.length) {
      grow(indexable(needed));
    }
  }

  /** The rows so far predict the rest, which saves most of the copies of plain doubling. */
  private void grow(int needed) {
    double likely = needed * Math.min(FORESIGHT, (double) start.length / (rows + 1));
    double wanted = SLACK * Math.max(needed, likely);
    int length = (int) Math.min((double) LONGEST_ARRAY / area, wanted);
    columns = Arrays.copyOf(columns, length);
    values = Arrays.copyOf(values, area * length);
  }

  /** The row under way ends before this entry. */
  public void endRow(int end) {
    start[++rows] = end;
  }

  @Override
  public void addRow(int[] allColumns, double[] numbers, int[] entries, int from, int to) {
    reserve(to - from);
    int at = entries();
    for (int k = from; k < to; k++, at++) {
      columns[at] = allColumns[entries[k]];
      copyTile(area, numbers, entries[k], values, at);
    }
    endRow(at);
  }

  /** Copies one tile's numbers. */
  public static void copyTile(int area, double[] from, int entry, double[] to, int place) {
    if (area == 1) {
      to[place] = from[entry];
    } else {
      System.arraycopy(from, 9 * entry, to, 9 * place, 9);
    }
  }

  /** The least and one past the greatest column in stored rows {@code from <= i < to}. */
  public int[] span(int from, int to) {
    int least = Integer.MAX_VALUE;
    int most = -1;
    for (int k = start[from], end = start[to]; k < end; k++) {
      least = Math.min(least, columns[k]);
      most = Math.max(most, columns[k]);
    }
    return new int[] {Math.min(least, most + 1), most + 1};
  }

  /**
   * Transposes stored rows {@code from <= i < to}. The result has the rows that they touch, and
   * numbers its columns from {@code firstColumn}.
   */
  public void transpose(int from, int to, int firstColumn, Sparse into) {
    int[] span = span(from, to);
    int count = span[1] - span[0];
    into.reset(span[0], count + 1);
    Arrays.fill(into.start, 0, count + 2, 0);
    into.rows = count;
    into.reserve(start[to] - start[from]);
    tally(start[from], start[to], into.start, 2 - span[0]);
    for (int row = 0; row < count; row++) {
      into.start[row + 2] += into.start[row + 1];
    }
    for (int i = from; i < to; i++) {
      transposeRow(i, i - from + firstColumn, into);
    }
  }

  private void tally(int from, int to, int[] counts, int shift) {
    for (int k = from; k < to; k++) {
      counts[columns[k] + shift]++;
    }
  }

  private void transposeRow(int i, int column, Sparse into) {
    for (int k = start[i], end = start[i + 1]; k < end; k = Compact.next(k)) {
      int place = into.start[columns[k] + 1 - into.first]++;
      into.columns[place] = column;
      if (tile == 1) {
        into.values[place] = values[k];
      } else {
        for (int p = 0; p < 3; p++) {
          into.values[9 * place + 3 * p] = values[9 * k + p];
          into.values[9 * place + 3 * p + 1] = values[9 * k + p + 3];
          into.values[9 * place + 3 * p + 2] = values[9 * k + p + 6];
        }
      }
    }
  }

  /** A copy with no room to spare. */
  public Sparse trimmed() {
    Sparse copy = new Sparse(tile, 0, 0);
    copy.first = first;
    copy.rows = rows;
    copy.start = Arrays.copyOf(start, rows + 1);
    copy.columns = Arrays.copyOf(columns, entries());
    copy.values = Arrays.copyOf(values, area * entries());
    return copy;
  }

  /** Appends rows {@code from <= i < to} of a matrix to a piece of it. */
  public interface Filler {
    void fill(int from, int to, Sparse piece, int part);
  }

  /**
   * Builds a matrix a piece at a time, on all the threads. A piece is appended as soon as those
   * before it are, and its arrays then serve another, so that the collector has none to move.
   */
  public static Sparse build(int tile, Cuts cuts, Workers workers, Filler filler) {
    Sparse all = new Sparse(tile, cuts.rows(), 0);
    Map<Integer, Sparse> finished = new HashMap<>();
    Deque<Sparse> spare = new ConcurrentLinkedDeque<>();
    workers.forEach(
        cuts.count(),
        (k, part) -> {
          Sparse piece = Objects.requireNonNullElseGet(spare.poll(), () -> new Sparse(tile, 0, 0));
          piece.reset(cuts.from(k), cuts.to(k) - cuts.from(k));
          filler.fill(cuts.from(k), cuts.to(k), piece, part);
          synchronized (all) {
            if (piece.rows > 0) {
              finished.put(piece.first, piece);
            }
            for (Sparse next; (next = finished.remove(all.rows)) != null; ) {
              all.append(next);
              spare.push(next);
            }
          }
        });
    return all;
  }

  /** Adds another matrix's rows after its own. */
  public void append(Sparse piece) {
    int at = entries();
    start = rows + piece.rows < start.length ? start : Arrays.copyOf(start, rows + piece.rows + 1);
    indexable((long) at + piece.entries());
    for (int i = 1; i <= piece.rows; i++) {
      start[rows + i] = at + piece.start[i];
    }
    rows += piece.rows;
    reserve(0);
    System.arraycopy(piece.columns, 0, columns, at, piece.entries());
    System.arraycopy(piece.values, 0, values, area * at, area * piece.entries());
  }
}
