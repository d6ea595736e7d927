package sstep.solver.engine;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sstep.control.CgDriver;
import sstep.control.Goal;
import sstep.control.Listener;
import sstep.control.Rhs;
import sstep.factor.SymbolicFactor;
import sstep.kernel.RandomEntries;
import sstep.kernel.Slice;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Outcome;
import sstep.preconditioner.Automatic;
import sstep.preconditioner.Cholesky;
import sstep.preconditioner.CholeskyInverse;
import sstep.preconditioner.Multigrid;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.SolveCosts;
import sstep.solver.engine.PreconditionedCg.Prepared;
import sstep.support.Notices;
import sstep.support.Numbers;

/**
 * The preconditioner {@code auto}. A solve begins with Jacobi. When the iterations that remain
 * would cost more than multigrid or a factor, it goes on from its x with the cheaper of those, and
 * from multigrid to a factor in the same way. Every rank makes the same calls and choices.
 */
final class AutomaticChoice {
  private final PreconditionedCg cg;
  private final SolveCosts costs;
  private final Preconditioner multigridToTry;
  private String reason = "its iterations cost less than any set-up would";
  private boolean isSettled;
  private long setUpNanos;

  /** The preconditioner that gave the last answer, and why. */
  private Choice last = Prepared.JACOBI.because(reason);

  /**
   * @param productBytes of the matrix, which one product reads
   * @param earlier the analysis of a matrix before this one, which is used at once if it serves
   * @param kept multigrid with the aggregates of that matrix, likewise
   */
  AutomaticChoice(
      PreconditionedCg cg,
      Automatic automatic,
      double productBytes,
      Optional<SymbolicFactor> earlier,
      Optional<Preconditioner> kept) {
    this.cg = cg;
    multigridToTry = new Multigrid(automatic.nearNull());
    Slice slice = cg.space().ownRows().slice();
    costs = new SolveCosts(slice, productBytes, automatic.nearNull());
    if (!costs.hasChoice()) {
      reason = "the heap has no room for another";
    }
    Optional<Preconditioner> again =
        earlier
            .filter(analysis -> analysis.covers(slice.local().load()))
            .<Preconditioner>map(analysis -> new Cholesky(earlier))
            .or(() -> kept);
    if (again.isPresent()) {
      change(again.get(), "it suited the earlier values");
      isSettled = true;
      setUpNanos = 0;
    } else {
      cg.use(Prepared.JACOBI);
    }
  }

  /** Whether a later set-up may still want the matrix's rows. */
  boolean hasChoice() {
    return costs.hasChoice();
  }

  Choice last() {
    return last;
  }

  /** The time of the set-ups within solves, since this was last asked. */
  long takeSetUpNanos() {
    long nanos = setUpNanos;
    setUpNanos = 0;
    return nanos;
  }

  /**
   * Chooses for good, for so many solves to come, by a trial on a right-hand side of its own. No
   * later answer then depends on what was solved before it.
   */
  void settle(Goal goal, int solves, Listener listener) {
    if (isSettled) {
      return;
    }
    Space space = cg.space();
    Vec random = space.vector();
    Vec product = space.vector();
    space.writeByUserRow(row -> RandomEntries.sign(1, row), random);
    space.multiply(random, product); // A singular matrix needs a b in its range.
    space.unscale(product, product);
    Rhs rhs = new Rhs(copyOf(product), Math.sqrt(space.facts().largestDiagonal()));
    Goal trial = new Goal(target(goal, rhs), 0, goal.iterations());
    climb(
        new DirectSolutions(List.of(rhs), false),
        0,
        null,
        new Course(trial, space.n(), listener),
        solves);
    isSettled = true;
    setUpNanos = 0;
  }

  /** Solves for right-hand side k. Those after it count in favour of a set-up. */
  CgDriver.Result solve(
      DirectSolutions all, int k, @Nullable IntToDoubleFunction guess, Course course) {
    CgDriver.Result result = climb(all, k, guess, course, all.from(k));
    Prepared chosen = cg.prepared();
    last = chosen.because(reason);
    Outcome outcome = result.ending().outcome();
    if (chosen.inverse().isEmpty() || !mayJacobiDoBetter(outcome, chosen, course)) {
      return result;
    }
    IntToDoubleFunction earlier = copyOf(result.x());
    cg.use(Prepared.JACOBI);
    try {
      CgDriver.Result again = cg.solve(all, k, guess, course, Listener.NONE);
      if (outcome == Outcome.STAGNATED
          && again.ending().outcome() != Outcome.CONVERGED
          && !course.isStopped()) {
        return cg.refuse(outcome, all.rhs(k), earlier, course);
      }
      last = Prepared.JACOBI.because(chosen.preconditioner().label() + " did not converge");
      return again;
    } finally {
      cg.use(chosen);
    }
  }

