package sstep.solver.engine;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sstep.control.Goal;
import sstep.control.Rhs;
import sstep.kernel.Operator;
import sstep.kernel.RevaluedSlice;
import sstep.kernel.Scaling;
import sstep.kernel.Slice;
import sstep.kernel.fast.FastSpace;
import sstep.krylov.Outcome;
import sstep.matrix.MatrixSource;
import sstep.matrix.NearlySymmetric;
import sstep.matrix.SignedRows;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.support.Notices;
import sstep.support.Numbers;

/**
 * Makes an ordinary system that is not positive definite into one that is, with the same solution
 * and residual norms. Equations with a negative diagonal entry change their sign, empty ones get a
 * diagonal entry, and an unknown that its row fixes starts at its value. A diagonal too uneven for
 * plain CG is scaled. The true residual is still that of the user's own entries.
 */
final class Repair {
  static final Repair NONE = new Repair(0, new BitSet(), new BitSet(), false, null);

  /**
   * The condition number is at least the spread of the diagonal. Past this, as with a penalty,
   * unscaled CG loses the small equations in the rounding errors of the large ones.
   */
  private static final double WIDEST_UNSCALED = 1e12;

  /** The global number of local row 0, as far as owned rows go. */
  private final int origin;

  private final BitSet negated;
  private final BitSet empty;

  /** Whether any rank has an empty row. */
  private final boolean anyEmpty;

  /** By local row: the diagonal entry of an unknown that is fixed but kept its column, or 0. */
  private final double @Nullable [] fixed;

  private Repair(
      int origin, BitSet negated, BitSet empty, boolean anyEmpty, double @Nullable [] fixed) {
    this.origin = origin;
    this.negated = negated;
    this.empty = empty;
    this.anyEmpty = anyEmpty;
    this.fixed = fixed;
  }

  /** Finds what the space's matrix needs, and has the space go over to the repaired one. */
  static Repair of(Slice slice, FastSpace space, Preconditioner preconditioner, Notices notices) {
    int origin = slice.firstRow() - slice.ownedOffset();
    double[] fixed = fixedRows(slice.local().asGiven());
    Signs signs = space.facts().firstNonpositiveRow() < 0 ? null : new Signs(slice);
    if (signs == null || !signs.allowRepair()) {
      scaleIfItMust(slice, space, preconditioner, notices);
      return new Repair(origin, new BitSet(), new BitSet(), false, fixed);
    }
    signs.describe(notices);
    Slice repaired =
        new RevaluedSlice(
            slice, new SignedRows(slice.local(), signs.negative, signs.largestDiagonal()));
    space.replace(repaired, space.facts().scaling());
    scaleIfItMust(repaired, space, preconditioner, notices);
    return new Repair(origin, signs.negative, signs.empty, signs.anyEmpty(), fixed);
  }

  private static void scaleIfItMust(
      Slice slice, FastSpace space, Preconditioner preconditioner, Notices notices) {
    double spread = space.facts().diagonalSpread();
    if (preconditioner.equals(Preconditioners.NONE) && spread > WIDEST_UNSCALED) {
      notices.notice(
          "the diagonal entries differ by a factor of %s, too much for CG without a preconditioner in fp64; using jacobi"
              .formatted(Numbers.brief(spread)));
      space.replace(slice, Scaling.JACOBI);
    }
  }

  private static double @Nullable [] fixedRows(MatrixSource given) {
    if (given.isSymmetric()) {
      return null;
    }
    double[] fixed = new double[given.n()];
    given.rows(
        0,
        fixed.length,
        (row, columns, values, start, end) ->
            fixed[row] = NearlySymmetric.fixedDiagonal(row, columns, values, start, end));
    return fixed;
  }

  Rhs rhs(Rhs b) {
    IntToDoubleFunction entry = b.byGlobalRow();
    return negated.isEmpty()
        ? b
        : new Rhs(
            row -> negated.get(row - origin) ? -entry.applyAsDouble(row) : entry.applyAsDouble(row),
            b.magnitude());
  }

  /** The first residual then carries the fixed values over to the other equations. */
  @Nullable IntToDoubleFunction guess(Rhs b, @Nullable IntToDoubleFunction initial) {
    double[] diagonal = fixed;
    if (diagonal == null) {
      return initial;
    }
    return row ->
        diagonal[row - origin] != 0
            ? b.byGlobalRow().applyAsDouble(row) / diagonal[row - origin]
            : initial == null ? 0 : initial.applyAsDouble(row);
  }

  /**
   * An empty equation whose right-hand side is not 0. Beside a penalty, nothing is small enough
   * relative to b to be let pass. Collective.
   */
  Optional<Obstacle> obstacle(Rhs b, Goal goal, Operator operator) {
    if (!anyEmpty) {
      return Optional.empty();
    }
    double[] last = {
      empty.stream()
          .map(local -> origin + local)
          .filter(row -> Math.abs(b.byGlobalRow().applyAsDouble(row)) > goal.absolute())
          .mapToDouble(row -> -operator.numbering().userRow(row))
          .max()
          .orElse(Double.NEGATIVE_INFINITY)
    };
    operator.communicator().max(last);
    return Double.isInfinite(last[0])
        ? Optional.empty()
        : Optional.of(
            new Obstacle(
                Outcome.NOT_POSITIVE_DEFINITE,
                "row %s of the matrix is empty but b is not 0 there, so there is no solution; set b to 0 in the empty rows"
                    .formatted((int) -last[0] + 1)));
  }
}
