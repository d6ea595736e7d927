package sstep.preconditioner.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import sstep.kernel.Workers;
import sstep.preconditioner.sparse.Compact;
import sstep.preconditioner.sparse.Cuts;
import sstep.preconditioner.sparse.Sparse;

/**
 * Groups a graph's nodes. The weight of an edge is −a_ij b_i b_j for the near-null vector b, which
 * no scaling of the rows changes. A root takes the neighbours whose edge is strong for both ends,
 * so an aggregate follows an anisotropy, and never joins two stiff regions through a soft one.
 *
 * <p>These are one rank's. A node that has no such edge here, and whose heaviest leads to a ghost,
 * is stranded. With the nodes that follow it, it is a group that {@link Aggregation} finds a place
 * for.
 */
final class Aggregates {
  /**
   * Of a node that the smoother deals with alone, because its row is dominant, as a penalty's is.
   */
  static final int NONE = -1;

  private static final int FREE = -2;

  /** The stranded groups count down from here. */
  private static final int FIRST_GROUP = -3;

  /**
   * An edge is strong for a node from this share of its heaviest, and a row is dominant if all its
   * edges together are below this share of its diagonal. With much less, aggregates cross an
   * anisotropy or a jump; with much more, they are small and the coarse levels large.
   */
  static final double STRONG = 0.2;

  /** Each node's aggregate; they are numbered in the order of their roots, which keeps locality. */
  final int[] of;

  /** The weight of each node's heaviest edge; infinite for a ghost, or if it has no aggregate. */
  final double[] heaviest;

  /** For each stranded group, the ghost that its heaviest edge leads to. */
  final List<Integer> ghostOfGroup = new ArrayList<>();

  private final Sparse a;
  private final double[] b;
  private final double leeway;
  private int count;

  /**
   * An edge is strong for a node from {@code threshold} times the weight of its heaviest.
   *
   * @param earlier the aggregates for other values in one process, or none
   */
  Aggregates(Sparse a, double[] b, double threshold, int[] earlier, Workers workers) {
    this.a = a;
    this.b = b;
    leeway = 1 / threshold;
    of = new int[b.length];
    heaviest = new double[b.length];
    Arrays.fill(of, a.rows, b.length, NONE);
    Arrays.fill(heaviest, a.rows, b.length, Double.POSITIVE_INFINITY);
    Cuts cuts = Cuts.of(a);
    workers.forEach(cuts.count(), (strip, part) -> weigh(cuts.from(strip), cuts.to(strip)));
    if (earlier.length == of.length && earlier.length == a.rows && fit(earlier, cuts, workers)) {
      System.arraycopy(earlier, 0, of, 0, of.length);
      count = Arrays.stream(of).max().orElse(NONE) + 1;
      return;
    }
    for (int i = 0; i < a.rows; i++) {
      if (of[i] == FREE) {
        tryRoot(i);
      }
    }
    int[] rooted = Arrays.copyOf(of, of.length);
    workers.forEach(
        cuts.count(), (strip, part) -> attach(cuts.from(strip), cuts.to(strip), rooted));
  }

  int count() {
    return count;
  }

  /** The stranded group that an entry of {@link #of} stands for; negative if it is none. */
  static int group(int entry) {
    return FIRST_GROUP - entry;
  }

  private void weigh(int from, int to) {
    for (int i = from; i < to; i++) {
      double most = 0;
      double sum = 0;
      double diagonal = 0;
      for (int k = a.start[i], end = a.start[i + 1]; k < end; k = Compact.next(k)) {
        double weight = weight(i, k);
        diagonal = a.columns[k] == i ? -weight : diagonal;
        most = weight > most ? weight : most;
        sum += Math.abs(weight);
      }
      boolean alone = !(most > 0 && diagonal > 0 && sum > (1 + STRONG) * diagonal);
      heaviest[i] = alone ? Double.POSITIVE_INFINITY : most;
      of[i] = alone ? NONE : FREE;
    }
  }

  /**
   * Whether each node still has an edge into its aggregate that is strong, or that has weakened by
   * no more than the threshold once again. A node without one must be dominant, or follow one that
   * is.
   */
  private boolean fit(int[] earlier, Cuts cuts, Workers workers) {
    AtomicBoolean all = new AtomicBoolean(true);
    workers.forEach(
        cuts.count(),
        (strip, part) -> {
          for (int i = cuts.from(strip), to = cuts.to(strip); i < to && all.get(); i++) {
            if (!(of[i] == NONE ? earlier[i] == NONE : isHeld(i, earlier))) {
              all.set(false);
            }
          }
        });
    return all.get();
  }

  private boolean isHeld(int i, int[] earlier) {
    for (int k = a.start[i]; k < a.start[i + 1]; k++) {
      int j = a.columns[k];
      boolean together = earlier[i] == NONE ? of[j] == NONE : earlier[j] == earlier[i];
      if (together && weight(i, k) * leeway * leeway >= heaviest[i]) {
        return true;
      }
    }
    return false;
  }

  private double weight(int i, int k) {
    return -a.values[k] * b[i] * b[a.columns[k]];
  }

  private boolean isMutual(int i, int k) {
    double weight = weight(i, k) * leeway;
    return weight >= heaviest[i] && weight >= heaviest[a.columns[k]];
  }

  private void tryRoot(int i) {
    int strong = 0;
    int end = a.start[i + 1];
    for (int k = a.start[i]; k < end; k = Compact.next(k)) {
      if (isMutual(i, k)) {
        if (of[a.columns[k]] != FREE) {
          return;
        }
        strong++;
      }
    }
    if (strong > 0) {
      for (int k = a.start[i]; k < end; k = Compact.next(k)) {
        if (isMutual(i, k)) {
          of[a.columns[k]] = count;
        }
      }
      of[i] = count++;
    } else if (of.length > a.rows && leader(i, of) >= a.rows) {
      of[i] = FIRST_GROUP - ghostOfGroup.size();
      ghostOfGroup.add(leader(i, of));
    }
  }

  private void attach(int from, int to, int[] rooted) {
    for (int i = from; i < to; i++) {
      int node = i;
      while (rooted[node] == FREE) {
        node = leader(node, rooted);
      }
      of[i] = rooted[node];
    }
  }

  /**
   * The node that a free one follows: its heaviest mutual neighbour in an aggregate. If it has none
   * it has no mutual neighbour at all, so the end of its heaviest edge is stiffer, and a chain
   * ends.
   */
  private int leader(int i, int[] rooted) {
    int best = -1;
    int any = -1;
    for (int k = a.start[i], end = a.start[i + 1]; k < end; k = Compact.next(k)) {
      double weight = weight(i, k);
      any = weight == heaviest[i] && (any < 0 || a.columns[k] < a.rows) ? k : any;
      if (rooted[a.columns[k]] >= 0 && isMutual(i, k) && (best < 0 || weight > weight(i, best))) {
        best = k;
      }
    }
    return a.columns[best < 0 ? any : best];
  }
}