  /**
   * If the matrix is singular or indefinite, Jacobi may succeed, or else tells why not. And a small
   * system's residual may meet a tolerance at the level of rounding by chance.
   */
  private boolean mayJacobiDoBetter(Outcome outcome, Prepared chosen, Course course) {
    return switch (outcome) {
      case CONVERGED, STOPPED, ITERATION_LIMIT -> false;
      case STAGNATED -> costs.isSlight(course.stepsLeft());
      default -> chosen.factor().filter(CholeskyInverse::isClearlyDefinite).isEmpty();
    };
  }

  /** By global row. */
  private IntToDoubleFunction copyOf(Vec x) {
    double[] owned = new double[cg.space().ownedRows()];
    cg.space().read(x, owned);
    int first = cg.space().ownRows().slice().firstRow();
    return row -> owned[row - first];
  }

  private CgDriver.Result climb(
      DirectSolutions all, int k, @Nullable IntToDoubleFunction guess, Course course, int solves) {
    IntToDoubleFunction start = guess;
    while (true) {
      Watch watch = new Watch(target(course.goal(), all.rhs(k)), course, solves);
      boolean isOpen = !isSettled && cg.prepared().factor().isEmpty();
      CgDriver.Result result = cg.solve(all, k, start, course, isOpen ? watch : Listener.NONE);
      Preconditioner next = watch.next;
      if (next == null || result.ending().outcome() != Outcome.STOPPED) {
        return result;
      }
      start = Double.isFinite(result.accuracy().residual()) ? copyOf(result.x()) : guess;
      change(next, watch.why);
    }
  }

  /** Sets up another preconditioner, or settles on Jacobi if the matrix proves indefinite. */
  private void change(Preconditioner next, String why) {
    long start = System.nanoTime();
    cg.release();
    Prepared made = new Prepared(next, next.prepare(cg.space(), Notices.IGNORED));
    boolean isIndefinite = made.factor().filter(CholeskyInverse::isIndefinite).isPresent();
    cg.use(isIndefinite ? Prepared.JACOBI : made);
    reason = isIndefinite ? "a factor showed that the matrix is not positive definite" : why;
    isSettled |= isIndefinite;
    setUpNanos += System.nanoTime() - start;
  }

  /** About the relative residual at which a solve ends. */
  private static double target(Goal goal, Rhs b) {
    double ofResidual = Math.max(goal.tolerance(), goal.absolute() / b.magnitude());
    double target = goal.limitsResidual() ? ofResidual : goal.error();
    return target < 1 ? Math.max(target, Math.ulp(1.0)) : Goal.DEFAULT.tolerance();
  }

  /** Stops a run when another preconditioner would cost less than what remains of it. */
  private final class Watch implements Listener {
    private final boolean isJacobi = cg.prepared().inverse().isEmpty();
    private final Forecast forecast;
    private final Course course;
    private final int solves;
    @Nullable Preconditioner next;
    String why = "";

    Watch(double target, Course course, int solves) {
      forecast = new Forecast(target, isJacobi ? costs.leastIterationsIfStalled() : 0);
      this.course = course;
      this.solves = solves;
    }

    @Override
    public void started(double residual) {
      forecast.start(residual);
    }

    @Override
    public void mayAsk(DoubleSupplier condition) {
      forecast.use(condition);
    }

    @Override
    public boolean step(int taken, double residual) {
      if (!forecast.isDueAfter(taken, residual)) {
        return true;
      }
      double each = isJacobi ? costs.jacobiIteration() : costs.multigridIteration();
      double remaining = Math.min(forecast.remaining(taken), course.stepsLeft());
      double stake = each * (remaining + (solves - 1) * (taken + remaining));
      long start = System.nanoTime();
      double factor =
          costs.factor(
              solves, isJacobi ? Math.min(stake, costs.multigrid(solves)) : stake, taken * each);
      setUpNanos += System.nanoTime() - start;
      double multigrid = isJacobi ? costs.multigrid(solves) : Double.POSITIVE_INFINITY;
      double least = Math.min(factor, multigrid);
      if (least >= stake || course.stepsLeft() == 0) {
        return true;
      }
      next = factor <= multigrid ? new Cholesky(costs.analysis()) : multigridToTry;
      why =
          String.format(
              Locale.ROOT,
              "%s was at %s after %d iterations, and %s costs about as much as %.0f more%s",
              cg.prepared().preconditioner().label(),
              Numbers.brief(residual),
              taken,
              factor <= multigrid
                  ? "a factor of " + costs.analysis().orElseThrow().entries() + " entries"
                  : "multigrid",
              Math.max(1, least / each),
              solves > 1 ? ", for " + solves + " right-hand sides" : "");
      return false;
    }
  }
}
