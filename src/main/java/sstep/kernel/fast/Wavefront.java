package sstep.kernel.fast;

import java.util.Arrays;

/**
 * The order in which one thread works through some segments. It takes them one by one through as
 * many stages as it can without a tile outside them, and computes on the way just what they need.
 * Behind that front the matrix and the vectors are still in the cache. No tile is computed twice.
 */
final class Wavefront {
  /**
   * The work for one segment.
   *
   * @param tiles for each stage, the tiles that go through it, ascending
   * @param finishes whether the segment has then been through all stages
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Move(int segment, int[][] tiles, boolean finishes) {}

  private final Layout layout;
  private final int stages;

  /** For each tile, the stages that are in the moves so far. */
  private final int[] planned;

  /** For each stage, the tiles of the move under way. */
  private final int[][] found;

  private final int[] counts;

  private Wavefront(Layout layout, int stages) {
    this.layout = layout;
    this.stages = stages;
    planned = new int[layout.tiling.tiles()];
    found = new int[stages][2 * Tiling.TILES_PER_SEGMENT];
    counts = new int[stages];
  }

  /** The moves through these segments, which together are consecutive. */
  static Move[] through(int[] segments, Layout layout, int stages) {
    Wavefront front = new Wavefront(layout, stages);
    int from = Arrays.stream(segments).min().orElse(0);
    int[] reach =
        front.reach(layout.tiling.firstTile(from), layout.tiling.firstTile(from + segments.length));
    Move[] moves = new Move[segments.length];
    for (int k = 0; k < moves.length; k++) {
      moves[k] = front.move(segments[k], reach);
    }
    return moves;
  }

  private Move move(int segment, int[] reach) {
    Tiling tiling = layout.tiling;
    boolean finishes = true;
    for (int tile = tiling.firstTile(segment); tile < tiling.firstTile(segment + 1); tile++) {
      plan(tile, reach[tile]);
      finishes &= reach[tile] == stages;
    }
    int[][] tiles = new int[stages][];
    for (int stage = 0; stage < stages; stage++) {
      tiles[stage] = Arrays.copyOf(found[stage], counts[stage]);
      Arrays.sort(tiles[stage]);
      counts[stage] = 0;
    }
    return new Move(segment, tiles, finishes);
  }

  private void plan(int tile, int count) {
    while (planned[tile] < count) {
      int stage = planned[tile];
      if (stage > 0) {
        for (int neighbour : layout.neighbours(tile)) {
          if (planned[neighbour] < stage) {
            plan(neighbour, stage);
          }
        }
      }
      planned[tile]++;
      if (counts[stage] == found[stage].length) {
        found[stage] = Arrays.copyOf(found[stage], 2 * counts[stage]);
      }
      found[stage][counts[stage]++] = tile;
    }
  }

  /** How many stages each of these tiles can go through without any other tile. */
  private int[] reach(int from, int to) {
    int[] reach = new int[planned.length];
    Arrays.fill(reach, from, to, to - from == reach.length ? stages : 1);
    for (int stage = 1; stage < stages && to - from < reach.length; stage++) {
      for (int tile = from; tile < to; tile++) {
        reach[tile] += reach[tile] == stage && allReach(tile, stage, reach) ? 1 : 0;
      }
    }
    return reach;
  }

  private boolean allReach(int tile, int stage, int[] reach) {
    for (int neighbour : layout.neighbours(tile)) {
      if (reach[neighbour] < stage) {
        return false;
      }
    }
    return true;
  }
}
