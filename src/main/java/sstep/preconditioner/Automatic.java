package sstep.preconditioner;

import java.util.Optional;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.support.Notices;

/**
 * Leaves the choice to the solver, which goes by {@link SolveCosts}. By itself it is Jacobi's
 * scaling, with which that choice begins.
 *
 * @param nearNull for multigrid, should that be chosen
 */
public record Automatic(NearNullSpace nearNull) implements Preconditioner {
  @Override
  public String label() {
    return "auto";
  }

  @Override
  public Scaling scaling() {
    return Scaling.JACOBI;
  }

  @Override
  public boolean hasInverse() {
    return false;
  }

  @Override
  public Preconditioner with(NearNullSpace other) {
    return new Automatic(other);
  }

  @Override
  public Optional<Inverse> prepare(Space space, Notices notices) {
    return Optional.empty();
  }
}
