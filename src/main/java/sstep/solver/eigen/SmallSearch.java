package sstep.solver.eigen;

import java.util.Optional;
import sstep.kernel.WholeMatrix;
import sstep.kernel.fast.JitWarmUp;
import sstep.krylov.eigen.EigenGoal;
import sstep.matrix.Poisson;
import sstep.support.Notices;

/** A job for a {@link JitWarmUp}: a few eigenpairs of a small grid, by the same method. */
public final class SmallSearch {
  private SmallSearch() {}

  public static void rehearse(EigenSettings like) {
    EigenSettings settings =
        new EigenSettings(
            EigenGoal.DEFAULT.withS(like.goal().s()), like.variant(), Optional.empty(), 1);
    JitWarmUp.start(
        () ->
            EigenEngine.solve(
                new WholeMatrix(Poisson.cube(13, 7)),
                Optional.empty(),
                settings,
                Notices.IGNORED,
                event -> JitWarmUp.goesOn()));
  }
}
