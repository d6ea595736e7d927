package sstep.krylov.eigen;

import java.util.List;
import java.util.OptionalDouble;
import sstep.krylov.Outcome;

/** Finds k eigenpairs at one or both ends of a spectrum. Every rank makes the same calls. */
public final class EigenSearch {
  private EigenSearch() {}

  /**
   * What a search gave.
   *
   * @param pairs ascending; after a failure the best there are, which may be fewer than k
   * @param shift σ, if Lanczos ran on the inverse of K − σM
   */
  public record Result(
      Outcome outcome,
      List<Eigenpair> pairs,
      int steps,
      int blocks,
      int restarts,
      OptionalDouble shift) {}

  public static Result run(Pencil pencil, EigenGoal goal, EigenListener listener) {
    int n = pencil.space().n();
    Workspace work = Workspace.of(pencil, goal.subspaceFor(n));
    LockedPairs locked = new LockedPairs(work, goal.k(), goal.tolerance());
    Tally tally = new Tally(goal.iterationLimit(n), listener);
    int bottom = goal.fromBottom();
    Outcome outcome =
        bottom == 0
            ? Outcome.CONVERGED
            : new EndSearch(work, goal, locked, tally, 1, bottom).search();
    if (outcome == Outcome.CONVERGED && bottom < goal.k()) {
      outcome = new EndSearch(work, goal, locked, tally, -1, goal.k() - bottom).search();
    }
    if (outcome == Outcome.CONVERGED && !locked.pairs().stream().allMatch(Eigenpair::converged)) {
      outcome = Outcome.STAGNATED;
    }
    return new Result(
        outcome, locked.pairs(), tally.steps, tally.blocks, tally.restarts, tally.shift);
  }
}
