package sstep.analysis;

import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.BlockBasis;
import sstep.krylov.Iterate;
import sstep.krylov.cg.CgObserver;
import sstep.krylov.cg.CgWorkspace;
import sstep.precision.Sum;

/** Turns the steps of a built-in CG method into rows, and stops it at a tolerance. */
public final class CgRecorder implements CgObserver {
  private final Space space;
  private final boolean preconditioned;
  private final boolean hasInverse;
  private final CgHistory history;
  private final Runnable onStep;
  private final Vec scratch;
  private final BasisWatch basis;
  private final long setUpReductions;
  private final double[] entries;
  private double normError = Double.NaN;

  /** Adds row 0 to the history. The workspace holds x₀ and its residual. */
  public CgRecorder(CgWorkspace work, CgHistory history, Runnable onStep) {
    space = work.space();
    preconditioned = work.isPreconditioned();
    hasInverse = work.inverse().isPresent();
    this.history = history;
    this.onStep = onStep;
    scratch = space.vector();
    basis = new BasisWatch();
    setUpReductions = space.reductions();
    entries = new double[space.n()];

    Iterate r = to -> space.copy(work.r(), to);
    double rho = hasInverse ? Double.NaN : Sum.dot(read(r), entries).hi();
    CgHistory.Norms norms = history.measure(history.problem().x0());
    double updated = history.problem().startsFromZero() ? norms.residual() : usersNorm(r);
    record(Double.NaN, Double.NaN, rho, updated, norms);
  }

  /**
   * The largest |rᵀr / r′ᵀGr′ − 1| so far, which is the loss of normality of the Lanczos vectors
   * within CG. NaN with a preconditioner other than a scaling.
   */
  public double normError() {
    return normError;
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
      updated = usersNorm(step.r());
    }
    if (!hasInverse && !underflowed) {
      double[] r = read(step.r());
      double error = Math.abs(Sum.dot(r, r).divide(step.square()).subtract(1).doubleValue());
      normError = error <= normError ? normError : error;
    }
    double[] x =
        read(
            to -> {
              step.x().into(to);
              space.scale(to, to);
            });
    record(step.alpha(), step.beta(), step.square(), updated, history.measure(x));
    onStep.run();
    return !history.converged();
  }

  /** The norm of a residual of the space's system, in the user's. */
  private double usersNorm(Iterate r) {
    return Vectors.norm(
        read(
            to -> {
              r.into(to);
              space.unscale(to, to);
            }));
  }

  /** The entries last until the next call. */
  private double[] read(Iterate vector) {
    vector.into(scratch);
    space.read(scratch, entries);
    return entries;
  }

  private void record(
      double alpha, double beta, double rho, double updated, CgHistory.Norms norms) {
    history.add(
        new CgHistory.Step(alpha, beta, rho, updated, space.reductions() - setUpReductions),
        new CgHistory.InBlock(basis.index(), basis.gamma(), basis.gammaBar(), basis.gammaUnit()),
        norms);
  }
}
