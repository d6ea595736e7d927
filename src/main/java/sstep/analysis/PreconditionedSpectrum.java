package sstep.analysis;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import sstep.basis.Interval;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.cg.CgWorkspace;
import sstep.krylov.cg.SpectrumEstimate;
import sstep.preconditioner.Inverse;
import sstep.support.Memory;

/** The spectrum of M⁻¹A, in a workspace that is in fp64 and has an M. */
public final class PreconditionedSpectrum {
  private PreconditionedSpectrum() {}

  /** That of LᵀAL, where M⁻¹ = LLᵀ; an estimate if the matrix is too large for that. */
  public static Spectrum of(CgWorkspace work) {
    Space space = work.space();
    int n = space.n();
    if (n > Spectrum.DENSE_LIMIT) {
      return estimate(work);
    }
    Memory.require(4.0 * Double.BYTES * n * n, "the spectrum of the preconditioned matrix");
    DMatrixRMaj factor = new DMatrixRMaj(n, n);
    CommonOps_DDRM.setIdentity(factor);
    mapRows(space, work.inverse().orElseThrow(), factor);
    if (!new CholeskyDecompositionInner_DDRM(false).decompose(factor)) {
      return estimate(work);
    }
    DMatrixRMaj image = factor.copy();
    mapRows(space, space::multiply, image);
    double[] values = Dense.eigenvalues(CommonOps_DDRM.multTransB(factor, image, null));
    return Spectrum.whole(values, Spectrum.noise(n, Vectors.largest(values)));
  }

  /** The ends alone, from the Lanczos process within preconditioned CG. */
  public static Spectrum estimate(CgWorkspace work) {
    SpectrumEstimate estimate = SpectrumEstimate.of(work);
    Interval ritz = estimate.ritz();
    return new Spectrum(
        new double[0], ritz, estimate.safe(), Spectrum.noise(work.space().n(), ritz.magnitude()));
  }

  private static void mapRows(Space space, Inverse map, DMatrixRMaj matrix) {
    int n = space.n();
    Vec in = space.vector();
    Vec out = space.vector();
    double[] row = new double[n];
    for (int i = 0; i < n; i++) {
      System.arraycopy(matrix.data, i * n, row, 0, n);
      space.write(row, in);
      map.apply(in, out);
      space.read(out, row);
      System.arraycopy(row, 0, matrix.data, i * n, n);
    }
  }
}
