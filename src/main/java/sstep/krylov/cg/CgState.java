package sstep.krylov.cg;

import sstep.basis.Block;
import sstep.krylov.Coordinates;

/**
 * CG within one block: the paper's primed x, r and p, which are coordinates in the block's basis.
 *
 * @param square r′ᵀGr′
 * @param curvature p′ᵀGBp′ of the step that led here, whose coefficients were alpha and beta
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
record CgState(
    double[] x,
    double[] r,
    double[] p,
    double square,
    double curvature,
    double alpha,
    double beta) {
  /** x′ = 0, and p′ and r′ pick the first column of each part. */
  static CgState first(Coordinates in, Block block) {
    double[] r = block.unit(block.right() > 0 ? block.left() : 0);
    return new CgState(new double[block.columns()], r, block.unit(0), in.inner(r, r), 1, 0, 0);
  }

  /** One step. It needs no vector of length n, and no communication. */
  CgState next(Coordinates in, Block block) {
    double[] bp = block.times(p, in.arithmetic());
    double pGBp = in.inner(p, bp);
    double a = in.arithmetic().divide(square, pGBp); // α = r′ᵀGr′ / p′ᵀGBp′
    double[] nextX = in.plus(x, a, p); // x′ += αp′
    double[] nextR = in.plus(r, -a, bp); // r′ −= αBp′
    double rGr = in.inner(nextR, nextR);
    double b = in.arithmetic().divide(rGr, square); // β = new r′ᵀGr′ / old
    double[] nextP = in.plus(nextR, b, p); // p′ = r′ + βp′
    return new CgState(nextX, nextR, nextP, rGr, pGBp, a, b);
  }

  boolean isFinite() {
    return Double.isFinite(curvature) && Double.isFinite(alpha) && Double.isFinite(beta);
  }
}
