package sstep.matrix;

import java.util.Arrays;
import sstep.matrix.StoredEntries.Origin;
import sstep.support.InputException;
import sstep.support.Notices;
import us.hebi.matlab.mat.types.Sink;

/**
 * The positions of a caller's entries, in compressed rows or as triplets, counted from 0. Rows may
 * be unsorted and hold zeros or repeats, which are summed. One triangle may stand for both.
 */
public final class EntryPattern {
  private static final Origin ORIGIN = new Origin("the matrix", false, 0);

  private final int n;

  /** Where each row starts if {@link #compressed}, and otherwise each entry's row. */
  private final int[] rows;

  private final int[] columns;
  private final boolean compressed;

  /** Whether the arrays are copies that no caller can change. */
  private final boolean kept;

  private EntryPattern(int n, int[] rows, int[] columns, boolean compressed, boolean kept) {
    this.n = n;
    this.rows = rows;
    this.columns = columns;
    this.compressed = compressed;
    this.kept = kept;
  }

  public static EntryPattern ofRows(int[] rowStart, int[] columns) {
    if (rowStart.length < 2) {
      throw new InputException("rowStart must hold n + 1 numbers, and n must be at least 1");
    }
    return ofOwnRows(rowStart, columns);
  }

  /** A rank's rows, of which there may be none. */
  public static EntryPattern ofOwnRows(int[] rowStart, int[] columns) {
    if (rowStart.length == 0) {
      throw new InputException("rowStart is empty; a rank without rows gives {0}");
    }
    if (rowStart[0] != 0) {
      throw new InputException("rowStart[0] is " + rowStart[0] + ", but indices count from 0");
    }
    int n = rowStart.length - 1;
    for (int i = 0; i < n; i++) {
      if (rowStart[i + 1] < rowStart[i]) {
        throw new InputException("rowStart decreases from position " + i + " to " + (i + 1));
      }
    }
    return new EntryPattern(n, rowStart, columns, true, false);
  }

  public static EntryPattern ofTriplets(int n, int[] rows, int[] columns) {
    if (n < 1 || n > MatrixSource.MOST_ROWS) {
      throw new InputException("n must be from 1 to " + MatrixSource.MOST_ROWS + ", not " + n);
    }
    return new EntryPattern(n, rows, columns, false, false);
  }

  /** A copy to keep, which shares the arrays of its matrix where they are the same. */
  public EntryPattern keptBeside(SymmetricMatrix matrix) {
    return kept
        ? this
        : new EntryPattern(
            n, copy(rows, matrix.rowStart()), copy(columns, matrix.columns()), compressed, true);
  }

  private static int[] copy(int[] given, int[] held) {
    return Arrays.equals(given, held) ? held : given.clone();
  }

  /** A symmetric matrix that shares nothing with the values. */
  public SymmetricMatrix assemble(double[] values, Notices notices) {
    requireLengths(values);
    return Assembly.whole(
        new Entries(values, ORIGIN, 0, n), compressed ? rows[n] : rows.length, notices);
  }

  /** The matrix that these rows make up with those of the other ranks, which all call this. */
  public MatrixSource assemble(double[] values, Peers peers, Partition owners, Notices notices) {
    requireLengths(values);
    Origin origin =
        peers.size() == 1 ? ORIGIN : new Origin("the matrix on rank " + peers.rank(), false, -1);
    return SharedAssembly.ofParts(
        new Entries(values, origin, owners.first(peers.rank()), owners.rows()),
        peers,
        owners,
        notices);
  }

  private void requireLengths(double[] values) {
    if (compressed && (columns.length < rows[n] || values.length < rows[n])) {
      throw new InputException(
          "rowStart ends at %s, but there are %s column indices and %s values"
              .formatted(rows[n], columns.length, values.length));
    }
    if (!compressed && (columns.length != rows.length || values.length != rows.length)) {
      throw new InputException(
          "there are %s row indices, %s column indices and %s values; each entry needs one of each"
              .formatted(rows.length, columns.length, values.length));
    }
  }

  private final class Entries implements StoredEntries {
    private final double[] values;

    private final Origin origin;
    private final int firstRow;
    private final int allRows;

    Entries(double[] values, Origin origin, int firstRow, int allRows) {
      this.values = values;
      this.origin = origin;
      this.firstRow = firstRow;
      this.allRows = allRows;
    }

    @Override
    public int n() {
      return allRows;
    }

    @Override
    public Storage storage() {
      return Storage.UNSTATED;
    }

    @Override
    public Origin origin() {
      return origin;
    }

    @Override
    public void replay(Sink sink, Notices notices) {
      for (int k = 0, row = 0; k < (compressed ? rows[n] : rows.length); k++) {
        while (compressed && rows[row + 1] <= k) {
          row++;
        }
        row = compressed ? row : index("row", rows[k], k);
        int column = index("column", columns[k], k);
        if (!Double.isFinite(values[k])) {
          throw origin.error(k, "non-finite value " + values[k] + " in row " + (firstRow + row));
        }
        sink.entry(firstRow + row, column, values[k], k);
      }
    }

    private int index(String what, int index, int k) {
      if (index < 0 || index >= allRows) {
        throw origin.error(
            k, "index out of range: %s %s is not from 0 to %s".formatted(what, index, allRows - 1));
      }
      return index;
    }
  }
}
