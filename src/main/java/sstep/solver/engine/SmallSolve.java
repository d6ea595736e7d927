package sstep.solver.engine;

import sstep.control.Goal;
import sstep.control.Rhs;
import sstep.kernel.WholeMatrix;
import sstep.kernel.fast.JitWarmUp;
import sstep.matrix.Poisson;
import sstep.support.Notices;

/** A job for a {@link JitWarmUp}: a few blocks of a solve with these settings, on a small grid. */
public record SmallSolve(SolveSettings settings) implements Runnable {
  /** Several tiles and a ragged end, and too few rows for a second thread. */
  private static final Poisson MATRIX = Poisson.cube(13, 7);

  /** Before the options are known: every method uses the loops of classical CG. */
  public static void rehearseCommonLoops() {
    SolveSettings usual = SolveSettings.defaults();
    rehearse(usual.with(CgVariant.CLASSICAL, usual.blocks(), false));
  }

  public static void rehearse(SolveSettings settings) {
    JitWarmUp.start(new SmallSolve(settings));
  }

  @Override
  public void run() {
    SolveSettings brief = settings.with(settings.preconditioner(), Goal.DEFAULT.withIterations(24));
    try (Engine engine = Engine.prepare(new WholeMatrix(MATRIX), brief, Notices.IGNORED)) {
      engine.solve(
          Rhs.ONES, null, new double[MATRIX.n()], (iteration, residual) -> JitWarmUp.goesOn());
    }
  }
}
