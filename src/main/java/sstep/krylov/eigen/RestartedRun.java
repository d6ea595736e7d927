package sstep.krylov.eigen;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sstep.basis.Recurrence;
import sstep.kernel.Vec;
import sstep.krylov.Outcome;

/**
 * One thick-restart Lanczos run from one start vector. It ends when the Ritz pairs that belong
 * among the k best, beside those already locked, have converged; or when it has shown that there
 * are none.
 */
final class RestartedRun implements LanczosView {
  /** Rounding errors of εΓ a block add up; this keeps their sum well below the tolerance. */
  private static final double HEADROOM = 100;

  /**
   * A restart keeps the wanted Ritz vectors and one in so many of the rest. One in three takes as
   * many products on Laplacians, and a quarter more arithmetic for each.
   */
  private static final int SPARE_SHARE = 5;

  /** The amplification that a block may always have, and that it may never pass. */
  private static final double LEAST_TAU = 30;

  private static final double MOST_TAU = 1e6;

  /**
   * What a run is to do.
   *
   * @param held the θ of the locked pairs that compete for the k places, the best first
   * @param elsewhere how many other pairs are locked
   * @param strictness at most 1; multiplies the allowed residual
   * @param isLast whether it must itself rule out other eigenvalues, as no run is to follow
   */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
  record Task(
      int k,
      double[] held,
      int elsewhere,
      RitzTolerance accuracy,
      double strictness,
      boolean isLast) {}

  private final RestartableLanczos lanczos;
  private final Task task;
  private final SpectralMap map;
  private final SearchLog log;
  private final BlockLength blocks;
  private final ResidualPolynomial polynomial;

  /** The Ritz values, the best first, and their residuals. */
  private double[] theta = {};

  private double[] residuals = {};

  /** How many of them belong among the k best. */
  private int wanted;

  /** The largest |θ| so far. */
  private double operatorNorm;

  RestartedRun(RestartableLanczos lanczos, Task task, int s, int n, SearchLog log) {
    this.lanczos = lanczos;
    this.task = task;
    this.log = log;
    map = task.accuracy.map();
    blocks = new BlockLength(s);
    polynomial = new ResidualPolynomial(n);
  }

  /** Runs to its end, or to STAGNATED if the caller finds it too slow. */
  Outcome run(Predicate<RestartedRun> isTooSlow) {
    while (log.steps < log.limit && !log.stopped) {
      if (lanczos.room() == 0) {
        restart();
      }
      if (!takeBlock()) {
        return Outcome.BREAKDOWN;
      }
      boolean tooSlow = isTooSlow.test(this);
      if (isDone()) {
        return Outcome.CONVERGED;
      }
      if (tooSlow) {
        return Outcome.STAGNATED;
      }
    }
    return log.stopped ? Outcome.STOPPED : Outcome.ITERATION_LIMIT;
  }

  private void restart() {
    int needed = Math.max(1, wanted);
    int keep = Math.min(size() - 1, needed + (size() - needed) / SPARE_SHARE);
    double[] before = beta();
    lanczos.restart(keep);
    polynomial.restart(Arrays.copyOfRange(theta, keep, theta.length), before, beta());
    log.restarts++;
    log.report(new EigenEvent.Restart(log.steps, keep));
  }

  /** Returns whether all numbers were finite. */
  private boolean takeBlock() {
    int room = Math.min(lanczos.room(), log.limit - log.steps);
    Recurrence recurrence = blocks.next(room, lanczos.lastAlpha());
    RestartableLanczos.Extension block = lanczos.extend(recurrence, tau());
    log.blocks += block.attempts();
    if (block.kept() == 0) {
      return false;
    }
    log.steps += block.kept();
    RestartableLanczos.Ritz ritz = lanczos.ritz();
    theta = ritz.values();
    residuals = ritz.residuals();
    int built = recurrence.steps().size();
    blocks.after(built, block.kept(), theta);
    operatorNorm = Arrays.stream(theta).map(Math::abs).reduce(operatorNorm, Math::max);
    wanted = 0;
    while (wanted < Math.min(task.k, size()) && isWanted(wanted)) {
      wanted++;
    }
    int converged = (int) IntStream.range(0, wanted).filter(this::hasConverged).count();
    log.report(
        new EigenEvent.Block(
            log.steps,
            log.runs,
            built * block.attempts(),
            block.kept(),
            block.gamma(),
            task.elsewhere + Math.min(task.held.length, task.k - wanted) + converged,
            task.held.length == task.k,
            this));
    return true;
  }

  /** A value that is lost in the rounding errors of better ones waits until those are locked. */
  private boolean isWanted(int i) {
    return map.score(theta[i]) > toBeat(i) && (i == 0 || isResolved(theta[i]));
  }

