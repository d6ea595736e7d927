package sstep.kernel;

import java.util.Arrays;
import java.util.OptionalDouble;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Format;

/** A matrix A in a working format, with its scaling S and the product SAS. */
public final class ScaledMatrix {
  private final SymmetricMatrix original;
  private final SymmetricMatrix scaled;
  private final double[] diagonal;
  private final double[] scale;
  private final MatrixFacts facts;

  /** Rounds the matrix, S and SAS to the format. */
  public ScaledMatrix(SymmetricMatrix matrix, Format format, Scaling scaling) {
    original = format.isFp64() ? matrix : matrix.map(format::round);
    diagonal = original.diagonal();
    boolean jacobi = scaling == Scaling.JACOBI;
    double[] s = new double[diagonal.length];
    Arrays.setAll(s, i -> jacobi && diagonal[i] > 0 ? format.round(1 / Math.sqrt(diagonal[i])) : 1);
    scale = s;
    // The factors go in one order for (i, j) and (j, i), which keeps SAS symmetric to the bit.
    scaled =
        jacobi
            ? original.map((i, j, a) -> format.round(s[Math.min(i, j)] * a * s[Math.max(i, j)]))
            : original;
    int firstNonpositive = -1;
    for (int i = diagonal.length - 1; i >= 0; i--) {
      firstNonpositive = diagonal[i] > 0 ? firstNonpositive : i;
    }
    facts =
        new MatrixFacts(
            scaling,
            OptionalDouble.of(gershgorin(scaled)),
            Arrays.stream(diagonal).min().orElse(0),
            Arrays.stream(diagonal).max().orElse(0),
            firstNonpositive);
  }

  /** A, rounded. */
  public SymmetricMatrix original() {
    return original;
  }

  /** SAS. */
  public SymmetricMatrix scaled() {
    return scaled;
  }

  /** Entry i of the diagonal of S. */
  public double scale(int i) {
    return scale[i];
  }

  /** Entry i of the diagonal of A. */
  public double diagonal(int i) {
    return diagonal[i];
  }

  public MatrixFacts facts() {
    return facts;
  }

  private static double gershgorin(SymmetricMatrix matrix) {
    double largest = 0;
    for (int i = 0; i < matrix.n(); i++) {
      double sum = 0;
      for (int k = matrix.rowStart()[i]; k < matrix.rowStart()[i + 1]; k++) {
        sum += Math.abs(matrix.values()[k]);
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }
}
