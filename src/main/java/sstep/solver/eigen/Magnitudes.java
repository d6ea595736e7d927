package sstep.solver.eigen;

import java.util.Arrays;
import java.util.OptionalDouble;
import sstep.kernel.MatrixFree;
import sstep.kernel.Operator;
import sstep.kernel.RandomEntries;
import sstep.kernel.Slice;
import sstep.krylov.eigen.Pencil;
import sstep.support.InputException;

/**
 * The size of an operator, from its entries or else from two random products.
 *
 * @param diagonal this rank's rows of the diagonal; without entries, its mean in every row
 * @param largest about the norm; 0 only for a zero operator
 * @param leastNorm at most the 2-norm
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
record Magnitudes(double[] diagonal, double largest, double leastNorm) {
  /** As for a solve: uᵀAv − vᵀAu, relative to ‖Av‖, is about the share of A that is skew. */
  private static final double SKEW = 1e-5;

  private static final long SEED = 0x51E5;

  /** The binary exponents of all doubles, and of their quotients. */
  static final int EXPONENTS = 2048;

  static Magnitudes identity(int rows) {
    double[] ones = new double[rows];
    Arrays.fill(ones, 1);
    return new Magnitudes(ones, 1, 1);
  }

  /** Collective; {@code name} is for messages. */
  static Magnitudes of(Operator operator, String name) {
    return operator instanceof Slice slice ? stored(slice) : probed((MatrixFree) operator, name);
  }

  private static Magnitudes stored(Slice slice) {
    double[] diagonal = new double[slice.ownedRows()];
    double[] largest = {0};
    int offset = slice.ownedOffset();
    slice
        .local()
        .rows(
            offset,
            offset + diagonal.length,
            (row, columns, values, start, end) -> {
              for (int k = start; k < end; k++) {
                if (columns[k] == row) {
                  diagonal[row - offset] = values[k];
                }
                if (Math.abs(values[k]) > largest[0]) {
                  largest[0] = Math.abs(values[k]);
                }
              }
            });
    slice.communicator().max(largest);
    return new Magnitudes(diagonal, largest[0], largest[0]);
  }

  private static Magnitudes probed(MatrixFree operator, String name) {
    double[][] v = new double[2][operator.ownedRows()];
    double[][] images = new double[2][operator.ownedRows()];
    double[] largest = {0};
    for (int k = 0; k < 2; k++) {
      long seed = SEED + k;
      Arrays.setAll(
          v[k],
          i ->
              0x1p-63
                  * (double)
                      RandomEntries.bits(
                          seed, operator.numbering().userRow(operator.firstRow() + i)));
      operator.map().apply(v[k].clone(), images[k]);
      for (double entry : images[k]) {
        largest[0] =
            Double.isNaN(entry) ? Double.POSITIVE_INFINITY : Math.max(largest[0], Math.abs(entry));
      }
    }
    operator.communicator().max(largest);
    if (Double.isInfinite(largest[0])) {
      throw new InputException(
          "the " + name + " returned a number that is not finite for a random vector");
    }
    double scale = largest[0] > 0 ? largest[0] : 1;
    double[] sums = new double[4];
    for (int i = 0; i < v[0].length; i++) {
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
    double[] diagonal = new double[v[0].length];
    Arrays.fill(diagonal, scale * sums[2] / sums[0]);
    double norm = scale * Math.sqrt(sums[1] / sums[0]);
    return new Magnitudes(diagonal, norm, norm);
  }

  /** Whether the whole diagonal is positive. Collective. */
  boolean isPositive(Operator rows) {
    double[] bad = {Arrays.stream(diagonal).allMatch(entry -> entry > 0) ? 0 : 1};
    rows.communicator().max(bad);
    return bad[0] == 0;
  }

  /** Collective. These are K's magnitudes; refuses an M whose diagonal is not positive. */
  Pencil.Sizes over(Magnitudes mass, Operator rows) {
    double stiffness = largest > 0 ? Math.scalb(1.0, Math.getExponent(largest)) : 1;
    double unit = stiffness / Math.scalb(1.0, Math.getExponent(mass.largest));
    double[] counts = new double[EXPONENTS];
    double[] found = {0, 0, Double.NEGATIVE_INFINITY};
    for (int i = diagonal.length - 1; i >= 0; i--) {
      if (!(mass.diagonal[i] > 0)) {
        found[2] = Math.max(found[2], -1.0 - rows.numbering().userRow(rows.firstRow() + i));
      } else if (diagonal[i] != 0) {
        found[diagonal[i] > 0 ? 0 : 1] = 1;
        counts[bin(diagonal[i] / mass.diagonal[i])]++;
      }
    }
    rows.communicator().max(found);
    if (Double.isFinite(found[2])) {
      throw MassMatrix.notDefinite(
          rows instanceof Slice
              ? "its diagonal entry in row %d is not positive".formatted((long) -found[2])
              : "v'(Mv) is not positive for a random v");
    }
    if (!(unit >= 0x1p-960 && unit <= 0x1p1000)) {
      throw new InputException(
          "the eigenvalues are at the edge of the range of fp64, or beyond it; scale the matrix towards 1");
    }
    rows.communicator().sum(counts);
    return new Pencil.Sizes(
        stiffness,
        leastNorm,
        unit,
        lowerQuartile(counts).orElse(unit),
        (int) (found[0] - found[1]));
  }

  /** Where a histogram of binary exponents counts this value. */
  static int bin(double value) {
    return Math.getExponent(value) - Double.MIN_EXPONENT + 1;
  }

  static OptionalDouble lowerQuartile(double[] counts) {
    double left = Arrays.stream(counts).sum() / 4;
    for (int bin = 0; bin < counts.length && left > 0; bin++) {
      left -= counts[bin];
      if (left <= 0) {
        return OptionalDouble.of(Math.scalb(1.0, bin + Double.MIN_EXPONENT - 1));
      }
    }
    return OptionalDouble.empty();
  }
}
