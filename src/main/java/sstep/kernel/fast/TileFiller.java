package sstep.kernel.fast;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sstep.matrix.MatrixSource;

/** Sorts one thread's rows into the diagonals and the slabs of a {@link Layout}'s tiles. */
final class TileFiller implements MatrixSource.RowSink {
  private final int[] offsets;
  private final @Nullable Column scaling;
  private final Tiling tiling;
  private final Bands bands;
  private final Layout.Tile[] tiles;

  private final double[][] banded;
  private final int[] start = new int[Tiling.TILE + 1];
  private int[] restColumns = new int[0];
  private double[] restValues = new double[0];

  /** For each tile of x, the last tile that was seen to read it. */
  private final int[] lastReader;

  private final int[] read;
  private int reads;

  private int tile;
  private int firstRow;
  private int endRow;
  private double rowSum;
  private @Nullable Diagonals previous;

  TileFiller(
      int[] offsets, @Nullable Column scaling, Tiling tiling, Bands bands, Layout.Tile[] tiles) {
    this.offsets = offsets;
    this.scaling = scaling;
    this.tiling = tiling;
    this.bands = bands;
    this.tiles = tiles;
    banded = new double[offsets.length][Tiling.TILE];
    read = new int[tiles.length];
    lastReader = new int[tiles.length];
    Arrays.fill(lastReader, -1);
  }

  /** Returns whether the bands had room. */
  boolean fill(MatrixSource matrix, int segment) {
    for (tile = tiling.firstTile(segment); tile < tiling.firstTile(segment + 1); tile++) {
      firstRow = tiling.firstRow(tile);
      endRow = tiling.firstRow(tile + 1);
      if (firstRow < endRow && !fillTile(matrix)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void row(int row, int[] columns, double[] values, int from, int to) {
    int place = row - firstRow;
    int rest = start[place];
    if (restColumns.length < rest + to - from) {
      restColumns = Arrays.copyOf(restColumns, Math.max(rest + to - from, rest + rest / 2));
      restValues = Arrays.copyOf(restValues, restColumns.length);
    }
    int last = offsets.length - 1;
    double sum = 0;
    for (int k = from, band = 0; k < to; k++) {
      int offset = columns[k] - row;
      double value = scaling == null ? values[k] : scale(scaling, row, columns[k], values[k]);
      sum += Math.abs(value);
      while (band < last && offsets[band] < offset) {
        band++;
      }
      if (offsets[band] == offset) {
        banded[band][place] = value;
      } else {
        restColumns[rest] = columns[k];
        restValues[rest++] = value;
      }
    }
    start[place + 1] = rest;
    if (sum > rowSum && row >= tiling.ownedFrom() && row < tiling.ownedTo()) {
      rowSum = sum;
    }
  }

  /** The same bits for (i, j) as for (j, i). */
  private static double scale(Column s, int i, int j, double value) {
    return s.get(Math.min(i, j)) * value * s.get(Math.max(i, j));
  }

  private boolean fillTile(MatrixSource matrix) {
    rowSum = 0;
    for (double[] band : banded) {
      Arrays.fill(band, 0);
    }
    matrix.rows(firstRow, endRow, this);
    int rest = start[endRow - firstRow];
    Diagonals diagonals = bands.store(tile, banded, previous);
    previous = diagonals;
    if (diagonals == null) {
      return false;
    }
    reads = 0;
    for (int k = diagonals.first; k < diagonals.end; k++) {
      noteRead(Math.max(firstRow + offsets[k], 0));
      noteRead(Math.min(endRow + offsets[k], tiling.rows()) - 1);
    }
    for (int k = 0; k < rest; k++) {
      noteRead(restColumns[k]);
    }
    Slab slab = rest == 0 ? null : new Slab(endRow - firstRow, start, restColumns, restValues);
    tiles[tile] = new Layout.Tile(diagonals, slab, Arrays.copyOf(read, reads), rowSum);
    return true;
  }

  private void noteRead(int column) {
    int other = tiling.tileOf(column);
    if (lastReader[other] != tile) {
      lastReader[other] = tile;
      read[reads++] = other;
    }
  }
}
