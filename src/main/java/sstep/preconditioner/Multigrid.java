package sstep.preconditioner;

import java.util.Optional;
import java.util.OptionalDouble;
import sstep.kernel.OwnRows;
import sstep.kernel.OwnRows.ArrayMap;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.preconditioner.multigrid.Grid;
import sstep.preconditioner.multigrid.Hierarchy;
import sstep.preconditioner.sparse.OwnBlock;
import sstep.support.Notices;
import sstep.support.Numbers;

/** Algebraic multigrid by smoothed aggregation, of each rank's own rows. */
public record Multigrid(NearNullSpace nearNull) implements Preconditioner {
  /** A cycle never overshoots, so 1 bounds M⁻¹A, but for the rounding of its entries to fp32. */
  private static final double BOUND = 1.001;

  /** A pivot below minus this is more than rounding error. */
  private static final double INDEFINITE = 1e-9;

  @Override
  public String label() {
    return "amg";
  }

  @Override
  public Scaling scaling() {
    return Scaling.JACOBI;
  }

  @Override
  public Preconditioner with(NearNullSpace other) {
    return new Multigrid(other);
  }

  /** The set-up's peak on the model problems, with a margin. */
  @Override
  public double bytes(long n, long nonzeros) {
    return (100.0 + 16.0 * nearNull.count()) * (double) n + 50.0 * (double) nonzeros;
  }

  @Override
  public Optional<Inverse> prepare(Space space, Notices notices) {
    nearNull.requireRows(space.n());
    OwnRows own = space.ownRows();
    ArrayMap map = (r, rAt, z, zAt) -> {};
    double least = 1;
    if (own.count() > 0) {
      OwnBlock block = new OwnBlock(own, nearNull.blockSize());
      Hierarchy hierarchy = new Hierarchy(() -> finest(own, block), own.workers());
      least = hierarchy.leastPivot();
      map = block.inSpace(hierarchy);
    }
    double negative = own.largest(-least);
    if (negative > INDEFINITE) {
      notices.notice(
          "amg: a coarse level has the pivot %s, so the matrix is not positive definite; the cycle leaves that direction out"
              .formatted(Numbers.brief(-negative)));
    }
    boolean whole = own.slice().communicator().size() == 1 && negative <= INDEFINITE;
    return Optional.of(
        new Cycle(own.access(), map, whole ? OptionalDouble.of(BOUND) : OptionalDouble.empty()));
  }

  /** SAS has the near-null vectors S⁻¹b. They are brought to about 1, whatever A's units. */
  private Grid finest(OwnRows own, OwnBlock block) {
    int count = nearNull.count();
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int row = 0; row < own.count(); row++) {
      least = block.scale(row) < least ? block.scale(row) : least;
      most = block.scale(row) > most ? block.scale(row) : most;
    }
    double middle = Math.sqrt(least) * Math.sqrt(most);
    double[] modes = new double[Math.multiplyExact(block.rows(), count)];
    for (int row = 0; row < own.count(); row++) {
      int users = own.slice().numbering().userRow(own.slice().firstRow() + row);
      double factor = middle / block.scale(row);
      for (int k = 0; k < count; k++) {
        modes[block.indexOf(row) * count + k] = factor * nearNull.at(users, k);
      }
    }
    int tile = nearNull.blockSize() % 3 == 0 && count % 3 == 0 ? 3 : 1;
    return new Grid(block.matrix(tile), nearNull.blockSize(), count, modes);
  }

  private record Cycle(OwnRows.Access access, ArrayMap map, OptionalDouble bound)
      implements Inverse {
    @Override
    public void apply(Vec r, Vec z) {
      access.apply(map, r, z);
    }
  }
}
