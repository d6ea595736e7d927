package sstep.krylov.eigen;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import sstep.kernel.Vec;
import sstep.krylov.Outcome;
import sstep.krylov.eigen.RestartedRun.Shown;

/**
 * Finds the k best eigenpairs of one {@link Transform} by Lanczos runs, and locks what each run
 * brings. Pairs that fail their fresh residual start a stricter run. A start vector sees only one
 * copy of a multiple eigenvalue, so runs from new random vectors follow until there is evidence
 * that nothing is missing.
 */
final class PairSearch {
  /** The runs in a row that may fail without a further pair passing. */
  private static final int MOST_FAILURES = 4;

  /** With a diagonal mass matrix, so many columns of a block share a pass over the basis. */
  private static final int BLOCK_IMAGES = 12;

  private final Workspace work;
  private final Transform transform;
  private final SpectralMap map;
  private final int k;
  private final int elsewhere;
  private final Optional<InertiaProof> proof;
  private final List<Vec> basis;
  private final List<Vec> images;

  /**
   * @param elsewhere how many of the locked pairs, the lowest, belong to earlier searches
   */
  PairSearch(
      Workspace work, Transform transform, int k, int elsewhere, Optional<InertiaProof> proof) {
    this.proof = proof;
    this.work = work;
    this.transform = transform;
    this.k = k;
    this.elsewhere = elsewhere;
    map = transform.map();
    int columns = work.goal.subspaceFor(work.space.n(), k) + 1;
    int more = transform.innerProduct().isEmpty() ? 0 : transform.takesBlocks() ? BLOCK_IMAGES : 2;
    List<Vec> all = work.vectors(columns + more);
    basis = all.subList(0, columns);
    images = all.subList(columns, all.size());
  }

  /**
   * STAGNATED means that another transform might do better. CONVERGED comes with fewer than k pairs
   * if there are no more.
   */
  Outcome find(Predicate<RestartedRun> isTooSlow) {
    failed().forEach(work.locked::release);
    double strictness = 1;
    boolean onlyCopiesMissing = false;
    int failures = 0;
    int mostPassed = 0;
    // Each run that brings anything brings the best that is left, so about k of them are enough.
    for (long runs = 0; runs < 2L * k + 50 && failures <= MOST_FAILURES; runs++) {
      boolean isRandom = start();
      RestartableLanczos lanczos = relation();
      RestartedRun run = run(lanczos, strictness, isRandom);
      Outcome outcome = run.run(isTooSlow);
      if (outcome != Outcome.BREAKDOWN && outcome != Outcome.STAGNATED) {
        lock(lanczos, run);
      }
      if (outcome != Outcome.CONVERGED) {
        return outcome;
      }
      Shown shown = isRandom ? run.shown() : Shown.NOTHING;
      onlyCopiesMissing |= shown == Shown.ONLY_COPIES_MISSING;
      List<Eigenpair> held = held();
      int passed = (int) held.stream().filter(Eigenpair::converged).count();
      if (passed < held.size()) {
        double excess = held.stream().mapToDouble(Eigenpair::excess).max().orElseThrow();
        strictness /= 10 * excess;
        failures = passed > mostPassed ? 1 : failures + 1;
        mostPassed = Math.max(mostPassed, passed);
      } else if (passed == k && isProvedByInertia(held)) {
        return converged(Evidence.INERTIA);
      } else if (shown == Shown.NONE_MISSING || work.locked.size() == transform.dimension()) {
        return converged(Evidence.RANDOM_STARTS);
      } else if (onlyCopiesMissing && passed == k) {
        return converged(Evidence.NONE);
      } else if (shown == Shown.TOO_NOISY) {
        return Outcome.STAGNATED;
      }
    }
    return Outcome.STAGNATED;
  }

  private boolean isProvedByInertia(List<Eigenpair> held) {
    double last = held.get(k - 1).value();
    double margin = accuracy(held).marginInLambda(last);
    return proof.isPresent() && proof.get().holds(map, last, margin, work.locked.pairs());
  }

  private Outcome converged(Evidence evidence) {
    work.log.restsOn(evidence);
    return Outcome.CONVERGED;
  }

  /** This search's pairs, the best first. */
  private List<Eigenpair> held() {
    return work.locked.pairs().stream()
        .skip(elsewhere)
        .sorted(Comparator.comparingDouble(pair -> -map.score(map.theta(pair.value()))))
        .toList();
  }

  private List<Eigenpair> failed() {
    return held().stream().filter(pair -> !pair.converged()).toList();
  }

  /** Starts from the sum of the pairs that failed, or else at random; returns whether at random. */
  private boolean start() {
    List<Eigenpair> failed = failed();
    Vec v = basis.get(0);
    if (!failed.isEmpty()) {
      Vec sum = basis.get(1);
      work.space.clear(sum);
      failed.forEach(pair -> work.space.update(1, pair.vector(), 1, sum));
      work.space.copy(transform.fromEigenvectors(List.of(sum), one -> List.of(v)).get(0), v);
    } else if (map.wantsDominant()) {
      // One product removes the far end of the spectrum, whose traces K would magnify.
      work.randomise(transform, basis.get(1));
      transform.apply(basis.get(1), v);
    } else {
      work.randomise(transform, v);
    }
    failed.forEach(work.locked::release);
    return failed.isEmpty();
  }

  private RestartableLanczos relation() {
    return new RestartableLanczos(
        transform,
        transform.fromEigenvectors(work.locked.vectors(), this::furtherVectors),
        basis,
        images,
        s() == 1,
        x -> work.randomise(transform, x));
  }

  private List<Vec> furtherVectors(int count) {
    int inUse = basis.size() + images.size();
    return work.vectors(inUse + count).subList(inUse, inUse + count);
  }

  private int s() {
    return transform.takesBlocks() ? work.goal.s() : 1;
  }

  private RestartedRun run(RestartableLanczos lanczos, double strictness, boolean isRandom) {
    List<Eigenpair> held = held();
    double[] theta = held.stream().mapToDouble(pair -> map.theta(pair.value())).toArray();
    boolean isLast =
        isRandom
            && held.isEmpty()
            && proof.isEmpty()
            && (k == 1 || !work.goal.checksMultiplicity());
    work.log.runs++;
    return new RestartedRun(
        lanczos,
        new RestartedRun.Task(
            k, theta, work.locked.all().size() - theta.length, accuracy(held), strictness, isLast),
        s(),
        work.space.n(),
        work.log);
  }

  /** Rounding errors near the k-th value follow the rows that its vector lies on. */
  private RitzTolerance accuracy(List<Eigenpair> held) {
    double size = Math.max(work.typical, held.size() < k ? 0 : held.get(k - 1).rowSize());
    return new RitzTolerance(
        map,
        work.goal.tolerance(),
        RitzTolerance.floor(work.space) * size,
        RitzTolerance.epsilon(work.space));
  }

  private void lock(RestartableLanczos lanczos, RestartedRun run) {
    double[] found = run.found();
    if (found.length == 0) {
      return;
    }
    held().stream().skip(k - found.length).forEach(work.locked::release);
    List<Vec> ritz = basis.subList(0, found.length);
    lanczos.formRitzVectors(ritz, map.wantsDominant());
    transform.toEigenvectors(ritz, found);
    if (map.inverts()) {
      work.log.shift = OptionalDouble.of(map.shift());
    }
    double least = DoubleStream.of(found).map(t -> Math.abs(map.lambda(t))).min().orElseThrow();
    work.locked.add(ritz, work::vectors, least);

    work.log.report(new EigenEvent.Lock(work.log.steps, work.locked.all()));
  }
}
