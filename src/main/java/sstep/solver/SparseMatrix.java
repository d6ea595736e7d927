package sstep.solver;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sstep.io.MatrixFiles;
import sstep.matrix.EntryPattern;
import sstep.matrix.SymmetricMatrix;
import sstep.solver.engine.OwnedVectors;
import sstep.support.Notices;

/**
 * A real symmetric sparse matrix. It is immutable, and solves on several threads may share it.
 *
 * <p>Its triangles may differ by rounding, up to that of fp32, and a row that fixes an unknown may
 * have kept its column. Products and residuals are those of the entries as they were given.
 */
public final class SparseMatrix implements LinearOperator {
  private final SymmetricMatrix entries;
  private final List<String> notices;

  /** Where the caller's values go; a matrix from a file has no such order. */
  private final @Nullable EntryPattern pattern;

  private SparseMatrix(Function<Notices, SymmetricMatrix> source, @Nullable EntryPattern given) {
    List<String> said = new ArrayList<>();
    entries = source.apply(said::add);
    notices = List.copyOf(said);
    pattern = given == null ? null : given.keptBeside(entries);
  }

  private static SparseMatrix of(EntryPattern pattern, double[] values) {
    return new SparseMatrix(notices -> pattern.assemble(values, notices), pattern);
  }

  /**
   * Copies a matrix in compressed sparse row form. Give both triangles, or only one. Within a row
   * the columns may be in any order, and repeated entries are summed.
   *
   * @param rowStart n + 1 positions: row i has entries {@code rowStart[i]} to {@code rowStart[i +
   *     1] - 1}
   * @param columns each entry's column, counted from 0
   * @param values each entry's value
   * @return the matrix
   * @throws IllegalArgumentException if the arrays do not describe a finite symmetric matrix
   */
  public static SparseMatrix fromCsr(int[] rowStart, int[] columns, double[] values) {
    return of(EntryPattern.ofRows(rowStart, columns), values);
  }

  /**
   * Copies a matrix from its entries, in any order. Give both triangles, or only one. Repeated
   * entries are summed, as finite element assembly needs.
   *
   * @param n the number of rows
   * @param rows each entry's row, counted from 0
   * @param columns each entry's column, counted from 0
   * @param values each entry's value
   * @return the matrix
   * @throws IllegalArgumentException if the arrays do not describe a finite symmetric matrix
   */
  public static SparseMatrix fromTriplets(int n, int[] rows, int[] columns, double[] values) {
    return of(EntryPattern.ofTriplets(n, rows, columns), values);
  }

  /**
   * Gives a matrix with new values on the same pattern, for {@link PreparedSolver#update}.
   *
   * @param values in the order in which {@link #fromCsr} or {@link #fromTriplets} took the first
   * @return the new matrix; this one is not changed
   * @throws IllegalArgumentException if the values do not make a finite symmetric matrix
   * @throws IllegalStateException if this matrix was read from a file
   */
  public SparseMatrix withValues(double[] values) {
    if (pattern == null) {
      throw new IllegalStateException(
          "a matrix from a file has no order for new values; build it with fromCsr or fromTriplets");
    }
    return of(pattern, values);
  }

  /**
   * Stores Ax in y.
   *
   * @param x n entries, which are not changed
   * @param y another array of n entries
   * @throws IllegalArgumentException if an array has the wrong length, or the two are the same
   */
  @Override
  public void multiply(double[] x, double[] y) {
    OwnedVectors.requireProduct(x, y, n());
    entries
        .asGiven()
        .rows(
            0,
            n(),
            (row, columns, values, start, end) -> {
              double sum = 0;
              for (int k = start; k < end; k++) {
                sum += values[k] * x[columns[k]];
              }
              y[row] = sum;
            });
  }

  /**
   * Reads a Matrix Market, Harwell-Boeing, Rutherford-Boeing, MATLAB, Octave, NumPy, SciPy, PETSc,
   * hypre, Abaqus, deal.II or MFEM file, or triplets or a dense matrix as text. It may be
   * compressed with gzip or bzip2, or packed in a tar or zip archive.
   *
   * @param file the file, whose format is recognised by its content; if it holds several matrices,
   *     a path such as {@code system.mat:K} picks one
   * @return the matrix
   * @throws IllegalArgumentException if the file cannot be read or holds no real symmetric matrix;
   *     the message names the line and the cause
   */
  public static SparseMatrix read(Path file) {
    return new SparseMatrix(notices -> MatrixFiles.read(file, notices), null);
  }

  /** {@return the number of rows} */
  @Override
  public int n() {
    return entries.n();
  }

  /** {@return the number of nonzeros in both triangles} */
  public long nonzeros() {
    return entries.asGiven().estimatedNonzeros();
  }

  /** {@return the guesses that were made in reading the matrix; usually none} */
  public List<String> notices() {
    return notices;
  }

  SymmetricMatrix entries() {
    return entries;
  }
}
