package sstep.preconditioner;

import java.util.Optional;
import java.util.OptionalDouble;
import sstep.kernel.Vec;
import sstep.preconditioner.multigrid.Levels;

/** M⁻¹, set up for one space. */
@FunctionalInterface
public interface Inverse {
  /** z = M⁻¹r; they are different vectors. */
  void apply(Vec r, Vec z);

  /** An upper bound on the spectrum of M⁻¹A, if one is known; otherwise CG estimates it. */
  default OptionalDouble bound() {
    return OptionalDouble.empty();
  }

  /** The same preconditioner for a matrix with new values, if it can keep part of its set-up. */
  default Optional<Preconditioner> forNewValues() {
    return Optional.empty();
  }

  /** Multigrid's hierarchy, to show to the user. */
  default Optional<Levels> levels() {
    return Optional.empty();
  }
}
