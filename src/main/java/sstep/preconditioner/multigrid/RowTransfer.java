package sstep.preconditioner.multigrid;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import sstep.kernel.distributed.NodeNumbers;
import sstep.matrix.SendBuffer;
import sstep.preconditioner.sparse.Sparse;

/** Rows of a sparse matrix on their way between ranks, with global numbers for their columns. */
final class RowTransfer {
  private RowTransfer() {}

  /** Collective. Adds the rows of the grid's ghosts after a prolongator's own. */
  static void addGhostRows(Sparse p, Grid grid, NodeNumbers coarse) {
    if (!grid.isShared()) {
      return;
    }
    int width = grid.width();
    Sparse ghosts = new Sparse(p.tile, grid.nodes.known() * width - p.rows, 0);
    grid.halo.fetchEach(
        (buffer, node) -> write(p, node * width, width, coarse, grid.coarseWidth(), buffer),
        (buffer, ghost) -> read(buffer, width, coarse::local, grid.coarseWidth(), ghosts));
    p.append(ghosts);
  }

  /** Writes so many stored rows. Each of the {@code columns} has {@code width} columns of tiles. */
  static void write(
      Sparse matrix, int from, int rows, NodeNumbers columns, int width, SendBuffer buffer) {
    for (int i = from; i < from + rows; i++) {
      buffer.add(matrix.start[i + 1] - matrix.start[i]);
      for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
        int column = matrix.columns[k];
        buffer.add((double) columns.global(column / width) * width + column % width);
        for (int p = matrix.area * k; p < matrix.area * (k + 1); p++) {
          buffer.add(matrix.values[p]);
        }
      }
    }
  }

  /** Appends so many rows to a matrix, which has its own numbers for the nodes of the columns. */
  static void read(SendBuffer buffer, int rows, IntUnaryOperator number, int width, Sparse into) {
    if (into.rows + rows >= into.start.length) {
      into.start = Arrays.copyOf(into.start, 2 * (into.rows + rows));
    }
    for (int i = 0; i < rows; i++) {
      int length = (int) buffer.next();
      into.reserve(length);
      for (int k = into.entries(); k < into.entries() + length; k++) {
        long column = (long) buffer.next();
        into.columns[k] =
            number.applyAsInt((int) (column / width)) * width + (int) (column % width);
        for (int p = into.area * k; p < into.area * (k + 1); p++) {
          into.values[p] = buffer.next();
        }
      }
      into.endRow(into.entries() + length);
    }
  }
}
