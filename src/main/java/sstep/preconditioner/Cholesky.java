package sstep.preconditioner;

import java.util.Optional;
import sstep.factor.Ldlt;
import sstep.factor.SymbolicFactor;
import sstep.kernel.OwnRows;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.kernel.fast.FastSpace;
import sstep.matrix.SymmetricMatrix;
import sstep.support.InputException;
import sstep.support.Memory;
import sstep.support.Notices;
import sstep.support.Numbers;

/**
 * The complete sparse factorisation LDLᵀ, in fp64 and in one process.
 *
 * @param analysis of an earlier matrix; it is used again if its pattern covers the new one
 */
public record Cholesky(Optional<SymbolicFactor> analysis) implements Preconditioner {
  /** Those of a refinement by s-step CG with the default s. */
  private static final int VECTORS = 16;

  @Override
  public String label() {
    return "cholesky";
  }

  @Override
  public Scaling scaling() {
    return Scaling.JACOBI;
  }

  /** The matrix and its ordering. The factor's own size is known only after that. */
  @Override
  public double bytes(long n, long nonzeros) {
    return SymmetricMatrix.bytes(n, nonzeros) + 140.0 * (double) n + 12.0 * (double) nonzeros;
  }

  /** The bytes that a solve holds in all with this factor. */
  static double bytes(SymmetricMatrix a, SymbolicFactor analysis) {
    return a.heldBytes() + FastSpace.bytes(a.n(), a.nonzeros(), VECTORS) + analysis.bytes();
  }

  /** Refuses several ranks. */
  public static void requireOneProcess(int ranks) {
    if (ranks > 1) {
      throw new InputException(
          "cholesky factors the whole matrix in one process; run without MPI, where it uses every core, or use amg on these %s ranks"
              .formatted(ranks));
    }
  }

  @Override
  public Optional<Inverse> prepare(Space space, Notices notices) {
    OwnRows own = space.ownRows();
    requireOneProcess(own.slice().communicator().size());
    if (space.precision().preconditioner().isPresent()) {
      throw new InputException(
          "cholesky works in fp64 alone; leave out the preconditioner's precision, or use ic or amg");
    }
    SymmetricMatrix a = own.slice().local().load();
    SymbolicFactor symbolic =
        analysis
            .filter(known -> known.covers(a))
            .orElseGet(
                () ->
                    space instanceof ReferenceSpace
                        ? SymbolicFactor.portable(a)
                        : SymbolicFactor.of(a));
    Memory.require(
        bytes(a, symbolic),
        "cholesky, whose factor has %s entries where amg would need far fewer,"
            .formatted(Numbers.brief((double) symbolic.entries())));
    Ldlt factor = symbolic.factor(a, own.workers());
    CholeskyInverse inverse = new CholeskyInverse(symbolic, factor, own);
    if (inverse.isIndefinite()) {
      notices.notice(
          "cholesky: the matrix is not positive definite, for %s of its eigenvalues are negative"
              .formatted(factor.inertia().negative()));
    } else if (factor.inertia().zero() > 0) {
      notices.notice(
          "cholesky: the matrix is singular to rounding, so %s of its pivots were set aside"
              .formatted(factor.inertia().zero()));
    }
    return Optional.of(inverse);
  }
}
