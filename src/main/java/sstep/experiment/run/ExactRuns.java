package sstep.experiment.run;

import java.util.ArrayList;
import java.util.List;
import sstep.analysis.CgRecorder;
import sstep.analysis.CgRow;
import sstep.analysis.ExactCg;
import sstep.analysis.ExactLanczos;
import sstep.analysis.Trace;
import sstep.analysis.Vectors;
import sstep.basis.Interval;
import sstep.experiment.descriptor.Baseline;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Method;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Ending;
import sstep.krylov.Iterate;
import sstep.krylov.Outcome;
import sstep.krylov.cg.CgObserver;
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

  /** {@code start} is b ≠ 0, scaled as the space's matrix is. */
  static History cg(
      Descriptor descriptor, WorkingMatrix operator, Space space, Vec start, Trace trace) {
    double[] b = new double[space.n()];
    space.read(start, b);
    Interval spectrum = operator.spectrum().safe();
    ExactCg exact =
        ExactCg.of(
            operator.matrix().scaled(), b, descriptor.iterations(), Math.max(0, spectrum.low()));
    double[] errors = exact.errors();
    double normOfB = usersNorm(operator, b);
    List<CgRow> rows = new ArrayList<>();
    rows.add(row(0, Double.NaN, Double.NaN, errors[0], 1, spectrum));
    CgObserver observer = trace.beforeCg(step -> true);
    for (ExactCg.Step step : exact.steps()) {
      int i = rows.size();
      double norm = Vectors.norm(step.r());
      Iterate x = stored(space, step.x());
      observer.step(
          new CgObserver.Step(
              i, step.alpha(), step.beta(), norm * norm, x, stored(space, step.r())));
      double residual = usersNorm(operator, step.r()) / normOfB;
      rows.add(row(i, step.alpha(), step.beta(), errors[i], residual, spectrum));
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
      int i, double alpha, double beta, double error, double residual, Interval spectrum) {
    double none = Double.NaN;
    double bound = Double.isNaN(error) ? none : CgRecorder.textbookBound(spectrum, i);
    return new CgRow(
        i, -1, alpha, beta, error, bound, residual, residual, none, none, none, 2L * i + 1);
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
