package sstep.kernel.fast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sstep.kernel.PendingSum;

/**
 * Holds operations back until a result is wanted, and then runs them in one sweep over the rows.
 * That fuses an algorithm's calls with no change to its code. An iteration of classical CG becomes
 * two sweeps; a block of s-step CG becomes one, from the last block's recovery to the new Gram
 * matrix.
 */
final class Pipeline {
  /** More than the calls between two reductions, with the largest s; a byte holds it. */
  private static final int MOST_HELD = 96;

  private final Layout layout;
  private final Tiling tiling;
  private final Team team;
  private final Scratch[] scratch;
  private final double matrixBytes;
  private final Map<Integer, Schedule> schedules = new HashMap<>();

  /** For each tile, the products that it takes for its values to reach the owned rows. */
  private final int[] distances;

  private List<Operation> held = new ArrayList<>();
  private @Nullable Profile profile;

  /** A sum over the ranks that should advance during a sweep, and the thread that may poll it. */
  private PendingSum pending = PendingSum.DONE;

  private @Nullable Thread poller;

  Pipeline(Layout layout, Team team) {
    this.layout = layout;
    this.team = team;
    tiling = layout.tiling;
    matrixBytes = layout.bytes();
    scratch = new Scratch[team.size()];
    Arrays.setAll(scratch, part -> new Scratch(tiling.segments() > 4));
    distances = distances(layout);
  }

  private static int[] distances(Layout layout) {
    Tiling tiling = layout.tiling;
    int[] distances = new int[tiling.tiles()];
    int[] queue = new int[distances.length];
    int end = 0;
    for (int tile = 0; tile < distances.length; tile++) {
      if (tiling.clip(tiling.firstRow(tile)) < tiling.clip(tiling.firstRow(tile + 1))) {
        queue[end++] = tile;
      } else {
        distances[tile] = Integer.MAX_VALUE;
      }
    }
    for (int next = 0; next < end && end < queue.length; next++) {
      for (int neighbour : layout.neighbours(queue[next])) {
        if (distances[neighbour] == Integer.MAX_VALUE) {
          distances[neighbour] = distances[queue[next]] + 1;
          queue[end++] = neighbour;
        }
      }
    }
    return distances;
  }

  /** Times every kernel from now on. */
  Profile startProfile() {
    profile = new Profile(team.size());
    return profile;
  }

  /** Sweeps poll this sum after each segment, until {@link PendingSum#DONE} takes its place. */
  void keepMoving(PendingSum sum) {
    pending = sum;
    poller = Thread.currentThread();
  }

  /** Runs what another pipeline on the same vectors still holds back. */
  private void takeTurn() {
    Pipeline last = team.lastPipeline;
    if (last != null && !last.equals(this)) {
      last.flush();
    }
    team.lastPipeline = this;
  }

  void add(Operation operation) {
    takeTurn();
    held.add(operation);
    if (held.size() >= MOST_HELD) {
      flush();
    }
  }

  void flush() {
    takeTurn();
    List<Operation> all = held;
    held = new ArrayList<>();
    sweep(all, List.of());
  }

  void sum(List<Summation> summations) {
    takeTurn();
    List<Column> wanted = new ArrayList<>();
    summations.forEach(summation -> wanted.addAll(summation.reads()));
    sweep(take(wanted), summations);
  }

  /** Runs a pass over the segments that may read any row, after all that is held back. */
  void runAlone(Summation summation) {
    flush();
    sweep(List.of(), List.of(summation));
  }

  /**
   * Removes the operations on which these vectors depend, and those whose operands the sweep will
   * have in the cache. The others wait: CG's update of x, for the sweep that reads p again.
   */
  private List<Operation> take(List<Column> wanted) {
    List<Operation> taken = new ArrayList<>();
    List<Operation> kept = new ArrayList<>();
    for (int k = held.size() - 1; k >= 0; k--) {
      Operation operation = held.get(k);
      boolean needed = !Collections.disjoint(operation.writes(), wanted) || readsAnEarlierResult(k);
      for (int j = taken.size() - 1; j >= 0 && !needed; j--) {
        needed = !operation.commutesWith(taken.get(j));
      }
      (needed ? taken : kept).add(operation);
    }
    Collections.reverse(kept);
    held = kept;
    Collections.reverse(taken);
    return taken;
  }

  private boolean readsAnEarlierResult(int k) {
    for (int j = k - 1; j >= 0; j--) {
      if (!Collections.disjoint(held.get(k).reads(), held.get(j).writes())) {
        return true;
      }
    }
    return false;
  }

  private void sweep(List<Operation> operations, List<Summation> summations) {
    if (operations.isEmpty() && summations.isEmpty()) {
      return;
    }
    Operation[][] stages = stages(operations);
    Summation[] sums = summations.toArray(new Summation[0]);
    if (profile != null) {
      countBytes(profile, operations, summations);
    }
    schedules
        .computeIfAbsent(stages.length, count -> new Schedule(layout, team, count))
        .sweep(new Sweep(stages, sums));
  }

  /** Groups the operations into stages, within which a tile does not wait for its neighbours. */
  private static Operation[][] stages(List<Operation> operations) {
    List<Operation[]> stages = new ArrayList<>();
    List<Operation> stage = new ArrayList<>();
    for (Operation operation : operations) {
      boolean joins = true;
      for (Operation earlier : stage) {
        joins &= operation.mayJoin(earlier);
      }
      if (!joins) {
        stages.add(stage.toArray(new Operation[0]));
        stage.clear();
      }
      stage.add(operation);
    }
    stages.add(stage.toArray(new Operation[0]));
    return stages.toArray(new Operation[0][]);
  }

  private final class Sweep implements Schedule.Work {
    private final Operation[][] stages;
    private final Summation[] sums;

    Sweep(Operation[][] stages, Summation[] sums) {
      this.stages = stages;
      this.sums = sums;
    }

    @Override
    public void advance(int stage, int tile, int part) {
      int from = tiling.firstRow(tile);
      int to = tiling.firstRow(tile + 1);
      for (Operation operation : stages[stage]) {
        if (distances[tile] <= operation.halo()) {
          long start = clock();
          int end = operation.halo() == 0 ? tiling.clip(to) : to;
          operation.body().run(tile, from, end, scratch[part]);
          charge(operation.kernel(), start);
        }
      }
    }

    @Override
    public void finish(int segment, int part) {
      int from = tiling.clip(tiling.segmentStart(segment));
      int to = tiling.clip(tiling.segmentStart(segment + 1));
      for (int k = 0; k < sums.length && from < to; k++) {
        long start = clock();
        sums[k].sum(segment, from, to, scratch[part]);
        charge(sums[k].kernel(), start);
      }
      if (Thread.currentThread().equals(poller)) {
        pending.poll();
      }
    }
  }

  private long clock() {
    return profile == null ? 0 : System.nanoTime();
  }

  private void charge(Kernel kernel, long start) {
    if (profile != null) {
      profile.addTime(kernel, System.nanoTime() - start);
    }
  }

  private void countBytes(Profile to, List<Operation> operations, List<Summation> summations) {
    double vector = 8.0 * (tiling.ownedTo() - tiling.ownedFrom());
    for (Operation operation : operations) {
      double vectors = vector * (operation.reads().size() + operation.writes().size());
      to.addBytes(operation.kernel(), vectors + (operation.spread().isEmpty() ? 0 : matrixBytes));
    }
    for (Summation summation : summations) {
      to.addBytes(summation.kernel(), vector * summation.reads().size() + summation.matrixBytes());
    }
  }
}
