package sstep.preconditioner;

import java.util.Optional;
import sstep.kernel.OwnRows;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.preconditioner.sparse.IncompleteFactor;
import sstep.preconditioner.sparse.OwnBlock;
import sstep.preconditioner.sparse.Strip;
import sstep.support.Notices;
import sstep.support.Numbers;

/** Incomplete Cholesky without fill, of each rank's own rows. */
record IncompleteCholesky() implements Preconditioner {
  @Override
  public String label() {
    return "ic";
  }

  @Override
  public Scaling scaling() {
    return Scaling.JACOBI;
  }

  /** The set-up's peak: the scaled matrix, its two triangles in fp64, and those again in fp32. */
  @Override
  public double bytes(long n, long nonzeros) {
    return 40.0 * (double) n + 36.0 * (double) nonzeros;
  }

  @Override
  public Optional<Inverse> prepare(Space space, Notices notices) {
    OwnRows own = space.ownRows();
    IncompleteFactor factor =
        new IncompleteFactor(
            OwnBlock.diagonal(own).matrix(1), Strip.statedArithmetic(space), own.workers());
    double shift = own.largest(factor.shift());
    if (Double.isInfinite(shift)) {
      notices.notice(
          "ic: no shift gives positive pivots, so the matrix is not positive definite; Jacobi is used instead");
    } else if (shift > 0) {
      notices.notice(
          "ic: a pivot was not positive, so the factor is that of the matrix with its diagonal times 1 + %s; the system itself is unchanged"
              .formatted(Numbers.exact(shift)));
    }
    OwnRows.Access access = own.access();
    return Optional.of((r, z) -> access.apply(factor, r, z));
  }
}
