package sstep.preconditioner.multigrid;

import static sstep.preconditioner.multigrid.Aggregates.NONE;

import java.util.Arrays;
import java.util.List;
import sstep.kernel.distributed.NodeNumbers;

/**
 * The aggregates of all ranks, which are the coarse nodes. A rank forms its own, and each of its
 * stranded groups then joins the aggregate of its ghost, as it would in one process. Were they to
 * stay alone, a stiff region that spans two ranks would never be coarsened.
 *
 * <p>A group whose ghost is stranded too may become an aggregate itself: first if its rank precedes
 * the ghost's, and then if the ghost is still stranded. The ranks are taken in bit-reversed order,
 * so that in a chain of them every second one gives way.
 */
final class Aggregation {
  /** Each node's coarse node. For ghosts and stranded nodes it is negative until {@link #share}. */
  final int[] of;

  final NodeNumbers coarseNodes;
  private final Grid grid;
  private final List<Integer> ghostOfGroup;

  /** Collective. */
  Aggregation(Aggregates own, Grid grid) {
    this.grid = grid;
    of = own.of;
    ghostOfGroup = own.ghostOfGroup;
    int count = own.count();
    if (grid.isShared()) {
      count = keepGroups(count, /* ifFirst= */ true);
      count = keepGroups(count, /* ifFirst= */ false);
    }
    coarseNodes = new NodeNumbers(count, grid.nodes.network());
  }

  /** Makes an aggregate of each group whose ghost is stranded too, and returns the new count. */
  private int keepGroups(int count, boolean ifFirst) {
    double[] stranded = new double[of.length];
    Arrays.setAll(stranded, node -> Aggregates.group(of[node]) >= 0 ? 1 : 0);
    grid.halo.fetch(stranded, 1);
    int rank = grid.nodes.network().rank();
    int[] kept = new int[ghostOfGroup.size()];
    Arrays.fill(kept, NONE);
    int total = count;
    for (int node = 0; node < grid.nodes.own(); node++) {
      int group = Aggregates.group(of[node]);
      if (group >= 0) {
        int ghost = ghostOfGroup.get(group);
        if (stranded[ghost] > 0 && (!ifFirst || precedes(rank, grid.nodes.owner(ghost)))) {
          kept[group] = kept[group] == NONE ? total++ : kept[group];
          of[node] = kept[group];
        }
      }
    }
    return total;
  }

  private static boolean precedes(int rank, int other) {
    return Integer.compareUnsigned(Integer.reverse(rank), Integer.reverse(other)) < 0;
  }

  /**
   * Collective. Completes {@link #of}, and returns so many numbers for each coarse node that this
   * rank then knows, from those of its own.
   */
  double[] share(double[] own, int width) {
    if (!grid.isShared()) {
      return own;
    }
    double[] first = fetch(own, width);
    for (int node = 0; node < grid.nodes.own(); node++) {
      int group = Aggregates.group(of[node]);
      of[node] = group >= 0 ? of[ghostOfGroup.get(group)] : of[node];
    }
    return fetch(first, width);
  }

  private double[] fetch(double[] known, int width) {
    int ghosts = grid.nodes.known() - grid.nodes.own();
    double[] all = Arrays.copyOf(known, (coarseNodes.known() + ghosts) * width);
    grid.halo.fetchEach(
        (buffer, node) -> {
          buffer.add(of[node] < 0 ? NONE : coarseNodes.global(of[node]));
          for (int k = 0; k < width && of[node] >= 0; k++) {
            buffer.add(known[of[node] * width + k]);
          }
        },
        (buffer, ghost) -> {
          int global = (int) buffer.next();
          of[ghost] = global == NONE ? NONE : coarseNodes.local(global);
          for (int k = 0; k < width && global != NONE; k++) {
            all[of[ghost] * width + k] = buffer.next();
          }
        });
    return all;
  }
}
