package sstep.problem;

import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sstep.basis.Interval;
import sstep.kernel.MatrixFree;
import sstep.kernel.Operator;
import sstep.kernel.RevaluedSlice;
import sstep.kernel.Slice;
import sstep.matrix.MatrixSource;
import sstep.matrix.NearlySymmetric;
import sstep.matrix.SignedRows;
import sstep.support.Notices;

/**
 * One rank's share of a matrix, prepared for {@code solve}, {@code eigs} or {@code bench}.
 *
 * <p>The matrix as given may be symmetric only to rounding, have boundary values imposed on rows
 * alone, be negative definite, or have empty rows. An eigensolver works on {@link #symmetric}, and
 * CG on {@link #definite}. Each measurement is collective, and is made when it is first asked for.
 */
public final class Problem {
  private final Operator given;

  /** The global number of local row 0, as far as owned rows go. */
  private final int origin;

  /** By local row: the diagonal entry of an unknown that is fixed but kept its column, or 0. */
  private final double @Nullable [] fixed;

  private @Nullable Probe probe;
  private @Nullable RowSizes sizes;
  private @Nullable Signs signs;

  public Problem(Operator given) {
    this.given = given;
    origin = given.firstRow() - (given instanceof Slice slice ? slice.ownedOffset() : 0);
    fixed = given instanceof Slice slice ? fixedRows(slice.local().asGiven()) : null;
  }

  private static double @Nullable [] fixedRows(MatrixSource matrix) {
    if (matrix.isSymmetric()) {
      return null;
    }
    double[] fixed = new double[matrix.n()];
    matrix.rows(
        0,
        fixed.length,
        (row, columns, values, start, end) ->
            fixed[row] = NearlySymmetric.fixedDiagonal(row, columns, values, start, end));
    return fixed;
  }

  /** Its products use the symmetric part, and its true residuals the user's own entries. */
  public Operator given() {
    return given;
  }

  /**
   * The symmetric part for residuals too: the mean of the two triangles, in which a fixed unknown
   * has lost its column.
   */
  public Operator symmetric() {
    return fixed != null && given instanceof Slice slice
        ? new RevaluedSlice(slice, new SymmetricPart(slice.local()))
        : given;
  }

  private record SymmetricPart(MatrixSource matrix) implements MatrixSource {
    @Override
    public int n() {
      return matrix.n();
    }

    @Override
    public long estimatedNonzeros() {
      return matrix.estimatedNonzeros();
    }

    @Override
    public void rows(int from, int to, RowSink sink) {
      matrix.rows(from, to, sink);
    }
  }

  public RowSizes sizes() {
    if (sizes == null) {
      sizes =
          given instanceof Slice slice
              ? RowSizes.of(slice)
              : RowSizes.of(probe().orElseThrow(), given);
    }
    return sizes;
  }

  /** What random vectors show of an operator without entries. */
  public Optional<Probe> probe() {
    if (probe == null && given instanceof MatrixFree free) {
      probe = Probe.of(free.map(), free, RowSizes.PROBES);
    }
    return Optional.ofNullable(probe);
  }

  /**
   * The system with the same solution and residual norms whose diagonal is positive, if changing
   * signs and filling empty rows gives one. From now on {@link #rhs} and {@link #interval} are that
   * system's.
   */
  public Optional<Slice> definite(Notices notices) {
    if (given instanceof Slice slice) {
      Signs found = new Signs(slice);
      if (found.canBeMadePositive()) {
        signs = found;
        found.describe(notices);
        MatrixSource rows = new SignedRows(slice.local(), found.negative, found.largestDiagonal());
        return Optional.of(new RevaluedSlice(slice, rows));
      }
    }
    return Optional.empty();
  }

  /** Whether some rows only fix an unknown, beside others that are equations proper. */
  public boolean hasFixedRows() {
    return given instanceof Slice slice && new Signs(slice).hasLoneRowsBesideOthers();
  }

  /** The right-hand side of the system that CG runs on, by global row. */
  public IntToDoubleFunction rhs(IntToDoubleFunction b) {
    if (signs == null) {
      return b;
    }
    BitSet negated = signs.negative;
    return row -> negated.get(row - origin) ? -b.applyAsDouble(row) : b.applyAsDouble(row);
  }

  /** An interval that was given for a negative spectrum changes its sign with the matrix. */
  public Interval interval(Interval given) {
    return signs != null && signs.isNegative() && given.low() + given.high() < 0
        ? new Interval(-given.high(), -given.low())
        : given;
  }

  /**
   * Starts each fixed unknown at its value. The first residual then carries those values over to
   * the other equations.
   */
  public @Nullable IntToDoubleFunction guess(
      IntToDoubleFunction b, @Nullable IntToDoubleFunction initial) {
    double[] diagonal = fixed;
    if (diagonal == null) {
      return initial;
    }
    return row ->
        diagonal[row - origin] != 0
            ? b.applyAsDouble(row) / diagonal[row - origin]
            : initial == null ? 0 : initial.applyAsDouble(row);
  }

  /** The first of the user's rows, from 1, that is empty although |b| exceeds this there. */
  public OptionalInt firstEmptyRowAbove(IntToDoubleFunction b, double allowed) {
    if (signs == null || !signs.anyEmpty()) {
      return OptionalInt.empty();
    }
    double[] last = {
      signs.empty.stream()
          .map(local -> origin + local)
          .filter(row -> Math.abs(b.applyAsDouble(row)) > allowed)
          .mapToDouble(row -> -given.numbering().userRow(row))
          .max()
          .orElse(Double.NEGATIVE_INFINITY)
    };
    given.communicator().max(last);
    return Double.isInfinite(last[0]) ? OptionalInt.empty() : OptionalInt.of(1 - (int) last[0]);
  }
}
