package sstep.kernel.distributed;

import java.util.Arrays;
import sstep.matrix.MatrixSource;

/** A view of the principal submatrix on a rank's owned and ghost rows, numbered in global order. */
final class LocalMatrix implements MatrixSource {
  private final MatrixSource global;
  private final int first;
  private final int owned;
  private final int[] ghosts;
  private final int offset;
  private final long nonzeros;

  LocalMatrix(MatrixSource global, int first, int end, int[] ghosts, long nonzeros) {
    this.global = global;
    this.first = first;
    this.owned = end - first;
    this.ghosts = ghosts;
    this.offset = RowSets.below(ghosts, first);
    this.nonzeros = nonzeros;
  }

  int ownedRows() {
    return owned;
  }

  int ownedOffset() {
    return offset;
  }

  /** How many local rows lie below this global row. */
  int below(int row) {
    return RowSets.below(ghosts, row) + Math.max(0, Math.min(owned, row - first));
  }

  /** The local number of a global row, or a negative number if it is not here. */
  int localRow(int row) {
    if (row >= first && row - first < owned) {
      return offset + row - first;
    }
    int ghost = Arrays.binarySearch(ghosts, row);
    return ghost < offset ? ghost : ghost + owned;
  }

  @Override
  public int n() {
    return owned + ghosts.length;
  }

  @Override
  public boolean isSymmetric() {
    return global.isSymmetric();
  }

  @Override
  public long estimatedNonzeros() {
    return nonzeros;
  }

  @Override
  public double heldBytes() {
    return global.heldBytes();
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    RowSink renumbered = new Renumbering(sink);
    RowSets.stream(global, ghosts, from, Math.min(to, offset), renumbered);
    int ownedFrom = Math.max(from - offset, 0);
    int ownedTo = Math.min(to - offset, owned);
    if (ownedFrom < ownedTo) {
      global.rows(first + ownedFrom, first + ownedTo, renumbered);
    }
    RowSets.stream(global, ghosts, Math.max(from - owned, offset), to - owned, renumbered);
  }

  private final class Renumbering implements RowSink {
    private final RowSink sink;
    private int[] keptColumns = new int[0];
    private double[] keptValues = new double[0];

    Renumbering(RowSink sink) {
      this.sink = sink;
    }

    @Override
    public void row(int row, int[] columns, double[] values, int start, int end) {
      if (end - start > keptColumns.length) {
        keptColumns = new int[end - start];
        keptValues = new double[end - start];
      }
      if (start < end && columns[start] >= first && columns[end - 1] - first < owned) {
        // Most rows touch no ghost, and need no search.
        for (int k = start; k < end; k++) {
          keptColumns[k - start] = columns[k] - first + offset;
          keptValues[k - start] = values[k];
        }
        sink.row(localRow(row), keptColumns, keptValues, 0, end - start);
        return;
      }
      int kept = 0;
      for (int k = start; k < end; k++) {
        int column = localRow(columns[k]);
        if (column >= 0) {
          keptColumns[kept] = column;
          keptValues[kept++] = values[k];
        }
      }
      sink.row(localRow(row), keptColumns, keptValues, 0, kept);
    }
  }
}
