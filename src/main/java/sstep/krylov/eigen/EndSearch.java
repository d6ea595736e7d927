package sstep.krylov.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import sstep.kernel.RandomEntries;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Outcome;

/**
 * Finds the eigenpairs at one end by Lanczos runs, and locks what each run brings. A start vector
 * sees only one copy of a multiple eigenvalue, so runs from new random vectors follow until one
 * brings nothing. Pairs that fail their fresh residual start a stricter run.
 */
final class EndSearch {
  /** Leaves half of the allowed residual to rounding errors. */
  private static final double FIRST_STRICTNESS = 0.5;

  /** The runs in a row that may fail without locking a further pair. */
  private static final int MOST_FAILURES = 4;

  /** Below this share of the largest, an eigenvalue of the inverse is lost in its errors. */
  private static final double INVERSE_RANGE = 1e-11;

  /** Rows within this factor of the largest have the rounding errors of the whole matrix. */
  private static final double EVEN_ROWS = 100;

  private final Workspace work;
  private final Pencil pencil;
  private final Space space;
  private final EigenGoal goal;
  private final LockedPairs locked;
  private final Tally tally;
  private final int side;
  private final int k;
  private final int elsewhere;
  private final TransformChoice choice;
  private double strictness = FIRST_STRICTNESS;
  private int failures;
  private int mostPassed;

  /** The largest direct |θ| known: rounding errors follow it, even once its pair is locked. */
  private double directNorm;

  /**
   * How much of that norm the k-th pair feels. If it avoids the matrix's huge rows, as a penalty's,
   * then so do the runs that go on without their locked eigenvectors.
   */
  private double shareOfNorm = 1;

  /** Whether the workspace holds a start vector made of pairs that failed. */
  private boolean resumes;

  /** No eigenvalue outside the locked pairs has a θ above this, for the current transform. */
  private double bound = Double.POSITIVE_INFINITY;

  /** The norm in the run that gave the bound, whose rounding errors blur it. */
  private double normOfBound;

  /**
   * @param side 1 for the bottom, which goes first, and −1 for the top
   */
  EndSearch(Workspace work, EigenGoal goal, LockedPairs locked, Tally tally, int side, int k) {
    this.work = work;
    this.goal = goal;
    this.locked = locked;
    this.tally = tally;
    pencil = work.pencil();
    space = pencil.space();
    elsewhere = locked.pairs().size();
    this.side = side;
    this.k = k;
    choice = new TransformChoice(pencil, goal, side);
    double least = pencil.mass().isEmpty() ? pencil.sizes().leastNorm() : 0;
    directNorm =
        locked.pairs().stream().mapToDouble(pair -> Math.abs(pair.value())).reduce(least, Math::max)
            / pencil.sizes().unit();
  }

  Outcome search() {
    // Each run that brings anything brings the best that is left, so about k of them are enough.
    for (long runs = 0; runs < 2L * k + 50; runs++) {
      Transform transform = choice.current();
      Optional<Outcome> outcome = Optional.empty();
      try {
        outcome = runOnce(transform);
      } catch (Pencil.Unsolvable e) {
        if (!(transform instanceof Transform.Inverted inverted)) {
          throw e;
        }
        choice.shiftFurther(inverted);
      }
      if (outcome.isPresent()) {
        return outcome.get();
      }
      if (!choice.current().equals(transform)) {
        resumes = false;
        bound = Double.POSITIVE_INFINITY;
        failures = 0;
      }
    }
    return Outcome.STAGNATED;
  }

  /** This end's pairs, the best first. */
  private List<Eigenpair> held() {
    List<Eigenpair> all = locked.pairs();
    List<Eigenpair> own = new ArrayList<>(all.subList(elsewhere, all.size()));
    if (side < 0) {
      Collections.reverse(own);
    }
    return own;
  }

