package sstep.solver.eigen;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import sstep.control.CgDriver;
import sstep.kernel.MatrixFree;
import sstep.kernel.Operator;
import sstep.kernel.UnevenMap;
import sstep.kernel.Vec;
import sstep.kernel.fast.FastSpace;
import sstep.krylov.Outcome;
import sstep.krylov.cg.CgWorkspace;
import sstep.krylov.eigen.Pencil;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.preconditioner.UsersPreconditioner;
import sstep.problem.Problem;
import sstep.problem.RowSizes;
import sstep.solver.engine.SolveSettings;
import sstep.support.Notices;

/**
 * The inverse of a positive definite operator by CG, on the vectors of the eigenproblem's space.
 */
final class InnerSolver implements Pencil.Product {
  /**
   * A stiff matrix's true residual stalls near ε times its condition number, with x as good as it
   * can be. Past this it counts as singular.
   */
  private static final double STALLED = 1e-6;

  private final FastSpace space;
  private final SolveSettings settings;
  private final CgDriver cg;

  /**
   * @throws Pencil.Unsolvable if a diagonal entry is not positive
   */
  InnerSolver(FastSpace shared, Operator operator, SolveSettings settings, Notices notices) {
    this.settings = settings;

    Preconditioner preconditioner = settings.preconditioner();
    Operator iterated = operator;
    // Without any scaling, CG would lose the small rows beside a penalty.
    boolean unscaled = preconditioner.equals(Preconditioners.NONE);
    RowSizes sizes = new Problem(operator).sizes();
    if (sizes.isUneven() && operator instanceof MatrixFree free) {
      double[] rows = Arrays.stream(sizes.rows()).map(s -> s > 0 ? s : sizes.largest()).toArray();
      iterated = free.with(new UnevenMap(free.map(), rows, sizes.smallest(), sizes.largest()));
      if (unscaled) {
        preconditioner = new UsersPreconditioner((r, z) -> Arrays.setAll(z, i -> r[i] / rows[i]));
      }
    } else if (sizes.isUneven() && unscaled) {
      notices.notice("the rows differ greatly in size, so the inner solves use jacobi");
      preconditioner = Preconditioners.JACOBI;
    }
    space = shared.sharing(iterated, preconditioner.scaling());
    if (space.facts().firstNonpositiveRow() >= 0) {
      throw new Pencil.Unsolvable("a diagonal entry is not positive");
    }
    cg = new CgDriver(CgWorkspace.of(space, preconditioner, notices));
  }

  @Override
  public void apply(Vec b, Vec x) {
    if (space.dot(b, b) == 0) {
      space.clear(x);
      return;
    }
    CgDriver.Result result = cg.solve(settings.method(), settings.goal(), b, null);
    Outcome outcome = result.ending().outcome();
    if (outcome == Outcome.STOPPED) {
      throw new CancellationException();
    }
    if (outcome != Outcome.CONVERGED
        && !(outcome == Outcome.STAGNATED && result.accuracy().residual() < STALLED)) {
      throw new Pencil.Unsolvable("CG ended as " + outcome);
    }
    space.copy(result.x(), x);
  }

  long matvecs() {
    return space.matvecs();
  }
}
