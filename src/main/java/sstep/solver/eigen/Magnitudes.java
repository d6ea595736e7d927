package sstep.solver.eigen;

import java.util.Arrays;
import java.util.OptionalDouble;
import sstep.kernel.MatrixFree;
import sstep.kernel.Operator;
import sstep.kernel.RandomEntries;
import sstep.kernel.Slice;
import sstep.krylov.eigen.Pencil;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.preconditioner.UsersPreconditioner;
import sstep.support.InputException;

/**
 * The size of an operator and of this rank's rows, from its entries or else from random products.
 *
 * @param diagonal without entries, the rows' sizes with the sign of the trace
 * @param rows each row's largest entry; without entries, about its length
 * @param largest at most the 2-norm, and near it; 0 only for a zero operator
 * @param spread the largest row's size over that of the smallest that is not empty
 * @param isDiagonal whether it is known to have no other entries
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
record Magnitudes(
    double[] diagonal, double[] rows, double largest, double spread, boolean isDiagonal) {
  /** As for a solve: uᵀAv − vᵀAu, relative to ‖Av‖, is about the share of A that is skew. */
  private static final double SKEW = 1e-5;

  private static final long SEED = 0x51E5;

  /** With so many, no row in a million seems ten times smaller than it is. */
  private static final int PROBES = 8;

  /** Rows that differ by more than this are uneven beyond the doubt of any estimate. */
  private static final double EVEN = 1e4;

  /** The binary exponents of all doubles, and of their quotients. */
  private static final int EXPONENTS = 2048;

  static Magnitudes identity(int rows) {
    double[] ones = new double[rows];
    Arrays.fill(ones, 1);
    return new Magnitudes(ones, ones, 1, 1, true);
  }

  /** Collective; {@code name} is for messages. */
  static Magnitudes of(Operator operator, String name) {
    return operator instanceof Slice slice ? stored(slice) : probed((MatrixFree) operator, name);
  }

  private static Magnitudes stored(Slice slice) {
    double[] diagonal = new double[slice.ownedRows()];
    double[] rows = new double[diagonal.length];
    double[] coupled = {0};
    int offset = slice.ownedOffset();
    slice
        .local()
        .rows(
            offset,
            offset + diagonal.length,
            (row, columns, values, start, end) -> {
              double largest = 0;
              for (int k = start; k < end; k++) {
                if (columns[k] == row) {
                  diagonal[row - offset] = values[k];
                } else if (values[k] != 0) {
                  coupled[0] = 1;
                }
                largest = Math.abs(values[k]) > largest ? Math.abs(values[k]) : largest;
              }
              rows[row - offset] = largest;
            });
    slice.communicator().max(coupled);
    double[] range = range(rows, slice);
    return new Magnitudes(diagonal, rows, range[0], range[0] / -range[1], coupled[0] == 0);
  }

  /** Collective. The largest size, and minus the least that is not 0. */
  private static double[] range(double[] sizes, Operator operator) {
    double[] range = {0, Double.NEGATIVE_INFINITY};
    for (double size : sizes) {
      range[0] = size <= range[0] ? range[0] : Double.isNaN(size) ? Double.POSITIVE_INFINITY : size;
      range[1] = size > 0 && -size > range[1] ? -size : range[1];
    }
    operator.communicator().max(range);
    return range;
  }

  private static Magnitudes probed(MatrixFree operator, String name) {
    double[] rows = new double[operator.ownedRows()];
    double[][] v = new double[2][rows.length];
    double[][] images = new double[2][];
    for (int k = 0; k < PROBES; k++) {
      long seed = SEED + k;
      Arrays.setAll(
          v[k % 2],
          i ->
              0x1p-63
                  * (double)
                      RandomEntries.bits(
                          seed, operator.numbering().userRow(operator.firstRow() + i)));
      double[] image = new double[rows.length];
      operator.map().apply(v[k % 2].clone(), image);
      Arrays.setAll(rows, i -> Math.max(rows[i], Math.abs(image[i])));
      images[k % 2] = image;
    }
    double[] range = range(rows, operator);
    if (Double.isInfinite(range[0])) {
      throw new InputException(
          "the " + name + " returned a number that is not finite for a random vector");
    }
    double scale = range[0] > 0 ? range[0] : 1;
    double[] sums = new double[4];
    for (int i = 0; i < rows.length; i++) {
      double a = images[0][i] / scale;
      double b = images[1][i] / scale;
      sums[0] += v[0][i] * v[0][i] + v[1][i] * v[1][i];
      sums[1] += a * a + b * b;
      sums[2] += v[0][i] * a + v[1][i] * b;
      sums[3] += v[1][i] * a - v[0][i] * b;
    }
    operator.communicator().sum(sums);
    if (Math.abs(sums[3]) > SKEW * Math.sqrt(sums[1])) {
      throw new InputException(
          "the "
              + name
              + " is not symmetric, or not linear: for two random vectors u'(Fv) differs from v'(Fu)");
    }
    double[] diagonal = Arrays.stream(rows).map(size -> Math.signum(sums[2]) * size).toArray();
    double norm = scale * Math.sqrt(sums[1] / sums[0]);
    return new Magnitudes(diagonal, rows, norm, range[0] / -range[1], false);
  }

  boolean isUneven() {
    return spread > EVEN;
  }

  /** Jacobi's, from the rows' sizes, for this plus shift·other where that has no entries. */
  Preconditioner scaling(double shift, Magnitudes other) {
    if (!isUneven() && !other.isUneven()) {
      return Preconditioners.NONE;
    }
    return new UsersPreconditioner(
        (r, z) -> Arrays.setAll(z, i -> r[i] / (rows[i] + shift * other.rows[i])));
  }

  /** Whether the whole diagonal is positive. Collective. */
  boolean isPositive(Operator operator) {
    double[] bad = {Arrays.stream(diagonal).allMatch(entry -> entry > 0) ? 0 : 1};
    operator.communicator().max(bad);
    return bad[0] == 0;
  }

  /** Collective. These are K's magnitudes; refuses an M whose diagonal is not positive. */
  Pencil.Sizes over(Magnitudes mass, Operator operator, int k) {
    double[] counts = new double[EXPONENTS];
    double[] found = {0, 0, Double.NEGATIVE_INFINITY, 0};
    for (int i = diagonal.length - 1; i >= 0; i--) {
      if (!(mass.diagonal[i] > 0)) {
        found[2] = Math.max(found[2], -1.0 - operator.numbering().userRow(operator.firstRow() + i));
      } else if (diagonal[i] != 0) {
        found[diagonal[i] > 0 ? 0 : 1] = 1;
        counts[Math.getExponent(diagonal[i] / mass.diagonal[i]) - Double.MIN_EXPONENT + 1]++;
      }
      found[3] = Math.max(found[3], (largest > 0 ? rows[i] : 1) / mass.diagonal[i]);
    }
    operator.communicator().max(found);
    if (Double.isFinite(found[2])) {
      throw MassMatrix.notDefinite(
          operator instanceof Slice
              ? "its diagonal entry in row %d is not positive".formatted((long) -found[2])
              : "it has an empty row, or v'(Mv) is not positive for a random v");
    }
    double unit = powerOfTwo(found[3]);
    if (!(unit >= 0x1p-960 && unit <= 0x1p1000)) {
      throw new InputException(
          "the eigenvalues are at the edge of the range of fp64, or beyond it; scale the matrix towards 1");
    }
    operator.communicator().sum(counts);
    return new Pencil.Sizes(
        largest > 0 ? powerOfTwo(largest) : 1,
        largest,
        mass.largest,
        unit,
        smallest(k, counts).orElse(unit),
        (int) (found[0] - found[1]));
  }

  private static double powerOfTwo(double value) {
    return Math.scalb(1.0, Math.getExponent(value));
  }

  /** The k-th smallest value in a histogram of binary exponents, or its last. */
  private static OptionalDouble smallest(int k, double[] counts) {
    double left = Math.min(k, Arrays.stream(counts).sum());
    for (int bin = 0; left > 0; bin++) {
      left -= counts[bin];
      if (left <= 0) {
        return OptionalDouble.of(Math.scalb(1.0, bin + Double.MIN_EXPONENT - 1));
      }
    }
    return OptionalDouble.empty();
  }
}
