package sstep.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.simple.SimpleMatrix;
import sstep.experiment.run.Results;
import sstep.report.Table;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;

/** A run's MATLAB file as a user would load it, with linear algebra that is not the product's. */
public record Exported(MatFile file) {
  /** Eigenvalues in ascending order, and their unit eigenvectors as columns. */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
  public record Eigen(double[] values, SimpleMatrix vectors) {
    public static Eigen of(SimpleMatrix symmetric) {
      int n = symmetric.getNumRows();
      EigenDecomposition_F64<DMatrixRMaj> qr = DecompositionFactory_DDRM.eig(n, true, true);
      qr.decompose(symmetric.getDDRM().copy());
      int[] order =
          IntStream.range(0, n)
              .boxed()
              .sorted((i, j) -> Double.compare(qr.getEigenvalue(i).real, qr.getEigenvalue(j).real))
              .mapToInt(i -> i)
              .toArray();
      SimpleMatrix vectors = new SimpleMatrix(n, n);
      for (int j = 0; j < n; j++) {
        vectors.insertIntoThis(0, j, SimpleMatrix.wrap(qr.getEigenVector(order[j])));
      }
      return new Eigen(
          IntStream.of(order).mapToDouble(i -> qr.getEigenvalue(i).real).toArray(), vectors);
    }

    public double distance(double x) {
      return IntStream.range(0, values.length)
          .mapToDouble(i -> Math.abs(values[i] - x))
          .min()
          .orElseThrow();
    }

    public double norm() {
      return Math.max(-values[0], values[values.length - 1]);
    }
  }

  /** The file of the run that this row belongs to. */
  public static Exported of(Results results, Table.Row row) {
    try {
      return new Exported(Mat5.newReader(Sources.wrap(bytes(results, row))).readMat());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] bytes(Results results, Table.Row row) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    results.exports().get("run-" + row.text("run") + ".mat").writeTo(out);
    return out.toByteArray();
  }

  public SimpleMatrix matrix(String name) {
    return dense(file.getMatrix(name));
  }

  public double[] vector(String name) {
    return matrix(name).getDDRM().data;
  }

  public SimpleMatrix cell(String name, int k) {
    return dense(file.getCell(name).getMatrix(k));
  }

  /** The leading m rows and columns. */
  public static SimpleMatrix tridiagonal(double[] alpha, double[] beta, int m) {
    SimpleMatrix t = new SimpleMatrix(m, m);
    for (int i = 0; i < m; i++) {
      t.set(i, i, alpha[i]);
      if (i > 0) {
        t.set(i, i - 1, beta[i - 1]);
        t.set(i - 1, i, beta[i - 1]);
      }
    }
    return t;
  }

  private static SimpleMatrix dense(Matrix matrix) {
    SimpleMatrix dense = new SimpleMatrix(matrix.getNumRows(), matrix.getNumCols());
    for (int i = 0; i < dense.getNumRows(); i++) {
      for (int j = 0; j < dense.getNumCols(); j++) {
        dense.set(i, j, matrix.getDouble(i, j));
      }
    }
    return dense;
  }
}