  private boolean isResolved(double value) {
    return task.accuracy.margin(value) >= noise();
  }

  /** A Ritz value displaces a locked one only if it is clearly better. */
  private double toBeat(int i) {
    int place = task.k - 1 - i;
    return place < task.held.length
        ? map.score(task.held[place]) + task.accuracy.margin(task.held[place])
        : map.least();
  }

  private boolean hasConverged(int i) {
    return residuals[i] <= allowed(i);
  }

  private double allowed(int i) {
    return Math.max(task.strictness * task.accuracy.allowed(theta[i]), noise());
  }

  private double noise() {
    return task.accuracy.noise(operatorNorm);
  }

  private boolean isDone() {
    if (lanczos.isComplete()) {
      return true;
    }
    if (wanted == 0) {
      return rulesOutScore(Math.max(toBeat(0), map.score(theta[0]) + noise()));
    }
    if (!IntStream.range(0, wanted).allMatch(this::hasConverged)) {
      return false;
    }
    if (task.held.length + wanted < task.k) {
      return wanted < size() && (!isResolved(theta[wanted]) || rulesOutScore(toBeat(wanted)));
    }
    return !task.isLast || besideTheWanted().allMatch(this::rulesOut);
  }

  /** |p| has no minimum between two roots, so these points stand for all that lie between them. */
  private DoubleStream besideTheWanted() {
    double[] found = found();
    double least = map.score(found[wanted - 1]);
    return Arrays.stream(found)
        .flatMap(value -> DoubleStream.of(value + margin(value), value - margin(value)))
        .flatMap(mu -> map.twoSided() ? DoubleStream.of(mu, -mu) : DoubleStream.of(mu))
        .filter(mu -> map.score(mu) > least)
        .filter(mu -> Arrays.stream(found).allMatch(t -> Math.abs(mu - t) > margin(t) / 2));
  }

  private double margin(double value) {
    return Math.max(task.accuracy.margin(value), Math.max(noise(), Double.MIN_NORMAL));
  }

  private boolean rulesOutScore(double score) {
    return rulesOut(score) && (!map.twoSided() || rulesOut(-score));
  }

  private boolean rulesOut(double mu) {
    return polynomial.rulesOut(mu, theta, beta());
  }

  /** After it has converged from a random vector: what it shows of eigenvalues it did not find. */
  enum Shown {
    NOTHING,
    /** Rounding errors of ε times the norm are too large to tell. */
    TOO_NOISY,
    /** Any that is wanted is a copy of one that was found. */
    ONLY_COPIES_MISSING,
    NONE_MISSING
  }

  Shown shown() {
    if (wanted == 0) {
      return map.score(theta[0]) + noise() <= toBeat(0) ? Shown.NONE_MISSING : Shown.TOO_NOISY;
    }
    if (task.held.length + wanted < task.k || !isResolved(theta[wanted - 1])) {
      return Shown.NOTHING;
    }
    if (lanczos.isComplete() || (task.isLast && task.k == 1)) {
      return Shown.NONE_MISSING;
    }
    return task.isLast ? Shown.ONLY_COPIES_MISSING : Shown.NOTHING;
  }

  /** The amplification of rounding errors that the tolerance leaves room for. */
  private double tau() {
    double least = operatorNorm;
    for (int i = 0; i < Math.min(Math.max(1, wanted), theta.length); i++) {
      least = Math.min(least, allowed(i));
    }
    double error = HEADROOM * task.accuracy.epsilon() * operatorNorm + Double.MIN_NORMAL;
    return Math.max(LEAST_TAU, Math.min(MOST_TAU, least / error));
  }

  /** The θ of the Ritz pairs that belong among the k best, the best first. */
  double[] found() {
    return Arrays.copyOf(theta, wanted);
  }

  double operatorNorm() {
    return operatorNorm;
  }

  @Override
  public int size() {
    return lanczos.size();
  }

  @Override
  public double scale() {
    return map.scale();
  }

  @Override
  public double[] alpha() {
    return lanczos.alpha();
  }

  @Override
  public double[] beta() {
    return lanczos.beta();
  }

  @Override
  public double[] ritzValues() {
    return Arrays.stream(theta).map(map::lambda).toArray();
  }

  @Override
  public double[] ritzResiduals() {
    return IntStream.range(0, theta.length)
        .mapToDouble(i -> residuals[i] / map.errorInTheta(theta[i], 1))
        .toArray();
  }

  @Override
  public void formBasis(List<Vec> targets) {
    lanczos.formBasis(targets);
  }

  @Override
  public void formRitzVectors(List<Vec> targets) {
    lanczos.formRitzVectors(targets, false);
  }
}
