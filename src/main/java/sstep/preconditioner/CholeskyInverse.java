package sstep.preconditioner;

import java.util.OptionalDouble;
import sstep.factor.Ldlt;
import sstep.factor.SymbolicFactor;
import sstep.kernel.OwnRows;
import sstep.kernel.Vec;

/** (SAS)⁻¹ by a factor of the user's A, whose negative and null pivots are made positive. */
public final class CholeskyInverse implements Inverse {
  /**
   * A singular matrix leaves a pivot of rounding error, of either sign, which grows with the mesh.
   * So one below about √ε proves nothing.
   */
  private static final double MAY_BE_ROUNDING = 1e-8;

  /** M⁻¹A is the identity, but for rounding errors. */
  private static final double BOUND = 1.001;

  private final SymbolicFactor analysis;
  private final Ldlt factor;
  private final OwnRows own;
  private final int[] place;
  private final double[] scale;
  private final double[] vector;

  CholeskyInverse(SymbolicFactor analysis, Ldlt factor, OwnRows own) {
    this.analysis = analysis;
    this.factor = factor;
    this.own = own;
    place = new int[own.count()];
    scale = new double[own.count()];
    vector = new double[own.count()];
    for (int row = 0; row < place.length; row++) {
      place[row] = own.place().applyAsInt(row);
      scale[row] = own.scale().applyAsDouble(row);
    }
  }

  public SymbolicFactor analysis() {
    return analysis;
  }

  public Ldlt factor() {
    return factor;
  }

  /** Whether A has a negative eigenvalue that is more than rounding error. */
  public boolean isIndefinite() {
    return factor.mostNegativePivot() > MAY_BE_ROUNDING;
  }

  /** Whether every pivot is positive, and more than rounding error. */
  public boolean isClearlyDefinite() {
    return factor.inertia().isDefinite() && factor.leastPivot() > MAY_BE_ROUNDING;
  }

  @Override
  public OptionalDouble bound() {
    return factor.inertia().isDefinite() ? OptionalDouble.of(BOUND) : OptionalDouble.empty();
  }

  @Override
  public void apply(Vec r, Vec z) {
    own.access().apply(this::apply, r, z);
  }

  private void apply(double[] r, int rAt, double[] z, int zAt) {
    for (int row = 0; row < vector.length; row++) {
      vector[row] = r[rAt + place[row]] / scale[row];
    }
    factor.solveDefinite(vector);
    for (int row = 0; row < vector.length; row++) {
      z[zAt + place[row]] = vector[row] / scale[row];
    }
  }
}
