package sstep.preconditioner;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import sstep.kernel.OwnRows;
import sstep.kernel.OwnRows.ArrayMap;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.precision.Arithmetic;
import sstep.preconditioner.multigrid.Grid;
import sstep.preconditioner.multigrid.Hierarchy;
import sstep.preconditioner.multigrid.Levels;
import sstep.preconditioner.sparse.OwnBlock;
import sstep.preconditioner.sparse.Strip;
import sstep.support.Notices;
import sstep.support.Numbers;

/**
 * Algebraic multigrid by smoothed aggregation, in one hierarchy across the ranks.
 *
 * @param earlier each level's aggregates for a matrix before this one, or none
 */
public record Multigrid(NearNullSpace nearNull, List<int[]> earlier) implements Preconditioner {
  /** A cycle never overshoots, so 1 bounds M⁻¹A, but for the rounding of its entries to fp32. */
  private static final double BOUND = 1.001;

  /** A pivot below minus this is more than rounding error. */
  private static final double INDEFINITE = 1e-9;

  public Multigrid(NearNullSpace nearNull) {
    this(nearNull, List.of());
  }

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
    boolean alone = own.slice().communicator().size() == 1;
    NearNullSpace modes = alone ? nearNull.orderedLike(own.slice().local(), notices) : nearNull;
    OwnBlock block = OwnBlock.withGhosts(own, modes.nodes());
    Optional<Arithmetic> arithmetic = Strip.statedArithmetic(space);
    Hierarchy hierarchy =
        new Hierarchy(() -> finest(own, block, modes), earlier, arithmetic, own.workers());
    double negative = own.largest(-hierarchy.leastPivot());
    if (negative > INDEFINITE) {
      notices.notice(
          "amg: a coarse level has the pivot %s, so the matrix is not positive definite; the cycle leaves that direction out"
              .formatted(Numbers.brief(-negative)));
    }
    boolean bounded = negative <= INDEFINITE && arithmetic.isEmpty();
    return Optional.of(
        new Cycle(
            own.access(),
            block.inSpace(hierarchy.cycle()),
            bounded ? OptionalDouble.of(BOUND) : OptionalDouble.empty(),
            Optional.of(hierarchy.levels().withFinestRows(space.n())),
            Optional.of(new Multigrid(modes, alone ? hierarchy.aggregates() : List.of()))));
  }

  /** SAS has the near-null vectors S⁻¹b. They are brought to about 1, whatever A's units. */
  private static Grid finest(OwnRows own, OwnBlock block, NearNullSpace nearNull) {
    int count = nearNull.count();
    double[] extremes = {Double.NEGATIVE_INFINITY, 0};
    for (int row = 0; row < own.count(); row++) {
      extremes[0] = -block.scale(row) > extremes[0] ? -block.scale(row) : extremes[0];
      extremes[1] = block.scale(row) > extremes[1] ? block.scale(row) : extremes[1];
    }
    block.nodes().network().max(extremes);
    double middle = Math.sqrt(-extremes[0]) * Math.sqrt(extremes[1]);
    double[] modes =
        new double[Math.multiplyExact(block.nodes().known(), nearNull.blockSize() * count)];
    for (int row = 0; row < own.count(); row++) {
      int users = block.userRow(row);
      double factor = middle / block.scale(row);
      for (int k = 0; k < count; k++) {
        modes[block.indexOf(row) * count + k] = factor * nearNull.at(users, k);
      }
    }
    int tile = nearNull.blockSize() % 3 == 0 && count % 3 == 0 ? 3 : 1;
    return new Grid(block.matrix(tile), nearNull.blockSize(), count, modes, block.nodes());
  }

  private record Cycle(
      OwnRows.Access access,
      ArrayMap map,
      OptionalDouble bound,
      Optional<Levels> levels,
      Optional<Preconditioner> forNewValues)
      implements Inverse {
    @Override
    public void apply(Vec r, Vec z) {
      access.apply(map, r, z);
    }
  }
}
