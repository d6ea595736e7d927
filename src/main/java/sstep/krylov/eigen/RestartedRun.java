package sstep.krylov.eigen;

import java.util.Arrays;
import java.util.stream.IntStream;
import sstep.basis.Recurrence;

/**
 * One thick-restart run from one start vector. It ends when the Ritz pairs that belong among the k
 * best, beside those already held, have converged; or when it has shown that there are none.
 */
final class RestartedRun {
  /** The chance that a run from a random vector overlooks an eigenvalue that it rules out. */
  private static final double OVERLOOKED = 1e-6;

  /** Rounding errors of εΓ a block add up; this keeps their sum well below the tolerance. */
  private static final double HEADROOM = 100;

  /**
   * A restart keeps the wanted Ritz vectors and one in so many of the rest. One in three takes as
   * many products on Laplacians, and a quarter more arithmetic for each.
   */
  private static final int SPARE_SHARE = 5;

  private static final double LEAST_TAU = 30;
  private static final double MOST_TAU = 1e6;

  /** How a run ended. */
  enum End {
    DONE,
    LIMIT,
    NOT_FINITE,
    /** The wanted eigenvalues are too near zero, beside the norm, for Lanczos on the matrix. */
    OUT_OF_REACH
  }

  /**
   * What a run is to do.
   *
   * @param held the θ of the locked pairs that compete for the k places, descending
   * @param elsewhere the locked pairs that belong to the other end
   * @param strictness at most 1; multiplies the allowed residual
   * @param reach the run gives up if the top two θ come within this share of the norm of zero
   */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
  record Task(int k, double[] held, int elsewhere, double norm, double strictness, double reach) {}

  private final Factorisation lanczos;
  private final Transform transform;
  private final Task task;
  private final BlockLength blocks;
  private final Tally tally;
  private Factorisation.Ritz ritz = new Factorisation.Ritz(new double[0], new double[0]);
  private double norm;
  private int wanted;

  // The growth of an eigenvector that would displace a held one, up to Lanczos vector `anchor`.
  private double growth = 1;
  private int anchor;

  RestartedRun(Factorisation lanczos, Transform transform, Task task, int s, Tally tally) {
    this.lanczos = lanczos;
    this.transform = transform;
    this.task = task;
    this.tally = tally;
    blocks = new BlockLength(s);
    norm = task.norm;
  }

  End run(int n) {
    while (tally.steps < tally.limit) {
      if (lanczos.room() == 0) {
        restart();
      }
      Recurrence recurrence =
          blocks.next(Math.min(lanczos.room(), tally.limit - tally.steps), lanczos.lastAlpha());
      int kept = lanczos.extend(recurrence, tau());
      if (kept < 0) {
        return End.NOT_FINITE;
      }
      tally.blocks++;
      if (kept == 0) {
        continue;
      }
      tally.steps += kept;
      ritz = lanczos.ritz();
      double[] values = ritz.values();
      blocks.after(recurrence.steps().size(), kept, values);
      norm = Math.max(norm, Math.max(values[0], -values[values.length - 1]));
      wanted = countWanted();
      int converged = (int) IntStream.range(0, wanted).filter(this::hasConverged).count();
      int held = Math.min(task.held.length, task.k - wanted);
      tally.listener.block(
          tally.steps, task.elsewhere + held + converged, task.held.length == task.k);
      boolean pending = converged < wanted || !hasConverged(0);
      if (pending && values.length > 2 && Math.max(values[0], -values[1]) < task.reach * norm) {
        return End.OUT_OF_REACH;
      }
      if (lanczos.isComplete() || (wanted == 0 ? isRuledOut(n) : held + converged == task.k)) {
        return End.DONE;
      }
    }
    return End.LIMIT;
  }

  /** The θ of the Ritz pairs that belong among the k best, descending. */
  double[] found() {
    return Arrays.copyOf(ritz.values(), wanted);
  }

  /** The best θ of the others, or −∞. */
  double runnerUp() {
    return wanted < ritz.values().length ? ritz.values()[wanted] : Double.NEGATIVE_INFINITY;
  }

  /** The largest |θ| so far. */
  double norm() {
    return norm;
  }

  /** A Ritz value displaces a held one only if it is clearly better. */
  private int countWanted() {
    int count = 0;
    while (count < Math.min(task.k, lanczos.size()) && ritz.values()[count] > toBeat(count)) {
      count++;
    }
    return count;
  }

  private double toBeat(int rank) {
    int place = task.k - 1 - rank;
    return place < task.held.length
        ? task.held[place] + transform.margin(task.held[place], task.norm)
        : Double.NEGATIVE_INFINITY;
  }

  private boolean hasConverged(int i) {
    return ritz.residuals()[i] <= task.strictness * transform.allowed(ritz.values()[i], norm);
  }

  /**
   * A unit random vector has a component below δ/√n along a given direction with a chance below δ.
   * No component can grow past 1, so enough growth rules the eigenvector out (van Dorsselaer,
   * Hochstenbach and van der Vorst). That fails beside a copy of the last held value, which
   * converges instead.
   */
  private boolean isRuledOut(int n) {
    return hasConverged(0)
        || growth * lanczos.growth(toBeat(0), anchor) > Math.sqrt(n) / OVERLOOKED;
  }

  private void restart() {
    int needed = Math.max(1, wanted);
    int keep = Math.min(lanczos.size() - 1, needed + (lanczos.size() - needed) / SPARE_SHARE);
    growth *= lanczos.growth(toBeat(0), anchor);
    anchor = keep;
    lanczos.restart(keep);
    tally.restarts++;
  }

  /** The amplification of rounding errors that the tolerance leaves room for. */
  private double tau() {
    double allowed = norm;
    for (int i = 0; i < Math.min(Math.max(1, wanted), ritz.values().length); i++) {
      allowed = Math.min(allowed, task.strictness * transform.allowed(ritz.values()[i], norm));
    }
    double tau = Math.min(MOST_TAU, allowed / (HEADROOM * 0x1p-53 * norm + Double.MIN_NORMAL));
    return Math.max(LEAST_TAU, tau);
  }
}
