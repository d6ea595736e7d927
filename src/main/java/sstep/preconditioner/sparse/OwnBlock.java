package sstep.preconditioner.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sstep.kernel.OwnRows;
import sstep.kernel.OwnRows.ArrayMap;
import sstep.kernel.Slice;
import sstep.matrix.MatrixSource.RowSink;

/**
 * A rank's diagonal block of SAS, in whole nodes, which follow the space's order. Where the ranks'
 * rows cut a node, rows of the identity complete it.
 */
public final class OwnBlock {
  private final OwnRows own;
  private final int block;

  /** The rows of the first node that another rank owns. */
  private final int lead;

  /** Where each row lies in the block; the rows that complete a node count too. */
  private final int[] index;

  private final double[] scale;
  private final boolean inUsersOrder;

  /** Where each row of the block lies in the space, or −1; absent if they lie alike. */
  private final int @Nullable [] places;

  public OwnBlock(OwnRows own, int block) {
    this.own = own;
    this.block = block;
    lead = own.slice().firstRow() % block;
    index = new int[(lead + own.count() + block - 1) / block * block];
    scale = new double[index.length];
    int[] inSpace = new int[index.length];
    Arrays.fill(inSpace, -1);
    boolean ordered = true;
    for (int row = 0; row < own.count(); row++) {
      inSpace[lead + row] = own.place().applyAsInt(row);
      scale[lead + row] = own.scale().applyAsDouble(row);
      ordered &= inSpace[lead + row] == row;
    }
    inUsersOrder = ordered;
    if (block == 1 || (ordered && index.length == own.count())) {
      System.arraycopy(inSpace, 0, index, 0, index.length);
      places = null;
    } else {
      places = orderNodes(inSpace);
    }
  }

  private int[] orderNodes(int[] inSpace) {
    long[] keys =
        IntStream.range(0, index.length / block)
            .mapToLong(node -> (long) inSpace[node * block] << Integer.SIZE | node)
            .sorted()
            .toArray();
    int[] found = new int[index.length];
    for (int k = 0; k < index.length; k++) {
      int row = (int) keys[k / block] * block + k % block;
      index[row] = k;
      found[k] = inSpace[row];
    }
    return found;
  }

  public int rows() {
    return index.length;
  }

  /** Where an owned row lies in the block. */
  public int indexOf(int row) {
    return index[lead + row];
  }

  /** An owned row's entry of S. */
  public double scale(int row) {
    return scale[lead + row];
  }

  /** The matrix, in tiles whose size divides the nodes'. */
  public Sparse matrix(int tile) {
    Slice slice = own.slice();
    double perRow = (double) slice.local().estimatedNonzeros() / slice.local().n();
    int rows = rows() / tile;
    Cuts cuts = Cuts.of(rows, (long) (perRow * rows));
    RowSum[] sums = new RowSum[own.workers().size()];
    Sparse users =
        Sparse.build(
            tile,
            cuts,
            own.workers(),
            (from, to, piece, part) -> {
              if (tile > 1 && sums[part] == null) {
                sums[part] = new RowSum(tile, rows);
              }
              copy(tile * from, tile * to, piece, sums[part]);
            });
    return inUsersOrder ? users : permuted(users, cuts);
  }

  private void copy(int from, int to, Sparse piece, @Nullable RowSum sum) {
    int shift = own.slice().ownedOffset() - lead;
    RowSink sink =
        sum == null
            ? (row, columns, values, start, end) ->
                copyRow(row - shift, shift, columns, values, start, end, piece)
            : (row, columns, values, start, end) -> {
              addRow(row - shift, shift, columns, values, start, end, sum);
              endRow(row - shift, piece, sum);
            };
    int first = Math.min(to, Math.max(from, lead));
    int last = Math.max(first, Math.min(to, lead + own.count()));
    complete(from, first, piece, sum);
    own.slice().local().rows(first + shift, last + shift, sink);
    complete(last, to, piece, sum);
  }

  private void complete(int from, int to, Sparse piece, @Nullable RowSum sum) {
    for (int row = from; row < to; row++) {
      if (sum == null) {
        piece.reserve(1);
        piece.columns[piece.entries()] = index[row];
        piece.values[piece.entries()] = 1;
        piece.endRow(piece.entries() + 1);
      } else {
        sum.add(index[row] / 3, 4 * (row % 3), 1);
        endRow(row, piece, sum);
      }
    }
  }

  private static void endRow(int row, Sparse piece, RowSum sum) {
    if (row % 3 == 2) {
      sum.moveTo(piece);
    }
  }

  private void copyRow(
      int row, int shift, int[] columns, double[] values, int start, int end, Sparse piece) {
    piece.reserve(end - start);
    int at = piece.entries();
    int last = lead + own.count();
    for (int k = start; k < end; k = Compact.next(k)) {
      int column = columns[k] - shift;
      if (column >= lead && column < last) {
        piece.columns[at] = index[column];
        piece.values[at++] = scale[row] * values[k] * scale[column];
      }
    }
    piece.endRow(at);
  }

  private void addRow(
      int row, int shift, int[] columns, double[] values, int start, int end, RowSum sum) {
    int last = lead + own.count();
    int within = 3 * (row % 3);
    for (int k = start; k < end; k++) {
      int column = columns[k] - shift;
      if (column >= lead && column < last) {
        int at = index[column];
        sum.add(at / 3, within + at % 3, scale[row] * values[k] * scale[column]);
      }
    }
  }

  /** Moves each row to its index; the columns have theirs already. */
  private Sparse permuted(Sparse users, Cuts cuts) {
    int tile = users.tile;
    Sparse a = new Sparse(tile, users.rows, users.entries());
    a.rows = users.rows;
    for (int i = 0; i < a.rows; i++) {
      a.start[index[tile * i] / tile + 1] = users.start[i + 1] - users.start[i];
    }
    for (int i = 0; i < a.rows; i++) {
      a.start[i + 1] += a.start[i];
    }
    own.workers()
        .forEach(
            cuts.count(),
            (strip, part) -> {
              for (int i = cuts.from(strip), to = cuts.to(strip); i < to; i++) {
                int at = a.start[index[tile * i] / tile];
                int k = users.start[i];
                int length = users.start[i + 1] - k;
                System.arraycopy(users.columns, k, a.columns, at, length);
                System.arraycopy(users.values, a.area * k, a.values, a.area * at, a.area * length);
              }
            });
    return a;
  }

  /** A map on the block's rows, as one on the space's. */
  public ArrayMap inSpace(ArrayMap map) {
    int[] where = places;
    if (where == null) {
      return map;
    }
    double[] in = new double[where.length];
    double[] out = new double[where.length];
    return (x, xAt, y, yAt) -> {
      for (int k = 0; k < where.length; k++) {
        in[k] = where[k] < 0 ? 0 : x[xAt + where[k]];
      }
      map.apply(in, 0, out, 0);
      for (int k = 0; k < where.length; k++) {
        if (where[k] >= 0) {
          y[yAt + where[k]] = out[k];
        }
      }
    };
  }
}
