package sstep.preconditioner.sparse;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sstep.kernel.NodeMap;
import sstep.kernel.OwnRows;
import sstep.kernel.OwnRows.ArrayMap;
import sstep.kernel.Slice;
import sstep.kernel.distributed.ArrayEntries;
import sstep.kernel.distributed.Network;
import sstep.kernel.distributed.NoNetwork;
import sstep.kernel.distributed.NodeNumbers;
import sstep.matrix.MatrixSource;
import sstep.matrix.MatrixSource.RowSink;

/**
 * A rank's rows of SAS, in whole nodes, which follow the space's order. Where a node lacks rows, or
 * another rank has them, rows of the identity complete it.
 */
public final class OwnBlock {
  private final OwnRows own;
  private final int size;
  private final int offset;
  private final NodeNumbers nodes;

  /** Where each of the slice's rows lies in the block; those of ghosts lie past its end. */
  private final int[] index;

  /** The entry of S for each of the slice's rows. */
  private final double[] scale;

  /** The owned row at each row of the block, or −1. */
  private final int[] rowAt;

  /** The first row in the block of each node, in the order in which the slice reaches them. */
  private final int[] visits;

  /** The rows without their entries in other ranks' columns. It takes no message. */
  public static OwnBlock diagonal(OwnRows own) {
    return new OwnBlock(own, NodeMap.SCALAR, new NoNetwork());
  }

  /** Collective. The rows with all their entries. */
  public static OwnBlock withGhosts(OwnRows own, NodeMap map) {
    return new OwnBlock(own, map, Network.of(own.slice().communicator()));
  }

  private OwnBlock(OwnRows own, NodeMap map, Network network) {
    this.own = own;
    size = map.size();
    offset = own.slice().ownedOffset();
    index = new int[own.slice().local().n()];
    scale = new double[index.length];
    Cuts cuts = Cuts.of(own.count(), own.count());
    own.workers().forEach(cuts.count(), (k, part) -> locate(cuts.from(k), cuts.to(k)));
    visits = size == 1 ? Arrays.copyOfRange(index, offset, offset + own.count()) : group(map);
    rowAt = new int[size * visits.length];
    Arrays.fill(rowAt, -1);
    for (int row = 0; row < own.count(); row++) {
      rowAt[index[offset + row]] = row;
    }
    nodes = new NodeNumbers(visits.length, network);
    if (network.size() > 1) {
      numberGhosts();
    }
  }

  private void locate(int from, int to) {
    for (int row = from; row < to; row++) {
      index[offset + row] = own.place().applyAsInt(row);
      scale[offset + row] = own.scale().applyAsDouble(row);
    }
  }

  /** Numbers the nodes as the space reaches them, and moves each row to its node. */
  private int[] group(NodeMap map) {
    int[] inSpace = new int[own.count()];
    for (int row = 0; row < inSpace.length; row++) {
      inSpace[index[offset + row]] = row;
    }
    int[] numberFromOne = new int[map.nodes(own.slice().globalRows())];
    int count = 0;
    for (int row : inSpace) {
      int node = map.node(userRow(row));
      numberFromOne[node] = numberFromOne[node] > 0 ? numberFromOne[node] : ++count;
      index[offset + row] = (numberFromOne[node] - 1) * size + map.component(userRow(row));
    }
    int[] firstRows = new int[count];
    boolean[] reached = new boolean[count];
    for (int row = 0, k = 0; k < count; row++) {
      int node = index[offset + row] / size;
      firstRows[k] = node * size;
      k += reached[node] ? 0 : 1;
      reached[node] = true;
    }
    return firstRows;
  }

  /** Asks the ghost rows' owners for their nodes, their components and their entries of S. */
  private void numberGhosts() {
    double[] global = new double[index.length];
    Arrays.fill(global, -1);
    for (int row = offset; row < offset + own.count(); row++) {
      global[row] = (double) nodes.global(0) * size + index[row];
    }
    own.slice().exchange(1, new ArrayEntries(global), new ArrayEntries(scale));
    for (int row = 0; row < index.length; row++) {
      long unknown = (long) global[row];
      if (unknown >= 0) {
        index[row] = nodes.local((int) (unknown / size)) * size + (int) (unknown % size);
      }
    }
  }

  public NodeNumbers nodes() {
    return nodes;
  }

  /** Where an owned row lies in the block. */
  public int indexOf(int row) {
    return index[offset + row];
  }

  /** An owned row's entry of S. */
  public double scale(int row) {
    return scale[offset + row];
  }

  /** An owned row's number in the user's matrix. */
  public int userRow(int row) {
    Slice slice = own.slice();
    return slice.numbering().userRow(slice.firstRow() + row);
  }

