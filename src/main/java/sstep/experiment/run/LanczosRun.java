package sstep.experiment.run;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import sstep.analysis.Bounds;
import sstep.analysis.ExactLanczos;
import sstep.analysis.InnerProducts;
import sstep.analysis.LanczosRecorder;
import sstep.analysis.LanczosRow;
import sstep.analysis.Theorem;
import sstep.analysis.Trace;
import sstep.basis.Basis;
import sstep.basis.Interval;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Measure;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Ending;
import sstep.krylov.Outcome;
import sstep.krylov.lanczos.Lanczos;
import sstep.krylov.lanczos.LanczosObserver;
import sstep.krylov.lanczos.SStepLanczos;
import sstep.precision.Precision;
import sstep.precision.Stage;

/** Carries out one Lanczos run. */
final class LanczosRun {
  private LanczosRun() {}

  static RunResult execute(StudiedMatrix studied, Run run, Runnable onStep) {
    Descriptor descriptor = studied.descriptor();
    Set<Measure> measures = descriptor.measures();
    WorkingMatrix operator = studied.operator(run);
    if (!operator.fits()) {
      return outOfRange(studied, run);
    }
    Run.Variant variant = run.variant();
    if (variant.isInterpreted()) {
      return FileLanczosRun.execute(studied, run, onStep);
    }
    Theorem theorem = theorem(operator, variant);
    double[] given = studied.vector(run).in(run.working(), run.repeat());
    ExactLanczos.Result exact =
        variant.isExact()
            ? ExactLanczos.of(operator.matrix().scaled(), given, descriptor.iterations())
            : null;
    double[] start =
        exact != null
            ? exact.vectors().get(0)
            : Arrays.stream(given).map(variant.precision().of(Stage.RECOVERY)::round).toArray();
    try (Space space = studied.open(run)) {
      LanczosRecorder recorder =
          new LanczosRecorder(space, operator.matrix().scaled(), start, theorem, onStep);
      if (measures.contains(Measure.TIGHT_BOUNDS)) {
        recorder.recordTightBounds();
      }
      InnerProducts products = keepsAllVectors(descriptor) ? recorder.recordInnerProducts() : null;
      Vec v = space.vector(i -> start[i]);
      Trace trace = new Trace(space, v, studied.extent());
      LanczosObserver observer = trace.beforeLanczos(recorder);
      Work setUp = Work.soFar(space);
      Ending ending;
      if (exact != null) {
        ending = ExactRuns.replay(exact, space, observer);
      } else if (variant.basis().isEmpty()) {
        ending = Lanczos.run(space, v, descriptor.iterations(), observer);
      } else {
        Basis basis = variant.basis().get();
        Interval interval = operator.interval(variant.interval());
        ending =
            SStepLanczos.run(
                space, v, descriptor.iterations(), variant.s(), basis, interval, observer);
      }
      List<Bounds> bounds = recorder.rows().stream().map(LanczosRow::bounds).toList();
      Extras extras = Extras.of(studied, run, trace, bounds);
      return new LanczosTables(run, measures, recorder.rows(), products, extras)
          .result(
              ending,
              exact != null
                  ? Work.classical(ending.iterations(), 0)
                  : Work.soFar(space).minus(setUp),
              Endings.note(run, ending),
              Endings.explanation(run, ending));
    }
  }

  /** The result of a run whose matrix does not fit its working format. */
  private static RunResult outOfRange(StudiedMatrix studied, Run run) {
    Descriptor descriptor = studied.descriptor();
    return new LanczosTables(
            run, descriptor.measures(), List.of(), null, Extras.none(descriptor, run))
        .result(
            new Ending(Outcome.BREAKDOWN, 0),
            Work.NONE,
            Endings.matrixOutOfRange(run),
            Endings.matrixOutOfRangeExplained(run));
  }

  static Theorem theorem(WorkingMatrix operator, Run.Variant variant) {
    return variant.basis().isEmpty()
        ? Theorem.classical(
            operator.constants(), variant.isExact() ? Precision.UNIFORM : variant.precision())
        : Theorem.sStep(operator.constants(), variant.precision(), variant.s());
  }

  static boolean keepsAllVectors(Descriptor descriptor) {
    return descriptor.measures().contains(Measure.RECURRENCE)
        || descriptor.measures().contains(Measure.GLOBAL_ORTHOGONALITY);
  }
}
