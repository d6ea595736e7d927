package sstep.kernel.fast;

import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sstep.matrix.MatrixSource;
import sstep.matrix.SymmetricMatrix;

/**
 * SAS as the kernels read it: its well-filled diagonals, and a slab for each tile's other entries.
 */
final class Layout {
  /**
   * One tile's rows.
   *
   * @param neighbours the tiles of x that a product reads; the relation is symmetric
   * @param rowSum the largest sum of magnitudes in an owned row
   */
  @SuppressWarnings("ArrayRecordComponent") // Tiles are never compared.
  record Tile(Diagonals diagonals, @Nullable Slab slab, int[] neighbours, double rowSum) {}

  final Tiling tiling;

  /** Ascending, symmetric about 0, and with 0 among them. */
  private final int[] offsets;

  private final Tile[] tiles;
  private final Bands bands;
  private final int bandwidth;

  /**
   * @param upper the offsets of the diagonals to store, ascending from 0
   * @param repetitive whether to look for patterns in them
   */
  Layout(
      MatrixSource matrix,
      int[] upper,
      boolean repetitive,
      @Nullable Column scaling,
      Tiling tiling,
      Team team) {
    this.tiling = tiling;
    int main = upper.length - 1;
    offsets = new int[2 * main + 1];
    Arrays.setAll(offsets, k -> k < main ? -upper[main - k] : upper[k - main]);
    tiles = new Tile[tiling.tiles()];
    Diagonals none = new Diagonals(new int[0], new double[0][], new int[0], 0, 0, 0);
    Arrays.fill(tiles, new Tile(none, null, new int[0], 0));
    Bands chosen = repetitive ? new PatternBands(offsets, tiling) : null;
    if (chosen == null || !fill(matrix, scaling, chosen, team)) {
      chosen = new SymmetricBands(offsets, tiling, team);
      fill(matrix, scaling, chosen, team);
    }
    bands = chosen;
    bandwidth = IntStream.range(0, tiles.length).map(this::reach).max().orElse(0);
  }

  /** The zero matrix, on which every operation needs only its own rows. */
  static Layout withoutEntries(Tiling tiling, Team team) {
    MatrixSource zero = new SymmetricMatrix(new int[tiling.rows() + 1], new int[0], new double[0]);
    return new Layout(zero, new int[] {0}, true, null, tiling, team);
  }

  /** Returns whether the bands had room. */
  private boolean fill(MatrixSource matrix, @Nullable Column scaling, Bands into, Team team) {
    TileFiller[] fillers = new TileFiller[team.size()];
    Arrays.setAll(fillers, part -> new TileFiller(offsets, scaling, tiling, into, tiles));
    AtomicBoolean room = new AtomicBoolean(true);
    team.forEach(
        tiling.segments(),
        (segment, part) -> {
          if (room.get() && !fillers[part].fill(matrix, segment)) {
            room.set(false);
          }
        });
    return room.get();
  }

  Tile tile(int tile) {
    return tiles[tile];
  }

  int[] neighbours(int tile) {
    return tiles[tile].neighbours();
  }

  double diagonal(int row) {
    return tiles[tiling.tileOf(row)].diagonals().main(row);
  }

  double gershgorin() {
    return Arrays.stream(tiles).mapToDouble(Tile::rowSum).max().orElse(0);
  }

  /** The rows in a plane if this is a grid's matrix: the middle of the outermost diagonals. */
  int period() {
    int last = offsets.length - 1;
    int outer = Diagonals.insertionPoint(offsets, (int) (0.75 * offsets[last]));
    return offsets[(outer + last) / 2];
  }

  private long slabEntries(int from, int to) {
    long entries = 0;
    for (int tile = from; tile < to; tile++) {
      Slab slab = tiles[tile].slab();
      entries += slab == null ? 0 : slab.entries();
    }
    return entries;
  }

  /** The bytes of the matrix that one product reads. */
  double bytes() {
    return bands.bytes() + 12.0 * (double) slabEntries(0, tiles.length);
  }

  /** Whether most of them are entries off the diagonals. */
  boolean isMostlyScattered() {
    return bytes() > 2 * bands.bytes();
  }

  /** How far from its own tile a product reads. */
  int bandwidthInTiles() {
    return bandwidth;
  }

  private int reach(int tile) {
    int most = 0;
    for (int neighbour : neighbours(tile)) {
      most = Math.max(most, neighbour - tile);
    }
    return most;
  }

  /** Gives each part about the same work: the segments from borders[p] to borders[p + 1]. */
  int[] borders(int parts) {
    int segments = tiling.segments();
    double[] before = new double[segments + 1];
    for (int segment = 0; segment < segments; segment++) {
      before[segment + 1] = before[segment] + (double) weight(segment);
    }
    int[] borders = new int[parts + 1];
    for (int part = 1, segment = 0; part < parts; part++) {
      double share = before[segments] * part / parts;
      while (segment < segments && (before[segment] + before[segment + 1]) / 2 < share) {
        segment++;
      }
      borders[part] = segment;
    }
    borders[parts] = segments;
    return borders;
  }

  /** About how much work a segment is, in entries. */
  private long weight(int segment) {
    int rows =
        tiling.clip(tiling.segmentStart(segment + 1)) - tiling.clip(tiling.segmentStart(segment));
    long rest = slabEntries(tiling.firstTile(segment), tiling.firstTile(segment + 1));
    return rows == 0 ? 0 : (long) rows * (offsets.length + 16) + 4 * rest;
  }

  String description() {
    long rest = slabEntries(0, tiles.length);
    if (rest > 0 && offsets.length == 1) {
      return "sliced ELLPACK";
    }
    String diagonals = "by diagonals (" + bands.description() + ")";
    return rest == 0
        ? diagonals
        : String.format(Locale.ROOT, "%s with %d entries in sliced ELLPACK", diagonals, rest);
  }
}
