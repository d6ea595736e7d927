package sstep.kernel.fast;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One tile of a layout in compressed rows, with the scaling divided out again. Rounding leaves each
 * value a few units in the last place from the user's. One thread uses it for tile after tile.
 */
final class TileEntries {
  final int[] start = new int[Tiling.TILE + 1];
  int[] columns = new int[0];
  double[] values = new double[0];

  private final Layout layout;
  private final @Nullable Column scaling;
  private final int[] restStart = new int[Tiling.TILE + 2];
  private int[] restColumns = new int[0];
  private double[] restValues = new double[0];

  TileEntries(Layout layout, @Nullable Column scaling) {
    this.layout = layout;
    this.scaling = scaling;
  }

  /** Takes this tile's entries, and returns how many there are. */
  int unpack(int tile) {
    int from = layout.tiling.firstRow(tile);
    int rows = layout.tiling.firstRow(tile + 1) - from;
    Diagonals diagonals = layout.tile(tile).diagonals();
    Slab slab = layout.tile(tile).slab();
    int rest = slab == null ? 0 : slab.entries();
    int most = rest + rows * diagonals.offsets.length;
    if (columns.length < most) {
      columns = new int[most + rest / 4];
      values = new double[columns.length];
      restColumns = new int[columns.length];
      restValues = new double[columns.length];
    }
    Arrays.fill(restStart, 0);
    if (slab != null) {
      slab.unpack(restStart, restColumns, restValues);
    }
    for (int r = 0; r < rows; r++) {
      start[r + 1] = merge(diagonals, from + r, restStart[r], restStart[r + 1], start[r]);
    }
    return start[rows];
  }

  /** Lists a row's entries in ascending order from {@code at} on, and returns where they end. */
  private int merge(Diagonals diagonals, int row, int rest, int restEnd, int at) {
    for (int k = diagonals.first; k < diagonals.end || rest < restEnd; ) {
      int column = k < diagonals.end ? row + diagonals.offsets[k] : Integer.MAX_VALUE;
      double value;
      if (rest < restEnd && restColumns[rest] < column) {
        column = restColumns[rest];
        value = restValues[rest++];
      } else {
        value = diagonals.data[k][diagonals.bases[k++] + row];
      }
      if (value != 0) {
        columns[at] = column;
        values[at++] = scaling == null ? value : value / (scaling.get(row) * scaling.get(column));
      }
    }
    return at;
  }
}
