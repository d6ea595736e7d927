package sstep.analysis;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import sstep.control.CgDriver;
import sstep.control.Goal;
import sstep.control.Rhs;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.ScaledMatrix;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.krylov.Outcome;
import sstep.krylov.cg.CgMethod;
import sstep.krylov.cg.CgWorkspace;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Format;
import sstep.precision.Precision;
import sstep.preconditioner.Preconditioners;
import sstep.support.Notices;
import sstep.support.Progress;

/** Solves Ad = r roughly, which is all that iterative refinement needs. */
@FunctionalInterface
public interface Corrector {
  double[] solve(double[] r);

  /**
   * Dense Cholesky up to the dense limit, and Jacobi CG above it. Absent if the matrix is not
   * positive definite to working accuracy; above the limit that may only show in use.
   */
  static Optional<Corrector> of(SymmetricMatrix a, Progress progress) {
    double[] diagonal = a.diagonal();
    if (Arrays.stream(diagonal).anyMatch(entry -> entry <= 0)) {
      return Optional.empty();
    }
    boolean dense = a.n() <= Spectrum.DENSE_LIMIT && !Spectrum.isDiagonal(a);
    return dense ? cholesky(a, diagonal) : Optional.of(iterative(a, progress));
  }

  private static Optional<Corrector> cholesky(SymmetricMatrix a, double[] diagonal) {
    Spectrum.requireDense(a, 1);
    int n = a.n();
    DMatrixRMaj factor = Dense.of(a);
    if (!new CholeskyDecompositionInner_DDRM(true).decompose(factor)) {
      return Optional.empty();
    }
    for (int i = 0; i < n; i++) {
      // A pivot this small is within its own rounding error of zero.
      if (!(factor.get(i, i) > Math.sqrt(4 * n * Format.FP64.epsilon()) * Math.sqrt(diagonal[i]))) {
        return Optional.empty();
      }
    }
    return Optional.of(
        r -> {
          double[] d = r.clone();
          TriangularSolver_DDRM.solveL(factor.data, d, n);
          TriangularSolver_DDRM.solveTranL(factor.data, d, n);
          return d;
        });
  }

  /** Gives NaN where CG finds the matrix not positive definite. */
  private static Corrector iterative(SymmetricMatrix a, Progress progress) {
    int iterations = (int) Math.min(Integer.MAX_VALUE, 200L * a.n());
    Goal goal = new Goal(1e-7, 0, OptionalInt.of(iterations));
    return r -> {
      Space space =
          new ReferenceSpace(new ScaledMatrix(a, Format.FP64, Scaling.JACOBI), Precision.UNIFORM);
      double[] d = new double[r.length];
      try (Progress.Task task = progress.start("true solution", -1)) {
        CgDriver.Result result =
            new CgDriver(CgWorkspace.of(space, Preconditioners.JACOBI, Notices.IGNORED))
                .solve(
                    CgMethod.Stepwise.CLASSICAL,
                    goal,
                    new Rhs(i -> r[i], Vectors.largest(r)),
                    null,
                    (i, residual) -> {
                      task.advance(1);
                      return true;
                    });
        space.read(result.x(), d);
        boolean refuted = result.ending().outcome() == Outcome.NOT_POSITIVE_DEFINITE;
        return refuted ? Vectors.times(Double.NaN, d) : d;
      }
    };
  }
}
