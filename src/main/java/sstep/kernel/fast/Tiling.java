package sstep.kernel.fast;

import sstep.kernel.Operator;
import sstep.kernel.Slice;

/**
 * A rank's rows, cut into tiles, which are the unit of work, and segments, which are the unit of
 * summation. The cuts depend on the rows alone, so sums do not depend on the threads.
 *
 * @param ownedFrom the first owned row; a segment starts there
 */
record Tiling(int rows, int ownedFrom, int ownedTo) {
  static final int TILE = 256;
  static final int SEGMENT = 4096;
  static final int TILES_PER_SEGMENT = SEGMENT / TILE;

  /** Of the owned rows, and of the ghost rows if the operator has any. */
  static Tiling of(Operator operator) {
    int owned = operator.ownedRows();
    return operator instanceof Slice slice
        ? new Tiling(slice.local().n(), slice.ownedOffset(), slice.ownedOffset() + owned)
        : new Tiling(owned, 0, owned);
  }

  int segments() {
    return (int) (((long) rows + shift() + SEGMENT - 1) / SEGMENT);
  }

  /** One past the last tile; those before the first row are empty. */
  int tiles() {
    return (int) (((long) rows + shift() + TILE - 1) / TILE);
  }

  int tileOf(int row) {
    return (row + shift()) / TILE;
  }

  int firstRow(int tile) {
    return Math.max(0, Math.min(rows, tile * TILE - shift()));
  }

  int firstTile(int segment) {
    return Math.min(tiles(), segment * TILES_PER_SEGMENT);
  }

  int segmentStart(int segment) {
    return firstRow(segment * TILES_PER_SEGMENT);
  }

  /** The owned row, or the end of the owned rows, that is nearest to this one. */
  int clip(int row) {
    return Math.max(ownedFrom, Math.min(ownedTo, row));
  }

  private int shift() {
    return -ownedFrom & (SEGMENT - 1);
  }
}
