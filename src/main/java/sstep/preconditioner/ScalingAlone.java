package sstep.preconditioner;

import java.util.Optional;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.support.Names;
import sstep.support.Notices;

/** Jacobi, or none. CG then runs without M, so the paper's theory applies to SAS as it stands. */
record ScalingAlone(Scaling scaling) implements Preconditioner {
  @Override
  public String label() {
    return Names.of(scaling);
  }

  @Override
  public Optional<Inverse> prepare(Space space, Notices notices) {
    return Optional.empty();
  }

  @Override
  public boolean hasInverse() {
    return false;
  }
}
