package sstep.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Consecutive rows of a symmetric matrix, assembled from the entries that touch them. An entry goes
 * to its own row and, marked as a mirror image, to the row of its column. Each row is then sorted,
 * and the entries of one position are merged. Sums follow the stored order, so (i,j) and (j,i) get
 * the same bits whichever block they are in.
 */
final class RowBlock {
  private static final int SORTED_ALONE = 1 << 20;

  private final int first;
  private final int size;
  private final int[] start;

  /** Until the merge: twice the column, unsigned, plus one for a mirror image. */
  private int[] columns;

  private double[] values;

  /**
   * Empties the list, so that its memory is free again before the rows are trimmed.
   *
   * @param entries chunks as in an {@link EntryBuffer}
   */
  RowBlock(int first, int end, List<double[]> entries, Merger merger) {
    this.first = first;
    size = end - first;
    start = new int[size + 1];
    int total = count(entries);
    columns = new int[total];
    values = new double[total];
    entries.forEach(this::place);
    entries.clear();
    IntStream all = IntStream.range(0, size);
    (total > SORTED_ALONE ? all.parallel() : all)
        .forEach(k -> RowSorter.sort(columns, values, start[k], start[k + 1]));
    merge(merger);
  }

  /** A copy of these rows of a source. */
  RowBlock(int first, int end, MatrixSource source) {
    this.first = first;
    size = end - first;
    SymmetricMatrix rows =
        SymmetricMatrix.collect(
            size,
            (long) ((double) source.estimatedNonzeros() * size / source.n()),
            sink ->
                source.rows(
                    first, end, (i, c, v, from, to) -> sink.row(i - first, c, v, from, to)));
    start = rows.rowStart();
    columns = rows.columns();
    values = rows.values();
  }

  /** Leaves the start of row k in start[k + 1], which placing then advances to the row's end. */
  private int count(List<double[]> entries) {
    entries.forEach(this::count);
    start[0] = 0;
    long total = 0;
    for (int k = 1; k < start.length; k++) {
      int length = start[k];
      start[k] = (int) total;
      total += length;
    }
    SymmetricMatrix.requireIndexable(total);
    return (int) total;
  }

  private void count(double[] chunk) {
    for (int k = 0; k < chunk.length; k += 2) {
      int row = SendBuffer.first(chunk[k]);
      int column = SendBuffer.second(chunk[k]);
      start[indexOf(row) + 1]++;
      start[row == column ? 0 : indexOf(column) + 1]++;
    }
  }

  private void place(double[] chunk) {
    for (int k = 0; k < chunk.length; k += 2) {
      int row = SendBuffer.first(chunk[k]);
      int column = SendBuffer.second(chunk[k]);
      place(row, column << 1, chunk[k + 1]);
      if (row != column) {
        place(column, row << 1 | 1, chunk[k + 1]);
      }
    }
  }

  private void place(int row, int key, double value) {
    int index = indexOf(row);
    if (index >= 0) {
      int k = start[index + 1]++;
      columns[k] = key;
      values[k] = value;
    }
  }

  private void merge(Merger merger) {
    int from = 0;
    for (int index = 0; index < size; index++) {
      int to = start[index + 1];
      start[index + 1] = mergeRow(first + index, from, to, start[index], merger);
      from = to;
    }
    int kept = start[size];
    if (kept < columns.length) {
      columns = Arrays.copyOf(columns, kept);
      values = Arrays.copyOf(values, kept);
    }
  }

  private int mergeRow(int row, int from, int to, int next, Merger merger) {
    double largest = merger.compares() ? largest(from, to) : 0;
    boolean fixes = merger.compares() && hasOnlyItsDiagonal(row, from, to);
    int k = from;
    while (k < to) {
      int column = columns[k] >>> 1;
      double own = 0;
      double mirror = 0;
      int owns = 0;
      for (; k < to && columns[k] >>> 1 == column; k++) {
        if ((columns[k] & 1) == 0) {
          own += values[k];
          owns++;
        } else {
          mirror += values[k];
        }
      }
      if (owns > 1) {
        merger.repeated(row, column, own);
      }
      double value = merger.merge(row, column, own, mirror, largest, fixes);
      if (value != 0 || (mirror != 0 && merger.compares())) {
        columns[next] = column;
        values[next++] = value;
      }
    }
    return next;
  }

  /** Whether the row's own entries, without the mirror images, are on the diagonal. */
  private boolean hasOnlyItsDiagonal(int row, int from, int to) {
    boolean diagonal = false;
    for (int k = from; k < to; k++) {
      if (columns[k] == row << 1) {
        diagonal = true;
      } else if ((columns[k] & 1) == 0) {
        return false;
      }
    }
    return diagonal;
  }

  private double largest(int from, int to) {
    double largest = 0;
    for (int k = from; k < to; k++) {
      largest = Math.max(largest, Math.abs(values[k]));
    }
    return largest;
  }

  void stream(int row, MatrixSource.RowSink sink) {
    sink.row(row, columns, values, start[row - first], start[row - first + 1]);
  }

  private void stream(MatrixSource.RowSink sink) {
    for (int row = first; row < first + size; row++) {
      stream(row, sink);
    }
  }

  /** A row's number in the block, or −1. It has no branch, for the rows may come in any order. */
  private int indexOf(int row) {
    int index = row - first;
    return index | ((index | (size - 1 - index)) >> 31);
  }

  /** The matrix of blocks that hold all its rows in order. */
  static SymmetricMatrix join(int n, List<RowBlock> blocks) {
    if (blocks.size() == 1) {
      RowBlock all = blocks.get(0);
      return new SymmetricMatrix(all.start, all.columns, all.values);
    }
    long nonzeros = blocks.stream().mapToLong(block -> block.columns.length).sum();
    return SymmetricMatrix.collect(n, nonzeros, sink -> blocks.forEach(b -> b.stream(sink)));
  }
}
