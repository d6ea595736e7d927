package sstep.analysis;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.ejml.data.DMatrixRMaj;
import sstep.precision.Arithmetic;
import sstep.precision.DoubleDoubleGram;
import sstep.precision.Format;
import sstep.precision.GramFactors;

/**
 * Γ = ‖Y⁺‖₂ ‖|Y|‖₂, to three digits. It can pass 10¹⁴, where an fp64 SVD is wrong, so ‖Y⁺‖₂ comes
 * from the inverse of the Cholesky factor of YᵀY, all in double-double.
 *
 * @param gammaUnit Γ of the same columns scaled to unit length, which A's units cannot change
 */
record BasisCondition(double gamma, double gammaUnit) {
  private static final BasisCondition SINGULAR =
      new BasisCondition(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /**
   * Past this ‖Y⁺‖₂ for unit columns, the error of the double-double YᵀY reaches the third digit.
   */
  private static final double RELIABLE = 1e14;

  /** Rows are summed in pieces, which keeps them in cache and the error of long sums small. */
  private static final int PIECE = 1024;

  /** Γ of these columns; infinite where it cannot be computed reliably. */
  static BasisCondition of(double[][] y) {
    int m = y.length;
    double[] largest = Arrays.stream(y).mapToDouble(Vectors::largest).toArray();
    if (m > y[0].length || Arrays.stream(largest).anyMatch(x -> x == 0 || !Double.isFinite(x))) {
      return SINGULAR;
    }
    // Each column is scaled by a power of two, so that no product leaves the range.
    double[] factor = Arrays.stream(largest).map(Vectors::normaliser).toArray();
    DD[][] gram = new DD[m][m];
    DMatrixRMaj absolute = new DMatrixRMaj(m, m);
    accumulate(y, factor, gram, absolute);

    DD[][] inverse = inverseCholeskyFactor(gram);
    if (inverse.length == 0) {
      return SINGULAR;
    }
    double least = Arrays.stream(factor).min().orElseThrow();
    DMatrixRMaj ofUnitColumns = new DMatrixRMaj(m, m);
    DMatrixRMaj absoluteUnit = new DMatrixRMaj(m, m);
    DMatrixRMaj ofColumns = new DMatrixRMaj(m, m);
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < m; j++) {
        ofUnitColumns.set(i, j, inverse[i][j].hi() * Math.sqrt(gram[j][j].hi()));
        ofColumns.set(i, j, inverse[i][j].hi() * (factor[j] / least));
        absoluteUnit.set(i, j, absolute.get(i, j) / Math.sqrt(gram[i][i].hi() * gram[j][j].hi()));
        absolute.set(i, j, absolute.get(i, j) * (least / factor[i]) * (least / factor[j]));
      }
    }
    double unitInverse = Dense.norm(ofUnitColumns);
    return unitInverse < RELIABLE
        ? new BasisCondition(
            Dense.norm(ofColumns) * Math.sqrt(Dense.symmetricNorm(absolute)),
            unitInverse * Math.sqrt(Dense.symmetricNorm(absoluteUnit)))
        : SINGULAR;
  }

  /** Forms the lower triangle of YᵀY, and all of |Y|ᵀ|Y|, for the scaled columns. */
  private static void accumulate(double[][] y, double[] factor, DD[][] gram, DMatrixRMaj absolute) {
    int m = y.length;
    Arrays.stream(gram).forEach(row -> Arrays.fill(row, DD.ZERO));
    double[][] piece = new double[m][Math.min(PIECE, y[0].length)];
    for (int from = 0; from < y[0].length; from += PIECE) {
      for (int j = 0; j < m; j++) {
        for (int k = 0; k < piece[j].length; k++) {
          piece[j][k] = from + k < y[j].length ? factor[j] * y[j][from + k] : 0;
        }
      }
      DoubleDoubleGram part =
          DoubleDoubleGram.of(GramFactors.of(piece), Arithmetic.nearest(Format.FP64));
      for (int i = 0; i < m; i++) {
        for (int j = 0; j <= i; j++) {
          gram[i][j] = gram[i][j].add(part.entry(i, j));
          double sum = absolute.get(i, j);
          for (int k = 0; k < piece[i].length; k++) {
            sum += Math.abs(piece[i][k] * piece[j][k]);
          }
          absolute.set(i, j, sum);
          absolute.set(j, i, sum);
        }
      }
    }
  }

  /** L⁻¹, where G = LLᵀ; empty at a pivot that is not positive. */
  private static DD[][] inverseCholeskyFactor(DD[][] gram) {
    int m = gram.length;
    DD[][] factor = new DD[m][m];
    DD[][] inverse = new DD[m][m];
    for (int i = 0; i < m; i++) {
      Arrays.fill(inverse[i], DD.ZERO);
      for (int j = 0; j <= i; j++) {
        DD rest = gram[i][j];
        for (int k = 0; k < j; k++) {
          rest = rest.subtract(factor[i][k].multiply(factor[j][k]));
        }
        if (i == j && !(rest.hi() > 0)) {
          return new DD[0][];
        }
        factor[i][j] = i == j ? rest.sqrt() : rest.multiply(inverse[j][j]);
      }
      inverse[i][i] = factor[i][i].reciprocal();
      for (int j = 0; j < i; j++) {
        DD sum = DD.ZERO;
        for (int k = j; k < i; k++) {
          sum = sum.subtract(factor[i][k].multiply(inverse[k][j]));
        }
        inverse[i][j] = sum.multiply(inverse[i][i]);
      }
    }
    return inverse;
  }
}
