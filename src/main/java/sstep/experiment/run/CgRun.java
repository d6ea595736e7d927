package sstep.experiment.run;

import java.util.List;
import java.util.Optional;
import sstep.analysis.CgHistory;
import sstep.analysis.CgRecorder;
import sstep.analysis.CgRow;
import sstep.analysis.Trace;
import sstep.basis.Interval;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.IntervalSpec;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Ending;
import sstep.krylov.Outcome;
import sstep.krylov.cg.BlockSettings;
import sstep.krylov.cg.CgMethod;
import sstep.krylov.cg.CgObserver;
import sstep.krylov.cg.CgWorkspace;
import sstep.krylov.cg.Replacement;
import sstep.support.Names;

/** Carries out one run of a built-in CG method. */
final class CgRun {
  private CgRun() {}

  static RunResult execute(StudiedMatrix studied, Run run, Runnable onStep) {
    Descriptor descriptor = studied.descriptor();
    WorkingMatrix operator = studied.operator(run);
    if (!operator.fits()) {
      return outOfRange(studied, run);
    }
    if (run.variant().isInterpreted()) {
      return FileCgRun.execute(studied, run, onStep);
    }
    CgHistory.Problem problem = studied.problem(run);
    try (Space space = studied.open(run)) {
      CgWorkspace work = studied.workspace(space, run);
      Work setUp = Work.soFar(space);
      Vec b = space.vector(i -> problem.b()[i]);
      work.startFromZero(b);
      if (!problem.startsFromZero()) {
        space.unscale(space.vector(i -> problem.x0()[i]), work.x());
        space.subtractProduct(work.x(), work.r());
      }
      CgHistory history = new CgHistory(problem, descriptor.tolerance());
      CgRecorder recorder = new CgRecorder(work, history, onStep);
      Trace trace = new Trace(space, work.r(), studied.extent());
      List<CgRow> rows = history.rows();
      Ending ending = new Ending(Outcome.CONVERGED, 0);
      Work done = Work.soFar(space).minus(setUp);
      boolean solved = history.converged() || rows.get(0).trueResidual() == 0;
      if (!solved && run.variant().isExact()) {
        ExactRuns.History exact = ExactRuns.cg(descriptor, operator, work, history, trace);
        rows = exact.rows();
        ending = exact.ending();
        Work steps = Work.classical(ending.iterations(), 1);
        done = new Work(steps.reductions(), steps.matvecs() + done.matvecs());
      } else if (!solved) {
        ending =
            iterate(descriptor, method(operator, run.variant(), b), work, trace.beforeCg(recorder));
        done = Work.soFar(space).minus(setUp);
      }
      boolean tolerance = descriptor.tolerance().isPresent();
      CgEnding end = CgEnding.of(run, problem, rows, ending, tolerance, CgEnding.epsilonOfX(run));
      return new CgTables(studied, run, rows, Extras.of(studied, run, trace, List.of()))
          .result(end, done, recorder.normError());
    }
  }

  /** The result of a run whose matrix does not fit its working format. */
  static RunResult outOfRange(StudiedMatrix studied, Run run) {
    return new CgTables(studied, run, List.of(), Extras.none(studied.descriptor(), run))
        .result(CgEnding.outOfRange(run), Work.NONE, Double.NaN);
  }

  private static Ending iterate(
      Descriptor descriptor, CgMethod method, CgWorkspace work, CgObserver observer) {
    Ending ending = method.runUnchecked(work, descriptor.iterations(), observer);
    if (ending.outcome() == Outcome.STOPPED) {
      return ending.withOutcome(Outcome.CONVERGED); // The recorder stops for nothing else.
    }
    boolean completed =
        ending.outcome() == Outcome.ITERATION_LIMIT && descriptor.tolerance().isEmpty();
    return completed ? ending.withOutcome(Outcome.COMPLETED) : ending;
  }

  private static CgMethod method(WorkingMatrix operator, Run.Variant variant, Vec b) {
    if (variant.basis().isEmpty()) {
      return Names.choose("baseline", variant.label(), CgMethod.Stepwise.class);
    }
    Optional<Interval> interval =
        variant.interval() == IntervalSpec.Named.RITZ
            ? Optional.empty()
            : Optional.of(operator.interval(variant.interval()));
    BlockSettings settings =
        new BlockSettings(
            variant.s(),
            variant.basis().get(),
            interval,
            variant.adaptive(),
            variant.replacement() == Replacement.EVERY_BLOCK,
            variant.scheme());
    CgMethod.SStep plain = new CgMethod.SStep(settings);
    return variant.replacement() == Replacement.CARSON_DEMMEL
        ? new CgMethod.CarsonDemmel(plain, operator.matrix().scaled().longestRow(), b)
        : plain;
  }
}
