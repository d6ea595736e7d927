package sstep.kernel.fast;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import sstep.kernel.fast.Wavefront.Move;

/**
 * Has threads take the tiles through a sequence of stages, where a stage on a tile needs the stage
 * before on the tile's neighbours.
 *
 * <p>First each thread follows a {@link Wavefront}. Where the matrix is banded, two threads share
 * their segments and come from opposite ends until they meet, so that one which is slowed, by the
 * JIT or by another program, does not keep the other waiting. Then all threads finish what lies
 * between the fronts, a stage at a time. If the matrix has no locality, that is nearly everything.
 */
final class Schedule {
  /** The cache that one thread's wavefront may count on. */
  private static final double CACHE_BYTES = 6 << 20;

  /** A wavefront is still faster than a sweep for each stage, up to this multiple of that cache. */
  private static final int OUTGROWN = 4;

  /** A pair's segments hold at least so many times the depth of a front. */
  private static final int ROOM = 4;

  /** What there is to do. No two calls with the same part run at once. */
  interface Work {
    void advance(int stage, int tile, int part);

    /** The segment has been through all the stages. */
    void finish(int segment, int part);
  }

  private final Layout layout;
  private final Tiling tiling;
  private final Team team;
  private final int stages;
  private final Move[][] fronts;
  private final Gap[] gaps;

  /** In the sweep under way: the stages that each tile has been through. */
  private final byte[] done;

  private final boolean[] finished;

  Schedule(Layout layout, Team team, int stages) {
    this.layout = layout;
    this.team = team;
    this.stages = stages;
    tiling = layout.tiling;
    done = new byte[tiling.tiles()];
    finished = new boolean[tiling.segments()];
    fronts = new Move[team.size()][];
    gaps = new Gap[team.size()];
    int[] borders = layout.borders(team.size());
    for (int part = 0; part < gaps.length; part++) {
      boolean joins = part % 2 == 1 && mayShare(borders[part + 1] - borders[part - 1]);
      gaps[part] = joins ? gaps[part - 1] : new Gap();
      gaps[part].shared = joins;
    }
    if (frontsWouldThrash()) {
      Arrays.fill(fronts, new Move[0]);
    } else {
      team.run(part -> fronts[part] = Wavefront.through(order(part, borders), layout, stages));
    }
  }

  /**
   * A front that far outgrows the cache evicts each stage's vector between its uses. Diagonals
   * stream it back in, but scattered entries wait for each miss, and are faster a stage at a time.
   */
  private boolean frontsWouldThrash() {
    double rows = (stages - 1.0) * layout.bandwidthInTiles() * Tiling.TILE;
    return layout.isMostlyScattered() && rows * rowBytes() > OUTGROWN * CACHE_BYTES;
  }

  /** What a row takes in the cache, with its entries of the vectors. */
  private double rowBytes() {
    return layout.bytes() / Math.max(1, tiling.rows()) + 16.0 * stages;
  }

  private boolean mayShare(int segments) {
    long depth = (stages - 1L) * layout.bandwidthInTiles() + Tiling.TILES_PER_SEGMENT;
    return strips() == 1 && ROOM * depth <= (long) segments * Tiling.TILES_PER_SEGMENT;
  }

  private int[] order(int part, int[] borders) {
    if (gaps[part].shared) {
      int from = borders[part & -2];
      int to = borders[(part & -2) + 2];
      return IntStream.range(from, to).map(k -> part % 2 == 0 ? k : from + to - 1 - k).toArray();
    }
    long period = Math.max(1, layout.period());
    long strips = strips();
    IntToLongFunction strip =
        k -> (tiling.segmentStart(k) + Tiling.SEGMENT / 2) % period * strips / period;
    return IntStream.range(borders[part], borders[part + 1])
        .mapToLong(k -> (strip.applyAsLong(k) << 32) | k)
        .sorted()
        .mapToInt(key -> (int) key)
        .toArray();
  }

  /**
   * Where an ascending front would overflow the cache, each period of the bands (a grid's plane) is
   * cut into so many strips, and one strip of every period comes before the next.
   */
  private long strips() {
    long period = Math.max(1, layout.period());
    double wanted = Math.ceil(stages * rowBytes() * (double) period / CACHE_BYTES);
    return (long) Math.max(1, Math.min(wanted, (double) period / Tiling.SEGMENT));
  }

  void sweep(Work work) {
    Arrays.fill(done, (byte) 0);
    Arrays.fill(finished, false);
    for (Gap gap : gaps) {
      gap.open();
    }
    team.run(part -> follow(part, work));
    int[] rest = new int[finished.length];
    for (int stage = 0; stage < stages; stage++) {
      int count = waitingFor(stage, rest);
      int now = stage;
      if (count > 0) {
        team.forEach(count, (k, part) -> complete(rest[k], now, part, work));
      }
    }
  }

  private void follow(int part, Work work) {
    Gap gap = gaps[part];
    for (Move move : fronts[part]) {
      if (gap.shared && !gap.take(move.tiles()[0], part % 2 == 0)) {
        return;
      }
      make(move, part, work);
    }
  }

  private void make(Move move, int part, Work work) {
    for (int stage = 0; stage < stages; stage++) {
      for (int tile : move.tiles()[stage]) {
        work.advance(stage, tile, part);
        done[tile]++;
      }
    }
    if (move.finishes()) {
      work.finish(move.segment(), part);
      finished[move.segment()] = true;
    }
  }

  /** Lists the segments with work at this stage, and returns their number. */
  private int waitingFor(int stage, int[] segments) {
    int count = 0;
    for (int segment = 0; segment < finished.length; segment++) {
      if (!finished[segment] && (stage == stages - 1 || hasTileAt(stage, segment))) {
        segments[count++] = segment;
      }
    }
    return count;
  }

  private boolean hasTileAt(int stage, int segment) {
    for (int tile = tiling.firstTile(segment); tile < tiling.firstTile(segment + 1); tile++) {
      if (done[tile] == stage) {
        return true;
      }
    }
    return false;
  }

  private void complete(int segment, int stage, int part, Work work) {
    for (int tile = tiling.firstTile(segment); tile < tiling.firstTile(segment + 1); tile++) {
      if (done[tile] == stage) {
        work.advance(stage, tile, part);
        done[tile]++;
      }
    }
    if (stage == stages - 1) {
      work.finish(segment, part);
    }
  }

  /**
   * The tiles between two fronts. Each front computes all that it needs, starting with the first
   * stage; so while they take no tile in common through that stage, neither disturbs the other.
   */
  private static final class Gap {
    boolean shared;
    private int below;
    private int above;

    synchronized void open() {
      below = -1;
      above = Integer.MAX_VALUE;
    }

    /**
     * Gives these tiles to the ascending or the descending front, unless the other front has taken
     * them.
     */
    synchronized boolean take(int[] tiles, boolean ascending) {
      if (tiles.length == 0) {
        return true;
      }
      int low = ascending ? Math.max(below, tiles[tiles.length - 1]) : below;
      int high = ascending ? above : Math.min(above, tiles[0]);
      if (low < high) {
        below = low;
        above = high;
      }
      return low < high;
    }
  }
}
