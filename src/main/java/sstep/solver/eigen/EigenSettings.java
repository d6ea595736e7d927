package sstep.solver.eigen;

import java.util.Optional;
import java.util.OptionalInt;
import sstep.control.Goal;
import sstep.kernel.Operator;
import sstep.krylov.eigen.EigenGoal;
import sstep.precision.Precision;
import sstep.preconditioner.Automatic;
import sstep.preconditioner.NearNullSpace;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.solver.engine.CgVariant;
import sstep.solver.engine.SolveSettings;
import sstep.support.InputException;
import sstep.support.Names;

/**
 * The settings of a search for eigenpairs.
 *
 * @param preconditioner of the inner solves; absent for the default
 * @param nearNull for multigrid
 */
public record EigenSettings(
    EigenGoal goal,
    Variant variant,
    Optional<Preconditioner> preconditioner,
    NearNullSpace nearNull,
    int threads) {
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
    inner(CgVariant.CLASSICAL, Preconditioners.NONE, Goal.DEFAULT, threads); // Checks the threads.
    goal = variant == Variant.CLASSICAL ? goal.withS(1) : goal;
    preconditioner = preconditioner.filter(named -> !(named instanceof Automatic));
    if (preconditioner.equals(Optional.of(Preconditioners.CHOLESKY))) {
      goal = goal.withInverse();
    } else if (preconditioner.isPresent() && goal.wanted().isInterior()) {
      throw new InputException(
          "eigenvalues inside the spectrum need a factorisation, so the preconditioner must be cholesky or auto");
    }
  }

  /** Whether a factorisation is to be used whatever it costs. */
  boolean asksForFactor() {
    return goal.wanted().isInterior()
        || preconditioner.equals(Optional.of(Preconditioners.CHOLESKY));
  }

  public static EigenSettings of(EigenGoal goal) {
    return new EigenSettings(
        goal, Variant.MIXED, Optional.empty(), SolveSettings.defaults().threads());
  }

  public EigenSettings(
      EigenGoal goal, Variant variant, Optional<Preconditioner> preconditioner, int threads) {
    this(goal, variant, preconditioner, NearNullSpace.CONSTANT, threads);
  }

  public EigenSettings with(NearNullSpace other) {
    return new EigenSettings(goal, variant, preconditioner, other, threads);
  }

  public EigenSettings with(Variant other, int s) {
    return new EigenSettings(goal.withS(s), other, preconditioner, nearNull, threads);
  }

  Precision precision() {
    return variant == Variant.MIXED ? Precision.MIXED : Precision.UNIFORM;
  }

  /** For inner solves to this tolerance. Blocks pay in CG only where reductions cost time. */
  SolveSettings inner(Operator operator, Preconditioner chosen, double tolerance) {
    CgVariant method =
        operator.communicator().size() == 1
            ? CgVariant.CLASSICAL
            : CgVariant.parse(Names.of(variant));
    return inner(
        method, chosen.with(nearNull), new Goal(tolerance, 0, OptionalInt.empty()), threads);
  }

  /** The depth of the ghost rows that inner solves can use. */
  public int innerDepth() {
    return inner(CgVariant.parse(Names.of(variant)), Preconditioners.NONE, Goal.DEFAULT, threads)
        .method()
        .depth();
  }

  private static SolveSettings inner(
      CgVariant method, Preconditioner chosen, Goal goal, int threads) {
    return new SolveSettings(
        method, SolveSettings.defaults().blocks(), false, chosen, goal, threads);
  }
}
