package sstep.krylov.eigen;

import java.util.Optional;
import sstep.kernel.Operator;
import sstep.kernel.Slice;
import sstep.problem.Problem;
import sstep.problem.RowSizes;
import sstep.support.InputException;

/** The magnitudes of K and M that keep a search near 1, whatever the units. */
public final class Scales {
  /** The binary exponents of all doubles. */
  private static final int EXPONENTS = 2048;

  final Operator rows;
  final RowSizes stiffness;
  final RowSizes mass;

  /** About ‖M⁻¹K‖: a power of two. */
  final double unit;

  /** How many rows have a |K_ii|/M_ii with each binary exponent. */
  private final double[] histogram = new double[EXPONENTS];

  /** 1 if no K_ii is negative, −1 if none is positive, and otherwise 0. */
  final int diagonalSign;

  /** Collective. Refuses an M whose diagonal is not positive. */
  public Scales(Problem k, Optional<Problem> m) {
    rows = k.given();
    mass = m.map(Problem::sizes).orElseGet(() -> RowSizes.ofIdentity(rows.ownedRows()));
    stiffness = k.sizes();
    double[] most = {0, 0, 0, Double.NEGATIVE_INFINITY};
    for (int i = 0; i < rows.ownedRows(); i++) {
      double own = stiffness.diagonal()[i];
      double inertial = mass.diagonal()[i];
      if (!(inertial > 0)) {
        most[3] = Math.max(most[3], -1.0 - rows.numbering().userRow(rows.firstRow() + i));
      } else if (own != 0) {
        most[own > 0 ? 0 : 1] = 1;
        histogram[Math.getExponent(own / inertial) - Double.MIN_EXPONENT + 1]++;
      }
      double ratio = (stiffness.norm() > 0 ? stiffness.rows()[i] : 1) / inertial;
      most[2] = ratio > most[2] ? ratio : most[2];
    }
    rows.communicator().max(most);
    if (Double.isFinite(most[3])) {
      throw notDefinite(
          m.orElseThrow().given() instanceof Slice
              ? "its diagonal entry in row %d is not positive".formatted((long) -most[3])
              : "it has an empty row, or v'(Mv) is not positive for a random v");
    }
    unit = Math.scalb(1.0, Math.getExponent(most[2]));
    if (!(unit >= 0x1p-960 && unit <= 0x1p1000)) {
      throw new InputException(
          "the eigenvalues are at the edge of the range of fp64, or beyond it; scale the matrix towards 1");
    }
    rows.communicator().sum(histogram);

    diagonalSign = (int) (most[0] - most[1]);
  }

  public static InputException notDefinite(String why) {
    return new InputException("the mass matrix must be positive definite, but " + why);
  }

  /** 1/√M_ii. A random vector with these weights favours no eigenvector. */
  public double weight(int globalRow) {
    return 1 / rootOfMass(globalRow - rows.firstRow());
  }

  double rootOfMass(int ownedRow) {
    return Math.sqrt(mass.diagonal()[ownedRow]);
  }

  /** The largest entry of this row in K or in λM. */
  double rowSize(int ownedRow, double lambda) {
    double own = stiffness.rows()[ownedRow];
    double ofMass = Math.abs(lambda) * mass.rows()[ownedRow];
    return own > ofMass ? own : ofMass;
  }

  /**
   * The k-th smallest |K_ii|/M_ii, as a power of two. The k eigenvalues nearest to zero of a
   * definite K are hardly larger, however many rows are penalised.
   */
  double typical(int k) {
    double found = unit;
    double left = k;
    for (int bin = 0; bin < EXPONENTS && left > 0; bin++) {
      if (histogram[bin] > 0) {
        left -= histogram[bin];
        found = Math.scalb(1.0, bin + Double.MIN_EXPONENT - 1);
      }
    }
    return found;
  }
}
