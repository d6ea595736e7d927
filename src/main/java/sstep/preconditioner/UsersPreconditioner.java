package sstep.preconditioner;

import java.util.Optional;
import sstep.kernel.LinearMap;
import sstep.kernel.MappedVectors;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.support.Notices;

/** M⁻¹ as a caller of the Java API gives it, for the caller's own unscaled A. */
public record UsersPreconditioner(LinearMap map) implements Preconditioner {
  @Override
  public String label() {
    return "user";
  }

  @Override
  public Scaling scaling() {
    return Scaling.NONE;
  }

  @Override
  public Optional<Inverse> prepare(Space space, Notices notices) {
    MappedVectors mapped = new MappedVectors(space);
    return Optional.of((r, z) -> mapped.apply(map, r, z));
  }
}