  /**
   * The matrix, in tiles whose size divides the nodes'. One pass counts each row and a second puts
   * it in its place, for fresh memory costs more than reading.
   */
  public Sparse matrix(int tile) {
    MatrixSource source = own.slice().local();
    int rows = rowAt.length / tile;
    double rowLength = (double) source.estimatedNonzeros() / Math.max(1, source.n());
    Cuts cuts = Cuts.of(visits.length, (long) (rowLength * rows));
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
              copiers[part].copy(cuts.from(strip), cuts.to(strip));
            });
  }

  /** Counts rows into {@code start} or, once there is a matrix, copies them to it. */
  private final class RowCopier {
    private final int tile;
    private final int[] start;
    private final @Nullable Sparse a;
    private final RowSink sink;

    // The slice's columns that are kept.
    private final int firstColumn;
    private final int endColumn;

    /** For each column of tiles, the last tile row that had it, from 1, and its entry there. */
    private final int[] seenIn;

    private final int[] seenAt;
    private int found;

    RowCopier(int tile, int[] start, @Nullable Sparse a) {
      this.tile = tile;
      this.start = start;
      this.a = a;
      sink = tile == 1 ? this::numbers : this::tiles;
      boolean all = nodes.network().size() > 1;
      firstColumn = all ? 0 : offset;
      endColumn = all ? index.length : offset + own.count();
      seenIn = new int[tile == 1 ? 0 : nodes.known() * size / tile];
      seenAt = new int[seenIn.length];
    }

    /** Asks the slice for as many consecutive rows at once as these visits allow. */
    void copy(int fromVisit, int toVisit) {
      int from = 0;
      int to = 0;
      for (int visit = fromVisit; visit < toVisit; visit++) {
        for (int at = visits[visit]; at < visits[visit] + size; at++) {
          if (rowAt[at] != to) {
            stream(from, to);
            from = Math.max(0, rowAt[at]);
            to = from;
          }
          if (rowAt[at] < 0) {
            addUnitRow(at);
          } else {
            to++;
          }
        }
      }
      stream(from, to);
    }

    private void stream(int from, int to) {
      if (from < to) {
        own.slice().local().rows(offset + from, offset + to, sink);
      }
    }

    private void addUnitRow(int at) {
      if (tile == 3) {
        found = at % 3 == 0 ? 0 : found;
        addToTile(at, at, 1);
      } else if (a == null) {
        start[at + 1] = 1;
      } else {
        a.columns[start[at]] = at;
        a.values[start[at]] = 1;
      }
    }

    private void numbers(int row, int[] columns, double[] values, int from, int to) {
      int first = from;
      int end = to;
      while (first < end && columns[first] < firstColumn) {
        first++;
      }
      while (first < end && columns[end - 1] >= endColumn) {
        end--;
      }
      if (a == null) {
        start[index[row] + 1] = end - first;
        return;
      }
      int move = start[index[row]] - first;
      double factor = scale[row];
      for (int k = first; k < end; k = Compact.next(k)) {
        a.columns[k + move] = index[columns[k]];
        a.values[k + move] = factor * values[k] * scale[columns[k]];
      }
    }

    private void tiles(int row, int[] columns, double[] values, int from, int to) {
      found = index[row] % 3 == 0 ? 0 : found;
      for (int k = from; k < to; k++) {
        addToTile(index[row], index[columns[k]], scale[row] * values[k] * scale[columns[k]]);
      }
    }

    private void addToTile(int row, int column, double value) {
      int i = row / 3;
      int j = column / 3;
      if (seenIn[j] != i + 1) {
        seenIn[j] = i + 1;
        seenAt[j] = found++;
        if (a == null) {
          start[i + 1] = found;
        } else {
          a.columns[start[i] + seenAt[j]] = j;
        }
      }
      if (a != null) {
        a.values[9 * (start[i] + seenAt[j]) + 3 * (row - 3 * i) + column - 3 * j] = value;
      }
    }
  }

  /** A map on the block's rows, as one on the space's. */
  public ArrayMap inSpace(ArrayMap map) {
    if (size == 1) {
      return map;
    }
    int[] where = new int[own.count()];
    boolean moves = rowAt.length > where.length;
    for (int row = 0; row < where.length; row++) {
      int place = own.place().applyAsInt(row);
      where[place] = indexOf(row);
      moves |= where[place] != place;
    }
    if (!moves) {
      return map;
    }
    double[] in = new double[rowAt.length];
    double[] out = new double[rowAt.length];
    return (x, xAt, y, yAt) -> {
      for (int k = 0; k < where.length; k++) {
        in[where[k]] = x[xAt + k];
      }
      map.apply(in, 0, out, 0);
      for (int k = 0; k < where.length; k++) {
        y[yAt + k] = out[where[k]];
      }
    };
  }
}
