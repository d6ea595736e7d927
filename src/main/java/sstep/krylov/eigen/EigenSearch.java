package sstep.krylov.eigen;

import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import sstep.krylov.Outcome;
import sstep.support.InputException;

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
    if (goal.k() > pencil.scales().rowsWithMass) {
      throw tooFew(goal, pencil.scales().rowsWithMass);
    }
    Workspace work = new Workspace(pencil, goal, listener);
    Outcome outcome;
    try {
      outcome = search(work);
    } catch (CancellationException inAnInnerSolve) {
      outcome = Outcome.STOPPED;
    }
    List<Eigenpair> pairs = work.locked.all();
    if (outcome == Outcome.CONVERGED && !pairs.stream().allMatch(Eigenpair::converged)) {
      outcome = Outcome.STAGNATED;
    }
    if (outcome == Outcome.CONVERGED
        && pairs.size() < goal.k()
        && !(goal.wanted() instanceof Wanted.Between)) {
      throw tooFew(goal, pairs.size());
    }
    SearchLog log = work.log;
    Evidence evidence = outcome == Outcome.CONVERGED ? log.evidence : Evidence.NONE;
    return new Result(outcome, pairs, evidence, log.steps, log.blocks, log.restarts, log.shift);
  }

  private static InputException tooFew(EigenGoal goal, int most) {
    return new InputException(
        "k is %s, but at most %s eigenvalues are finite".formatted(goal.k(), most));
  }

  private static Outcome search(Workspace work) {
    Wanted wanted = work.goal.wanted();
    if (wanted instanceof Wanted.Near near) {
      return new InteriorSearch(work).near(near.target());
    }
    if (wanted instanceof Wanted.Between band) {
      return new InteriorSearch(work).between(band.low(), band.high());
    }
    return wanted instanceof Wanted.Buckling ? largestMagnitudes(work) : ends(work);
  }

  private static Outcome largestMagnitudes(Workspace work) {
    if (!work.transforms.massIsDefinite()) {
      throw work.scales.refusal(
          "it is singular or indefinite; support the structure so that it cannot move freely");
    }
    double unit = work.scales.unit;
    SpectralMap map = new SpectralMap(false, 0, unit, true, work.typical / Scales.INFINITE / unit);
    return new PairSearch(
            work,
            work.transforms.direct(map),
            work.goal.k(),
            0,
            work.proofBy(work.pencil.factors()))
        .find(run -> false);
  }

  private static Outcome ends(Workspace work) {
    int bottom = work.goal.fromBottom();
    int top = work.goal.k() - bottom;
    Outcome outcome = bottom == 0 ? Outcome.CONVERGED : new EndSearch(work, 1, bottom).find();
    return outcome == Outcome.CONVERGED && top > 0 ? new EndSearch(work, -1, top).find() : outcome;
  }
}
