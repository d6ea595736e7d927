package sstep.preconditioner;

import java.util.Optional;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.support.Notices;

/**
 * A symmetric positive definite M that resembles A. It has two parts, either of which may be
 * absent: a diagonal scaling S, which the space folds into its matrix at no cost per step, and an
 * approximate inverse of SAS. {@link Preconditioners} names them.
 */
public interface Preconditioner {
  /** The name in options, descriptors and tables. */
  String label();

  Scaling scaling();

  /** The set-up, in a space that has this scaling. Every rank calls it. */
  Optional<Inverse> prepare(Space space, Notices notices);

  /** Whether {@link #prepare} gives an inverse, for memory estimates. */
  default boolean hasInverse() {
    return true;
  }

  /** About how many bytes it takes at most, for a rank's rows and nonzeros. */
  default double bytes(long n, long nonzeros) {
    return 0;
  }

  /** The same for a matrix with this near-null space, which only multigrid has a use for. */
  default Preconditioner with(NearNullSpace nearNull) {
    return this;
  }
}
