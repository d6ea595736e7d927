package sstep.experiment.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sstep.analysis.CgHistory;
import sstep.analysis.CgRow;
import sstep.analysis.ExactCg;
import sstep.analysis.ExactLanczos;
import sstep.analysis.Trace;
import sstep.analysis.Vectors;
import sstep.experiment.descriptor.Baseline;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Method;
import sstep.kernel.Space;
import sstep.krylov.Ending;
import sstep.krylov.Iterate;
import sstep.krylov.Outcome;
import sstep.krylov.cg.CgObserver;
import sstep.krylov.cg.CgWorkspace;
import sstep.krylov.lanczos.LanczosObserver;
import sstep.matrix.MatrixSource;
import sstep.support.InputException;

/** Shows a run without rounding to the observers of an ordinary one, in a space of fp64. */
final class ExactRuns {
  private ExactRuns() {}

  /** CG's errors may need every step up to the n-th, whatever the iterations. */
  static void requireWithinReach(Descriptor descriptor, MatrixSource matrix, String label) {
    boolean cg = descriptor.method() == Method.CG;
    double steps = cg ? matrix.n() : Math.min(matrix.n(), descriptor.iterations());
    double work = steps * (double) matrix.estimatedNonzeros();
    if (descriptor.baselines().contains(Baseline.EXACT) && work > ExactLanczos.MOST_WORK) {
      throw new InputException(
          "%s is past the limit of the exact baseline: %s times nonzeros is %s, and may be %s"
              .formatted(
                  label, cg ? "rows" : "iterations", (long) work, (long) ExactLanczos.MOST_WORK));
    }
  }

  static Ending replay(ExactLanczos.Result exact, Space space, LanczosObserver observer) {
    int steps = exact.alpha().size();
    for (int i = 1; i <= steps; i++) {
      Iterate next = i < exact.vectors().size() ? stored(space, exact.vectors().get(i)) : null;
      observer.step(
          new LanczosObserver.Step(
              i, exact.alpha().get(i - 1), exact.beta().get(i - 1), next, null));
    }
    return new Ending(
        exact.vectors().size() > steps ? Outcome.COMPLETED : Outcome.INVARIANT_SUBSPACE, steps);
  }

  /** The rows of a CG run, and how it ended. */
  record History(List<CgRow> rows, Ending ending) {}

  /**
   * Solves for the correction to the workspace's x, whose residual is not zero. {@code start} has
   * row 0 of an ordinary run, which gives the scale of errors and residuals.
   */
  static History cg(
      Descriptor descriptor,
      WorkingMatrix operator,
      CgWorkspace work,
      CgHistory start,
      Trace trace) {
    Space space = work.space();
    double[] r0 = new double[space.n()];
    double[] x0 = new double[space.n()];
    space.read(work.r(), r0);
    space.read(work.x(), x0);
    CgHistory.Problem problem = start.problem();
    ExactCg exact =
        ExactCg.of(
            operator.matrix().scaled(),
            r0,
            descriptor.iterations(),
            Math.max(0, problem.spectrum().low()));
    double[] errors = Vectors.times(start.firstError(), exact.errors());
    CgRow first = start.rows().get(0);
    double normOfR0 = usersNorm(operator, r0);
    double normOfB = Vectors.norm(problem.b());
    List<CgRow> rows = new ArrayList<>();
    rows.add(
        row(
            start,
            0,
            Double.NaN,
            Double.NaN,
            errors[0],
            first.trueResidual(),
            first.backwardError(),
            first.rho()));
    CgObserver observer = trace.beforeCg(step -> true);
    for (ExactCg.Step step : exact.steps()) {
      int i = rows.size();
      double norm = Vectors.norm(step.r());
      double[] x = new double[x0.length];
      double[] users = new double[x0.length];
      Arrays.setAll(x, k -> x0[k] + step.x()[k]);
      Arrays.setAll(users, k -> operator.matrix().scale(k) * x[k]);
      observer.step(
          new CgObserver.Step(
              i,
              step.alpha(),
              step.beta(),
              norm * norm,
              stored(space, x),
              stored(space, step.r())));
      double residual = first.trueResidual() * usersNorm(operator, step.r()) / normOfR0;
      double backward = residual / (problem.normOfA() * Vectors.norm(users) / normOfB + 1);
      double rho = rows.get(i - 1).rho() * step.beta();
      rows.add(row(start, i, step.alpha(), step.beta(), errors[i], residual, backward, rho));
      if (residual <= descriptor.tolerance().orElse(-1)) {
        return new History(rows, new Ending(Outcome.CONVERGED, i));
      }
    }
    Outcome ranOut = descriptor.tolerance().isEmpty() ? Outcome.COMPLETED : Outcome.ITERATION_LIMIT;
    Outcome outcome =
        exact.isSolved()
            ? Outcome.CONVERGED
            : exact.isDefinite() ? ranOut : Outcome.NOT_POSITIVE_DEFINITE;
    return new History(rows, new Ending(outcome, exact.steps().size()));
  }

  /** Its reductions are those of classical CG. */
  private static CgRow row(
      CgHistory start,
      int i,
      double alpha,
      double beta,
      double error,
      double residual,
      double backward,
      double rho) {
    double none = Double.NaN;
    double bound = Double.isNaN(error) ? none : start.bound(i);
    return new CgRow(
        i,
        -1,
        alpha,
        beta,
        error,
        bound,
        residual,
        residual,
        none,
        none,
        none,
        2L * i + 1,
        backward,
        rho);
  }

  private static double usersNorm(WorkingMatrix operator, double[] r) {
    double[] unscaled = new double[r.length];
    for (int i = 0; i < r.length; i++) {
      unscaled[i] = r[i] / operator.matrix().scale(i);
    }
    return Vectors.norm(unscaled);
  }

  private static Iterate stored(Space space, double[] entries) {
    return target -> space.write(entries, target);
  }
}
