package sstep.preconditioner.multigrid;

import java.util.Arrays;
import java.util.List;
import sstep.kernel.OwnRows.ArrayMap;
import sstep.kernel.Workers;
import sstep.kernel.distributed.Messages;
import sstep.kernel.distributed.NodeHalo;
import sstep.preconditioner.sparse.Cuts;
import sstep.preconditioner.sparse.Strip;
import sstep.preconditioner.sparse.SweepOrder;

/** A level of the V-cycle: a forward sweep, the coarse correction, and a backward sweep. */
final class Level implements ArrayMap, CoarseSolver {
  private final Smoother smoother;
  private final CoarseSolver next;
  private final Workers workers;
  private final double[] x;
  private final double[] coarseR;

  /** All that the cycle keeps of a grid. */
  record Smoother(
      SweepOrder order,
      List<Strip> strips,
      NodeHalo halo,
      Messages messages,
      boolean shared,
      int block,
      int length,
      int coarseLength) {
    /** For a next level with so many unknowns here, those of ghosts included. */
    static Smoother of(Grid grid, SweepOrder order, List<Strip> strips, int coarseLength) {
      return new Smoother(
          order,
          strips,
          grid.halo,
          new Messages(grid.nodes.network()),
          grid.isShared(),
          grid.block,
          grid.nodes.known() * grid.block,
          coarseLength);
    }
  }

  Level(Smoother smoother, CoarseSolver next, Workers workers) {
    this.smoother = smoother;
    this.next = next;
    this.workers = workers;
    x = new double[smoother.length];
    coarseR = new double[smoother.coarseLength];
  }

  /** The cycle from this level down. Its ghosts of x travel with the next level's messages. */
  @Override
  public void apply(double[] r, int rAt, double[] z, int zAt) {
    List<Strip> strips = smoother.strips;
    smoother.order.forward((strip, part) -> strips.get(strip).forward(r, rAt, x));
    restrict();
    smoother.halo.fetch(x, smoother.block, smoother.messages);
    double[] e = next.solve(coarseR, smoother.messages);
    smoother.order.backward((strip, part) -> strips.get(strip).backward(e, x, z, zAt));
  }

  /** Sums the strips' shares, in their order. */
  private void restrict() {
    Cuts cuts = Cuts.of(coarseR.length, coarseR.length);
    workers.forEach(
        cuts.count(),
        (k, part) -> {
          Arrays.fill(coarseR, cuts.from(k), cuts.to(k), 0);
          for (Strip strip : smoother.strips) {
            strip.addShare(cuts.from(k), cuts.to(k), coarseR);
          }
        });
  }

  @Override
  public double[] solve(double[] r, Messages waiting) {
    smoother.halo.accumulate(r, smoother.block, waiting);
    waiting.exchange();
    apply(r, 0, x, 0);
    smoother.halo.fetch(x, smoother.block, waiting);
    waiting.exchange();
    return x;
  }

  @Override
  public int exchanges() {
    return smoother.shared ? 2 + next.exchanges() : 0;
  }
}
