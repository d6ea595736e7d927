package sstep.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import sstep.basis.Interval;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.BlockBasis;
import sstep.krylov.cg.CgObserver;
import sstep.krylov.cg.CgWorkspace;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Sum;

/** Turns the steps of a CG run from x = 0 into rows, and stops it at a tolerance. */
public final class CgRecorder implements CgObserver {
  private final Space space;
  private final boolean preconditioned;
  private final boolean hasInverse;
  private final Problem problem;

  private final OptionalDouble tolerance;
  private final Runnable onStep;
  private final Vec scratch;
  private final BasisWatch basis;
  private final double normOfB;
  private final long setUpReductions;
  private final double[] x;
  private final double[] r;
  private final List<CgRow> rows = new ArrayList<>();
  private double normError = Double.NaN;

  /**
   * The user's system, in the working format.
   *
   * @param solution absent if A is not positive definite
   * @param spectrum that of the matrix on which the space works
   */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
  public record Problem(
      SymmetricMatrix a, double[] b, Optional<TrueSolution> solution, Interval spectrum) {}

  public CgRecorder(CgWorkspace work, Problem problem, OptionalDouble tolerance, Runnable onStep) {
    space = work.space();
    preconditioned = work.isPreconditioned();
    hasInverse = work.inverse().isPresent();
    this.problem = problem;

    this.tolerance = tolerance;
    this.onStep = onStep;
    scratch = space.vector();
    basis = new BasisWatch(space);
    normOfB = Vectors.norm(problem.b());
    setUpReductions = space.reductions();
    x = new double[space.n()];
    r = new double[space.n()];
    record(0, Double.NaN, Double.NaN, normOfB);
  }

  public List<CgRow> rows() {
    return rows;
  }

  /**
   * The largest |rᵀr / r′ᵀGr′ − 1| so far, which is the loss of normality of the Lanczos vectors
   * within CG. NaN with a preconditioner other than a scaling.
   */
  public double normError() {
    return normError;
  }

  /** Whether the last row met the tolerance; with b = 0 the start is the solution. */
  public boolean converged() {
    return normOfB == 0 || rows.get(rows.size() - 1).trueResidual() <= tolerance.orElse(-1);
  }

  @Override
  public void block(BlockBasis built, boolean fromOneVector) {
    basis.measure(built.y(), fromOneVector ? built.block().left() : built.y().size());
  }

  @Override
  public boolean step(Step step) {
    double updated = Math.sqrt(step.square());
    boolean underflowed = step.square() < space.precision().working().smallestNormal();
    if ((underflowed || preconditioned) && step.square() >= 0) {
      step.r().into(scratch);
      space.unscale(scratch, scratch);
      space.read(scratch, r);
      updated = Vectors.norm(r);
    }
    if (!hasInverse && !underflowed) {
      step.r().into(scratch);
      space.read(scratch, r);
      double error = Math.abs(Sum.dot(r, r).divide(step.square()).subtract(1).doubleValue());
      normError = error <= normError ? normError : error;
    }
    step.x().into(scratch);
    space.scale(scratch, scratch);
    space.read(scratch, x);

    record(step.iteration(), step.alpha(), step.beta(), updated);
    onStep.run();
    return !converged();
  }

  private void record(int iteration, double alpha, double beta, double updated) {
    Sum sum = new Sum();
    for (int i = 0; i < r.length; i++) {
      sum.clear();
      sum.add(problem.b()[i], 0);
      Vectors.addRow(sum, -1, problem.a(), i, x);
      r[i] = sum.hi();
    }
    rows.add(
        new CgRow(
            iteration,
            basis.index(),
            alpha,
            beta,
            problem.solution().map(solution -> solution.relativeError(x, r)).orElse(Double.NaN),
            problem.solution().isPresent()
                ? textbookBound(problem.spectrum(), iteration)
                : Double.NaN,
            relative(Vectors.norm(r)),
            relative(updated),
            basis.gamma(),
            basis.gammaBar(),
            basis.gammaUnit(),
            space.reductions() - setUpReductions));
  }

  private double relative(double norm) {
    return norm == 0 ? 0 : norm / normOfB;
  }

  /** 2((√κ − 1)/(√κ + 1))^i. A λ_min that is not known to be positive counts as 0. */
  public static double textbookBound(Interval spectrum, int i) {
    double low = Math.sqrt(Math.max(spectrum.low(), 0));
    double high = Math.sqrt(spectrum.high());
    return 2 * StrictMath.pow((high - low) / (high + low), i);
  }
}
