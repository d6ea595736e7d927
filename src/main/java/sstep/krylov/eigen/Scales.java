package sstep.krylov.eigen;

import java.util.Optional;
import sstep.kernel.Operator;
import sstep.kernel.Slice;
import sstep.matrix.MatrixSum;
import sstep.matrix.SymmetricMatrix;
import sstep.problem.Problem;
import sstep.problem.RowSizes;
import sstep.support.InputException;

/** The magnitudes of K and M that keep a search near 1, whatever the units. */
public final class Scales {
  /**
   * An eigenvalue beyond this times ‖K‖/‖M‖ counts as infinite. Rounding leaves those of a singular
   * M at 10¹³ and more.
   */
  static final double INFINITE = 1e10;

  /** Rounding to a file's six digits leaves M less indefinite than this, beside its diagonal. */
  public static final double INDEFINITE = 1e-4;

  /** Some programs give a fixed unknown the least double as its mass. */
  private static final double MASSLESS = 1e-200;

  /** The binary exponents of all doubles. */
  private static final int EXPONENTS = 2048;

  final Operator rows;
  final RowSizes stiffness;
  final RowSizes mass;

  /** About ‖M⁻¹K‖ on the rows that have mass: a power of two. */
  final double unit;

  /** 1 if no K_ii is negative, −1 if none is positive, and otherwise 0. */
  final int diagonalSign;

  /** The rows that are empty in both matrices. Every vector is zero there. */
  public final int emptyRows;

  final int rowsWithMass;

  /** How many rows have a |K_ii|/M_ii with each binary exponent; then the two counts above. */
  private final double[] histogram = new double[EXPONENTS + 2];

  private final String requirement;

  /**
   * Collective.
   *
   * @param requirement what M must be, for the message that refuses it
   */
  public Scales(Problem k, Optional<Problem> m, String requirement) {
    this.requirement = requirement;
    rows = k.given();
    mass = m.map(Problem::sizes).orElseGet(() -> RowSizes.ofIdentity(rows.ownedRows()));
    stiffness = k.sizes();
    // Whether any K_ii is positive or negative, the largest ratio, and minus the first bad row.
    double[] most = {0, 0, 0, Double.NEGATIVE_INFINITY};
    for (int i = 0; i < rows.ownedRows(); i++) {
      double own = stiffness.diagonal()[i];
      if (hasMass(i)) {
        double ratio = (stiffness.norm() > 0 ? stiffness.rows()[i] : 1) / mass.diagonal()[i];
        most[2] = ratio > most[2] ? ratio : most[2];
        histogram[EXPONENTS + 1]++;
        if (own != 0) {
          most[own > 0 ? 0 : 1] = 1;
          histogram[Math.getExponent(own / mass.diagonal()[i]) - Double.MIN_EXPONENT + 1]++;
        }
      } else if (mass.rows()[i] > MASSLESS * mass.largest()) {
        most[3] = Math.max(most[3], -1.0 - rows.numbering().userRow(rows.firstRow() + i));
      } else if (isEmpty(i)) {
        histogram[EXPONENTS]++;
      }
    }
    rows.communicator().max(most);
    rows.communicator().sum(histogram);
    emptyRows = (int) histogram[EXPONENTS];
    rowsWithMass = (int) histogram[EXPONENTS + 1];
    if (Double.isFinite(most[3])) {
      throw refusal(
          m.orElseThrow().given() instanceof Slice
              ? "its diagonal entry in row %d is not positive".formatted((long) -most[3])
              : "v'(Mv) is not positive for a random v");
    }
    if (rowsWithMass == 0) {
      throw refusal("it is zero");
    }
    unit = most[2] > 0 ? Math.scalb(1.0, Math.getExponent(most[2])) : 1;
    if (!(unit >= 0x1p-960 && unit <= 0x1p980)) {
      throw new InputException(
          "the eigenvalues are at the edge of the range of fp64, or beyond it; scale the matrix towards 1");
    }
    diagonalSign = (int) (most[0] - most[1]);
  }

  public InputException refusal(String why) {
    return new InputException(requirement + ", but " + why);
  }

  /** The rows that are not empty. */
  int dimension() {
    return rows.globalRows() - emptyRows;
  }

  /** No finite eigenvalue is larger in magnitude. */
  double farthest() {
    return INFINITE * unit;
  }

  private boolean hasMass(int ownedRow) {
    return mass.diagonal()[ownedRow] > MASSLESS * mass.largest();
  }

  boolean isEmpty(int ownedRow) {
    return stiffness.rows()[ownedRow] == 0 && !hasMass(ownedRow);
  }

  /** The identity on the empty rows, which makes a matrix regular and changes no solution. */
  public SymmetricMatrix onEmptyRows() {
    Slice slice = (Slice) rows;
    return MatrixSum.identity(slice.local().n())
        .map(
            (row, column, one) -> {
              int owned = row - slice.ownedOffset();
              return owned >= 0 && owned < rows.ownedRows() && isEmpty(owned) ? 1 : 0;
            });
  }

  /** 1/√M_ii. A random vector with these weights favours no eigenvector. */
  public double weight(int globalRow) {
    int row = globalRow - rows.firstRow();
    return isEmpty(row) ? 0 : 1 / rootOfMass(row);
  }

  /** √M_ii. A row without mass takes the least that would keep its eigenvalue within the unit. */
  double rootOfMass(int row) {
    return Math.sqrt(hasMass(row) ? mass.diagonal()[row] : stiffness.rows()[row] / unit);
  }

  /** The largest entry of this row in K or in λM. */
  double rowSize(int ownedRow, double lambda) {
    double own = stiffness.rows()[ownedRow];
    double ofMass = Math.abs(lambda) * mass.rows()[ownedRow];
    return own > ofMass ? own : ofMass;
  }

  /** The median |K_ii|/M_ii, as a power of two. */
  double median() {
    return typical(1 + rowsWithMass / 2);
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
