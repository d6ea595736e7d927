package sstep.experiment.run;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import sstep.analysis.EigsRecorder;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.EigenTarget;
import sstep.kernel.RandomEntries;
import sstep.kernel.Space;
import sstep.krylov.eigen.EigenGoal;
import sstep.krylov.eigen.EigenSearch;
import sstep.krylov.eigen.Eigenpair;
import sstep.krylov.eigen.Pencil;
import sstep.matrix.SymmetricMatrix;

/** Carries out one run of {@code method: eigs}: the search of {@code sstep eigs}, on A itself. */
final class EigsRun {
  private EigsRun() {}

  /** A repeat after the first has start vectors of its own. */
  static EigenGoal goal(Descriptor descriptor, EigenTarget target, int s, long seed, int repeat) {
    return new EigenGoal(
        target.k(),
        target.which(),
        descriptor.tolerance().orElseThrow(),
        target.subspace().map(OptionalInt::of).orElse(OptionalInt.empty()),
        s,
        OptionalInt.of(descriptor.iterations()),
        repeat == 0 ? seed : RandomEntries.bits(seed, -repeat),
        true,
        Optional.of(false));
  }

  /** The most Lanczos vectors of any run. Refuses a k or a subspace that n rows do not allow. */
  static int largestSubspace(Descriptor descriptor, int n) {
    return descriptor.targets().stream()
        .mapToInt(target -> goal(descriptor, target, 1, 0, 0).subspaceFor(n))
        .max()
        .orElseThrow();
  }

  static RunResult execute(StudiedMatrix studied, Run run, Runnable onStep) {
    WorkingMatrix operator = studied.operator(run);
    EigenTarget target = run.input().target();
    EigenGoal goal =
        goal(studied.descriptor(), target, run.variant().s(), run.input().seed(), run.repeat());
    if (!operator.fits()) {
      return EigsTables.outOfRange(run);
    }
    SymmetricMatrix a = operator.matrix().scaled();
    try (Space space = studied.open(run)) {
      Pencil pencil = Pencil.of(space, a);
      Work setUp = Work.soFar(space);
      EigsRecorder recorder =
          new EigsRecorder(
              space,
              a,
              target.fromBottom(),
              target.k() - target.fromBottom(),
              steps -> IntStream.range(0, steps).forEach(step -> onStep.run()));
      EigenSearch.Result found = EigenSearch.run(pencil, goal, recorder);
      List<Eigenpair> pairs = found.pairs();
      return new EigsTables(
              run,
              goal.tolerance(),
              operator.spectrum().interval().magnitude(),
              operator.spectrum().eigenvalues(),
              recorder.lines(),
              recorder.measure(pairs))
          .result(
              found.outcome(),
              Work.soFar(space).minus(setUp),
              recorder.orthogonality(pairs.stream().map(Eigenpair::vector).toList()));
    }
  }
}
