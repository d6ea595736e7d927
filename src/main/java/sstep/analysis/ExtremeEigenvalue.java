package sstep.analysis;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import sstep.kernel.WholeMatrix;
import sstep.krylov.eigen.EigenEvent;
import sstep.krylov.eigen.EigenGoal;
import sstep.krylov.eigen.EigenListener;
import sstep.matrix.SymmetricMatrix;
import sstep.solver.eigen.EigenAnswer;
import sstep.solver.eigen.EigenEngine;
import sstep.solver.eigen.EigenSettings;
import sstep.solver.engine.SolveSettings;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Notices;
import sstep.support.Progress;

/**
 * An end of a large matrix's spectrum, by the eigensolver. It is a Ritz value, so it lies inside.
 */
final class ExtremeEigenvalue {
  /** Of the residual; the eigenvalue is at least this good, and usually far better. */
  private static final double TOLERANCE = 1e-4;

  private static final int SUBSPACE = 24;
  private static final int MOST_STEPS = 5000;

  private ExtremeEigenvalue() {}

  /** Absent if the subspace does not fit the heap, or the matrix is at the edge of fp64. */
  static OptionalDouble of(SymmetricMatrix a, EigenGoal.Which which, Progress progress) {
    EigenGoal goal =
        new EigenGoal(
            1,
            which,
            TOLERANCE,
            OptionalInt.of(SUBSPACE),
            EigenGoal.DEFAULT.s(),
            OptionalInt.of(MOST_STEPS),
            1,
            false,
            Optional.empty());
    EigenSettings settings =
        new EigenSettings(
            goal,
            EigenSettings.Variant.UNIFORM,
            Optional.empty(),
            SolveSettings.defaults().threads());
    try (Progress.Task task = progress.start("the " + Names.of(which) + " eigenvalue", -1)) {
      EigenListener listener =
          event -> {
            task.advance(1);
            // An estimate needs no evidence that nothing lies beyond it.
            return !(event instanceof EigenEvent.Block block && block.converged() > 0);
          };
      return EigenEngine.solve(
              new WholeMatrix(a), Optional.empty(), settings, Notices.IGNORED, listener)
          .pairs()
          .stream()
          .mapToDouble(EigenAnswer.Pair::value)
          .findFirst();
    } catch (InputException refused) {
      return OptionalDouble.empty();
    }
  }
}
