package sstep.solver.eigen;

import sstep.control.Listener;
import sstep.control.Rhs;
import sstep.kernel.Operator;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Outcome;
import sstep.krylov.eigen.Pencil;
import sstep.solver.engine.Answer;
import sstep.solver.engine.Engine;
import sstep.solver.engine.SolveSettings;
import sstep.support.Notices;

/** Solves with one prepared matrix, on the vectors of another space that has the same rows. */
final class InnerSolves implements Pencil.Solves, AutoCloseable {
  /**
   * A stiff matrix's true residual stalls near ε times its condition number, with x as good as it
   * can be. Past this it counts as singular.
   */
  private static final double STALLED = 1e-6;

  private final Operator operator;
  private final Space space;
  private final Engine engine;
  private final double[] b;
  private final double[] x;
  private long matvecs;
  private int solves;

  InnerSolves(Operator operator, SolveSettings settings, Space space, Notices notices) {
    this.operator = operator;
    this.space = space;
    b = new double[space.ownedRows()];
    x = new double[b.length];
    engine = Engine.prepare(operator, settings, notices);
  }

  @Override
  public void solve(Vec right, Vec solution, boolean fromX) {
    space.read(right, b);
    if (fromX) {
      space.read(solution, x);
    }
    double[] largest = {0};
    for (double entry : b) {
      largest[0] = Math.max(largest[0], Math.abs(entry));
    }
    operator.communicator().max(largest);
    int first = operator.firstRow();
    Rhs rhs = new Rhs(row -> b[row - first], largest[0]);
    Answer answer = engine.solve(rhs, fromX ? row -> x[row - first] : null, x, Listener.NONE);
    matvecs += answer.matvecs();
    solves++;
    boolean stalled = answer.outcome() == Outcome.STAGNATED && answer.trueResidual() < STALLED;
    if (answer.outcome() != Outcome.CONVERGED && !stalled) {
      throw new Pencil.Unsolvable(answer.explanation());
    }
    space.write(x, solution);
  }

  long matvecs() {
    return matvecs;
  }

  int solves() {
    return solves;
  }

  @Override
  public void close() {
    engine.close();
  }
}