  private Optional<Outcome> runOnce(Transform transform) {
    boolean direct = transform instanceof Transform.Direct;
    double[] held = held().stream().mapToDouble(pair -> transform.theta(pair.value())).toArray();
    double known = direct ? shareOfNorm * directNorm : Arrays.stream(held).max().orElse(0);
    if (!resumes) {
      randomise(work.basis().get(0));
    }
    int s = transform.takesBlocks() ? goal.s() : 1;
    Factorisation lanczos =
        new Factorisation(work, transform, locked.vectors(), s == 1, this::randomise);
    RestartedRun.Task task =
        new RestartedRun.Task(k, held, elsewhere, known, strictness, choice.reach());
    RestartedRun run = new RestartedRun(lanczos, transform, task, s, tally);
    RestartedRun.End end = run.run(space.n());
    if (direct) {
      directNorm = Math.max(directNorm, run.norm());
      locked.learnNorm(pencil.mass().isEmpty() ? directNorm * pencil.sizes().unit() : 0);
    }
    if (end == RestartedRun.End.NOT_FINITE) {
      return Optional.of(Outcome.BREAKDOWN);
    }
    if (end == RestartedRun.End.OUT_OF_REACH) {
      choice.invert();
      return Optional.empty();
    }
    double[] found = run.found();
    if (!direct) {
      found = Arrays.stream(found).filter(theta -> theta > INVERSE_RANGE * run.norm()).toArray();
    }
    lock(lanczos, transform, found);
    if (end == RestartedRun.End.LIMIT) {
      return Optional.of(Outcome.ITERATION_LIMIT);
    }
    if (!resumes) {
      bound = found.length == 0 || lanczos.isComplete() ? run.runnerUp() : found[0];
      normOfBound = run.norm();
    }
    if (found.length < run.found().length) {
      choice.leaveInverse();
    }
    return judge(transform, found.length > 0);
  }

  private void lock(Factorisation lanczos, Transform transform, double[] found) {
    if (found.length == 0) {
      return;
    }
    List<Vec> ritz = work.basis().subList(0, found.length);
    lanczos.ritzVectors(ritz);
    if (transform instanceof Transform.Inverted inverted) {
      for (int i = 0; i < found.length; i++) {
        inverted.purify(ritz.get(i), found[i], work.basis().get(found.length), resumes);
      }
      tally.shift = OptionalDouble.of(-side * inverted.shift());
    }
    held().stream().skip(k - found.length).forEach(locked::release);
    List<Vec> vectors = locked.take(found.length);
    for (int i = 0; i < found.length; i++) {
      space.copy(ritz.get(i), vectors.get(i));
    }
    locked.add(vectors, tally.shift.isPresent());
  }

  /** Ends the search, or prepares its next run. */
  private Optional<Outcome> judge(Transform transform, boolean gained) {
    List<Eigenpair> held = held();
    List<Eigenpair> failed = held.stream().filter(pair -> !pair.converged()).toList();
    boolean direct = transform instanceof Transform.Direct;
    resumes = false;
    if (held.size() == k) {
      double size = Math.max(held.get(k - 1).rowSize(), pencil.sizes().typical());
      shareOfNorm = Math.min(1, EVEN_ROWS * size / pencil.sizes().unit());
    }
    // A swamped pair may only hold a place for the next copy of a penalty's eigenvalue.
    if (failed.stream().allMatch(pair -> direct && locked.isSwamped(pair))) {
      if (held.size() < k || (gained && mayLackPairs(transform))) {
        return Optional.empty();
      }
      if (failed.isEmpty() && mayLackPairs(transform)) {
        // Huge eigenvalues at the other end blur this one, but not for the inverse.
        choice.invertIfNearZero(transform.theta(held.get(0).value()), directNorm);
        return choice.current().equals(transform)
            ? Optional.of(Outcome.STAGNATED)
            : Optional.empty();
      }
      if (failed.isEmpty()) {
        return Optional.of(Outcome.CONVERGED);
      }
    }
    resumes = true;
    choice.invertIfNearZero(transform.theta(held.get(0).value()), directNorm);
    int passed = held.size() - failed.size();
    failures = passed > mostPassed ? 1 : failures + 1;
    mostPassed = Math.max(mostPassed, passed);
    if (failures > MOST_FAILURES) {
      if (direct) {
        return Optional.of(Outcome.STAGNATED);
      }
      choice.leaveInverse();
    }
    strictness = Math.max(0.1 * strictness, 1e-4);
    Vec start = work.basis().get(0);
    space.clear(start);
    for (Eigenpair pair : failed) {
      space.update(1, pair.vector(), 1, start);
      locked.release(pair);
    }
    // Their sum holds only one copy of each value.
    bound = Math.max(bound, transform.theta(failed.get(0).value()));
    return Optional.empty();
  }

  /** Whether a further copy, or a value that the last run could not tell apart, may be better. */
  private boolean mayLackPairs(Transform transform) {
    double last = transform.theta(held().get(k - 1).value());
    double margin = transform.margin(last, shareOfNorm * directNorm);
    double blur = Math.max(0, transform.margin(last, normOfBound) - margin);
    return (goal.checksMultiplicity() || blur > 0)
        && locked.pairs().size() < space.n()
        && !(bound + blur <= last + margin);
  }

  private void randomise(Vec x) {
    long seed = RandomEntries.bits(goal.seed(), tally.randomVectors++);
    space.write(
        row ->
            0x1p-63
                * (double) RandomEntries.bits(seed, space.numbering().userRow(row))
                * pencil.weight(row),
        x);
  }
}
