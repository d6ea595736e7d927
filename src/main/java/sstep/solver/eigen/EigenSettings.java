package sstep.solver.eigen;

import java.util.Optional;
import java.util.OptionalInt;
import sstep.krylov.eigen.EigenGoal;
import sstep.krylov.solve.Goal;
import sstep.precision.Precision;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.solver.engine.CgVariant;
import sstep.solver.engine.SolveSettings;
import sstep.support.Names;

/**
 * The settings of a search for eigenpairs.
 *
 * @param preconditioner of the inner solves; absent for the default
 */
public record EigenSettings(
    EigenGoal goal, Variant variant, Optional<Preconditioner> preconditioner, int threads) {
  /** How Lanczos takes its steps. */
  public enum Variant {
    /** One at a time, whatever s is. */
    CLASSICAL,
    /** In blocks, with the Gram matrix in fp64. */
    UNIFORM,
    /** In blocks, with the Gram matrix in double-double. */
    MIXED
  }

  public EigenSettings {
    inner(variant, Preconditioners.NONE, Goal.DEFAULT, threads); // Checks the threads.
    goal = variant == Variant.CLASSICAL ? goal.withS(1) : goal;
  }

  public static EigenSettings of(EigenGoal goal) {
    return new EigenSettings(
        goal, Variant.MIXED, Optional.empty(), SolveSettings.defaults().threads());
  }

  public EigenSettings with(Variant other, int s) {
    return new EigenSettings(goal.withS(s), other, preconditioner, threads);
  }

  Precision precision() {
    return variant == Variant.MIXED ? Precision.MIXED : Precision.UNIFORM;
  }

  /** For inner solves to this tolerance. */
  SolveSettings inner(Preconditioner chosen, double tolerance) {
    return inner(variant, chosen, new Goal(tolerance, 0, OptionalInt.empty()), threads);
  }

  /** The depth of the ghost rows that inner solves can use. */
  public int innerDepth() {
    return inner(Preconditioners.NONE, Goal.DEFAULT.tolerance()).method().depth();
  }

  private static SolveSettings inner(
      Variant variant, Preconditioner chosen, Goal goal, int threads) {
    return new SolveSettings(
        CgVariant.parse(Names.of(variant)),
        SolveSettings.defaults().blocks(),
        false,
        chosen,
        goal,
        threads);
  }
}
