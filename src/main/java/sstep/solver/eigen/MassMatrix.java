package sstep.solver.eigen;

import java.util.function.IntToDoubleFunction;
import sstep.kernel.MappedVectors;
import sstep.kernel.Operator;
import sstep.kernel.RandomEntries;
import sstep.kernel.Scaling;
import sstep.kernel.Slice;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.kernel.fast.FastSpace;
import sstep.krylov.eigen.Pencil;
import sstep.precision.Precision;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.support.InputException;
import sstep.support.Notices;

/** A mass matrix that has been shown to be positive definite, on the vectors of K's space. */
final class MassMatrix implements Pencil.Mass, AutoCloseable {
  /** Errors in M⁻¹ are errors in the operator, so they must stay below the residuals' floor. */
  private static final double TOLERANCE = 1e-14;

  private static final long SEED = 0x3A55;

  private final Space space;
  private final FastSpace own;
  private final MappedVectors mapped;
  private final Vec in;
  private final Vec out;
  private final InnerSolves solves;

  MassMatrix(
      Operator mass, Magnitudes sizes, EigenSettings settings, Space space, Notices notices) {
    this.space = space;
    mapped = new MappedVectors(space);
    own = FastSpace.open(mass, Precision.UNIFORM, Scaling.NONE, settings.threads(), notices);
    in = own.vector();
    out = own.vector();
    Preconditioner scaling =
        mass instanceof Slice ? Preconditioners.JACOBI : sizes.scaling(0, sizes);
    solves = new InnerSolves(mass, settings.inner(mass, scaling, TOLERANCE), space, notices);
  }

  /** CG reaches a random right-hand side only if no eigenvalue is zero or negative. */
  void requireDefinite(IntToDoubleFunction weight) {
    Vec b =
        space.vector(
            row ->
                0x1p-63
                    * (double) RandomEntries.bits(SEED, space.numbering().userRow(row))
                    / weight.applyAsDouble(row));
    try {
      solves.solve(b, b, false);
    } catch (Pencil.Unsolvable e) {
      throw notDefinite("it is singular or indefinite to working accuracy");
    }
  }

  static InputException notDefinite(String why) {
    return new InputException(
        "the mass matrix must be positive definite, but "
            + why
            + "; remove or condense the unknowns that have no mass, or give them a small one");
  }

  @Override
  public void multiply(Vec x, Vec y) {
    mapped.apply(this::multiply, x, y);
  }

  private void multiply(double[] x, double[] y) {
    own.write(x, in);
    own.multiply(in, out);
    own.read(out, y);
  }

  @Override
  public void solve(Vec x) {
    solves.solve(x, x, false);
  }

  @Override
  public boolean isDiagonal() {
    return false;
  }

  @Override
  public void close() {
    own.close();
    solves.close();
  }
}
