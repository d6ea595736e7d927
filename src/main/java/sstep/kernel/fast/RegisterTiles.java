package sstep.kernel.fast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Register tiles that cover a matrix of inner products.
 *
 * @param tiles for each, the panel's columns that are its two or four rows, and then its two
 *     columns. The tiles' sums are numbered row by row, one tile after another.
 * @param sumsOfEntry for each entry, the sums that hold it: one, or two to average
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record RegisterTiles(int[][] tiles, int[][] sumsOfEntry) {
  /** The lower triangle, row by row, of YᵀY; or of the mean of ZᵀY and YᵀZ, where Y follows Z. */
  static RegisterTiles triangle(int size, boolean oneSet) {
    int[][] tiles = oneSet ? lowerTiles(size) : tiles(size, size, 2);
    int[][] sumsOfEntry = new int[size * (size + 1) / 2][oneSet ? 1 : 2];
    for (int sum = 0; sum < 4 * tiles.length; sum++) {
      int i = tiles[sum / 4][sum % 4 / 2];
      int j = tiles[sum / 4][2 + sum % 2] % size;
      int[] sums = sumsOfEntry[entry(i, j)];
      if (i == j) {
        Arrays.fill(sums, sum);
      } else {
        sums[i > j ? 0 : sums.length - 1] = sum;
      }
    }
    return new RegisterTiles(tiles, sumsOfEntry);
  }

  /** QᵀY row by row, where Y's columns follow Q's, in tiles of this height. */
  static RegisterTiles rectangle(int rows, int columns, int height) {
    int[][] tiles = tiles(rows, columns, height);
    int[][] sumsOfEntry = new int[rows * columns][1];
    // Backwards, so that the sums of a repeated row or column are not the ones used.
    for (int sum = 2 * height * tiles.length - 1; sum >= 0; sum--) {
      int[] tile = tiles[sum / (2 * height)];
      sumsOfEntry[tile[sum / 2 % height] * columns + tile[height + sum % 2] - rows][0] = sum;
    }
    return new RegisterTiles(tiles, sumsOfEntry);
  }

  /** The same where Y is the end of Q, which the panel holds once. Symmetry spares some tiles. */
  static RegisterTiles trapezium(int rows, int columns, int height) {
    int first = rows - columns;
    List<int[]> tiles = new ArrayList<>();
    int[][] sumsOfEntry = new int[rows * columns][];
    for (int[] tile : tiles(rows, columns, height)) {
      tile[height] -= columns;
      tile[height + 1] -= columns;
      if (tile[0] <= tile[height + 1]) {
        for (int k = 2 * height - 1; k >= 0; k--) {
          int entry = tile[k / 2] * columns + tile[height + k % 2] - first;
          sumsOfEntry[entry] = new int[] {2 * height * tiles.size() + k};
        }
        tiles.add(tile);
      }
    }
    for (int i = 0; i < columns; i++) {
      for (int j = 0; j < i; j++) {
        sumsOfEntry[(first + i) * columns + j] = sumsOfEntry[(first + j) * columns + i];
      }
    }
    return new RegisterTiles(tiles.toArray(int[][]::new), sumsOfEntry);
  }

  /** Tiles that reach past an edge repeat the last row or column. */
  private static int[][] tiles(int rows, int columns, int height) {
    List<int[]> tiles = new ArrayList<>();
    for (int i = 0; i < rows; i += height) {
      for (int j = 0; j < columns; j += 2) {
        int[] tile = new int[height + 2];
        for (int k = 0; k < height; k++) {
          tile[k] = Math.min(i + k, rows - 1);
        }
        tile[height] = rows + j;
        tile[height + 1] = rows + Math.min(j + 1, columns - 1);
        tiles.add(tile);
      }
    }
    return tiles.toArray(int[][]::new);
  }

  /**
   * For an odd m, rows are paired from 1 and columns from 0. That covers all but every other
   * diagonal entry, with no waste; those follow, two to a tile.
   */
  private static int[][] lowerTiles(int m) {
    List<int[]> tiles = new ArrayList<>();
    for (int i = m % 2; i < m; i += 2) {
      for (int j = 0; j <= i; j += 2) {
        tiles.add(new int[] {i, i + 1, j, j + 1});
      }
    }
    for (int i = 0; m % 2 == 1 && i < m; i += 4) {
      int next = Math.min(i + 2, m - 1);
      tiles.add(new int[] {i, next, i, next});
    }
    return tiles.toArray(int[][]::new);
  }

  /** The place of (i, j) in a triangle. */
  static int entry(int i, int j) {
    int row = Math.max(i, j);
    return row * (row + 1) / 2 + Math.min(i, j);
  }

  int entries() {
    return sumsOfEntry.length;
  }

  /** Whether the tiles are 4 × 2, which work on a packed panel. */
  boolean isPacked() {
    return sumsPerTile() == 8;
  }

  int sumsPerTile() {
    return tiles.length == 0 ? 0 : 2 * (tiles[0].length - 2);
  }
}
