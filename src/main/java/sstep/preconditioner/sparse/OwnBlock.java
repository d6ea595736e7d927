package sstep.preconditioner.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sstep.kernel.OwnRows;
import sstep.kernel.OwnRows.ArrayMap;
import sstep.matrix.MatrixSource;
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
    Arrays.fill(scale, 1);
    Cuts cuts = Cuts.of(own.count(), own.count());
    own.workers().forEach(cuts.count(), (k, part) -> locate(cuts.from(k), cuts.to(k), inSpace));
    boolean ordered = ascends(inSpace);
    if (block == 1 || ordered) {
      System.arraycopy(inSpace, 0, index, 0, index.length);
      places = null;
    } else {
      places = orderNodes(inSpace);
    }
  }

  private void locate(int from, int to, int[] inSpace) {
    for (int row = from; row < to; row++) {
      inSpace[lead + row] = own.place().applyAsInt(row);
      scale[lead + row] = own.scale().applyAsDouble(row);
    }
  }

  private static boolean ascends(int[] places) {
    int k = 0;
    while (k < places.length && places[k] == k) {
      k++;
    }
    return k == places.length;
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

  /**
   * The matrix, in tiles whose size divides the nodes'. One pass counts each row and a second puts
   * it in its place, for fresh memory costs more than reading.
   */
  public Sparse matrix(int tile) {
    MatrixSource source = own.slice().local();
    int rows = rows() / tile;
    Cuts cuts = Cuts.of(rows, (long) ((double) source.estimatedNonzeros() / source.n() * rows));
    int[] start = new int[rows + 1];
    pass(cuts, tile, start, null);
    long entries = 0;
    for (int i = 1; i <= rows; i++) {
      entries += start[i];
      start[i] = (int) entries;
    }
    Sparse a = new Sparse(tile, 0, entries);
    a.start = start;
    a.rows = rows;
    pass(cuts, tile, start, a);
    return a;
  }

  private void pass(Cuts cuts, int tile, int[] start, @Nullable Sparse into) {
    RowCopier[] copiers = new RowCopier[own.workers().size()];
    own.workers()
        .forEach(
            cuts.count(),
            (strip, part) -> {
              if (copiers[part] == null) {
                copiers[part] = new RowCopier(tile, start, into);
              }
              copiers[part].copy(tile * cuts.from(strip), tile * cuts.to(strip));
            });
  }

  /** Counts rows into {@code start} or, once there is a matrix, copies them to it. */
  private final class RowCopier {
    private final int tile;
    private final int[] start;
    private final @Nullable Sparse a;

    /** From a row's number here to that in the slice. */
    private final int shift = own.slice().ownedOffset() - lead;

    private final int last = lead + own.count();

    /** For each column of tiles, the last tile row that had it, from 1, and its entry there. */
    private final int[] seenIn;

    private final int[] seenAt;
    private int found;

    RowCopier(int tile, int[] start, @Nullable Sparse a) {
      this.tile = tile;
      this.start = start;
      this.a = a;
      seenIn = new int[tile == 1 ? 0 : start.length];
      seenAt = new int[seenIn.length];
    }

    void copy(int from, int to) {
      RowSink sink = tile == 1 ? this::numbers : this::tiles;
      int first = Math.min(to, Math.max(from, lead));
      int end = Math.max(first, Math.min(to, last));
      complete(from, first, sink);
      own.slice().local().rows(first + shift, end + shift, sink);
      complete(end, to, sink);
    }

    private void complete(int from, int to, RowSink sink) {
      for (int row = from + shift; row < to + shift; row++) {
        sink.row(row, new int[] {row}, new double[] {1}, 0, 1);
      }
    }

    private boolean isKept(int column, int row) {
      return (column >= lead && column < last) || column == row;
    }

    private void numbers(int local, int[] columns, double[] values, int from, int to) {
      int row = local - shift;
      int first = from;
      int end = to;
      while (first < end && !isKept(columns[first] - shift, row)) {
        first++;
      }
      while (first < end && !isKept(columns[end - 1] - shift, row)) {
        end--;
      }
      if (a == null) {
        start[index[row] + 1] = end - first;
        return;
      }
      int move = start[index[row]] - first;
      double factor = scale[row];
      for (int k = first; k < end; k = Compact.next(k)) {
        int column = columns[k] - shift;
        a.columns[k + move] = index[column];
        a.values[k + move] = factor * values[k] * scale[column];
      }
    }

    private void tiles(int local, int[] columns, double[] values, int from, int to) {
      int row = local - shift;
      int i = index[row] / 3;
      int within = 3 * (row % 3);
      found = within == 0 ? 0 : found;
      for (int k = from; k < to; k++) {
        int column = columns[k] - shift;
        if (isKept(column, row)) {
          int j = index[column] / 3;
          if (seenIn[j] != i + 1) {
            seenIn[j] = i + 1;
            seenAt[j] = found++;
          }
          if (a != null) {
            int entry = start[i] + seenAt[j];
            a.columns[entry] = j;
            a.values[9 * entry + within + index[column] - 3 * j] =
                scale[row] * values[k] * scale[column];
          }
        }
      }
      if (a == null) {
        start[i + 1] = found;
      }
    }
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
