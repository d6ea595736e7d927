package sstep.krylov.eigen;

import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import sstep.krylov.Outcome;

/** Finds the eigenpairs that a goal asks for. Every rank makes the same calls. */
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
      Evidence evidence,
      int steps,
      int blocks,
      int restarts,
      OptionalDouble shift) {}

  public static Result run(Pencil pencil, EigenGoal goal, EigenListener listener) {
    Workspace work = new Workspace(pencil, goal, listener);
    Outcome outcome;
    try {
      outcome = ends(work);
    } catch (CancellationException inAnInnerSolve) {
      outcome = Outcome.STOPPED;
    }
    List<Eigenpair> pairs = work.locked.pairs();
    if (outcome == Outcome.CONVERGED && !pairs.stream().allMatch(Eigenpair::converged)) {
      outcome = Outcome.STAGNATED;
    }
    SearchLog log = work.log;
    Evidence evidence = outcome == Outcome.CONVERGED ? log.evidence : Evidence.NONE;
    return new Result(outcome, pairs, evidence, log.steps, log.blocks, log.restarts, log.shift);
  }

  private static Outcome ends(Workspace work) {
    int bottom = work.goal.fromBottom();
    int top = work.goal.k() - bottom;
    Outcome outcome = bottom == 0 ? Outcome.CONVERGED : new EndSearch(work, 1, bottom).find();
    return outcome == Outcome.CONVERGED && top > 0 ? new EndSearch(work, -1, top).find() : outcome;
  }
}
