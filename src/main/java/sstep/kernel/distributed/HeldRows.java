package sstep.kernel.distributed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import sstep.matrix.MatrixSource;
import sstep.support.Memory;

/** The rows that a rank keeps of a file, under their global numbers. No others may be asked for. */
final class HeldRows implements MatrixSource {
  private final MatrixSource file;
  private final double rowLength;
  private final BitSet held = new BitSet();
  private final List<RowStore> pieces = new ArrayList<>();
  private double nonzeros;

  HeldRows(MatrixSource file, double rowLength) {
    this.file = file;
    this.rowLength = rowLength;
  }

  /** Reads a range of rows, with about this many nonzeros, in one request. */
  void read(int from, int to, double expected) {
    read(RowSets.range(from, to), expected);
  }

  /** Reads those of these rows that are not held yet, in one request, even for none. */
  void read(int[] rows) {
    BitSet wanted = new BitSet();
    for (int row : rows) {
      wanted.set(row, !held.get(row));
    }
    read(wanted, wanted.cardinality() * rowLength);
  }

  private void read(BitSet wanted, double expected) {
    nonzeros += expected;
    Memory.require(12 * nonzeros, "this rank's part of a matrix with " + n() + " rows");
    RowStore piece = new RowStore(wanted.stream().toArray(), (int) (1.05 * expected));
    file.rows(wanted, piece);
    if (!wanted.isEmpty()) {
      pieces.add(piece);
    }
    held.or(wanted);
  }

  /**
   * Makes the rows of the outermost layer without reading them, for in a scattered matrix they are
   * most of the file. No product is right on them, so they need only their diagonal and, to keep
   * the matrix symmetric, the mirror images of the entries that lead to them.
   */
  void mirrorOutermost(Layers layers, double[] diagonal) {
    int[] outer = layers.layer(layers.depth());
    RowStore piece = new RowStore(outer, 0);
    int[] start = piece.rowStart;
    eachLink(layers, (at, column, value) -> start[at + 1]++);
    for (int at = 0; at < outer.length; at++) {
      start[at + 1] += start[at] + (diagonal[at] != 0 ? 1 : 0);
    }
    piece.reserve(start[outer.length]);
    int[] next = start.clone();
    eachLink(layers, (at, column, value) -> piece.put(next[at]++, column, value));
    for (int at = 0; at < outer.length; at++) {
      if (diagonal[at] != 0) {
        int k = next[at];
        for (; k > start[at] && piece.columns[k - 1] > outer[at]; k--) {
          piece.put(k, piece.columns[k - 1], piece.values[k - 1]);
        }
        piece.put(k, outer[at], diagonal[at]);
      }
    }
    pieces.removeIf(old -> Arrays.equals(old.rows, outer));
    pieces.add(0, piece);
  }

  /** Visits the entries from the last layer but one to the last, by their place in the last. */
  private static void eachLink(Layers layers, Link link) {
    int[] outer = layers.layer(layers.depth());
    layers.stream(
        layers.depth() - 1,
        (row, columns, values, start, end) -> {
          for (int k = start; k < end; k++) {
            int at = Arrays.binarySearch(outer, columns[k]);
            if (at >= 0) {
              link.accept(at, row, values[k]);
            }
          }
        });
  }

  private interface Link {
    void accept(int at, int column, double value);
  }

  @Override
  public int n() {
    return file.n();
  }

  @Override
  public boolean isSymmetric() {
    return file.isSymmetric();
  }

  @Override
  public long estimatedNonzeros() {
    return (long) nonzeros;
  }

  @Override
  public double heldBytes() {
    return 12 * nonzeros;
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    for (int row = from; row < to; row++) {
      emit(row, sink);
    }
  }

  private void emit(int row, RowSink sink) {
    for (RowStore piece : pieces) {
      int at = piece.find(row);
      if (at >= 0) {
        sink.row(row, piece.columns, piece.values, piece.rowStart[at], piece.rowStart[at + 1]);
        return;
      }
    }
    throw new IllegalStateException("row " + row + " has not been read");
  }
}
