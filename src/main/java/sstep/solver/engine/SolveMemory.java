package sstep.solver.engine;

import sstep.control.CgDriver;
import sstep.kernel.Operator;
import sstep.kernel.Slice;
import sstep.kernel.fast.FastSpace;
import sstep.matrix.MatrixSource;
import sstep.support.Memory;

/** Refuses a solve that cannot fit the heap. */
public final class SolveMemory {
  private SolveMemory() {}

  /** Before the rows are dealt out, which is taken to be even. */
  public static void require(MatrixSource whole, int ranks, SolveSettings settings) {
    Memory.require(
        whole.heldBytes() + bytes(whole.n() / ranks, whole.estimatedNonzeros() / ranks, settings),
        (ranks > 1 ? "each rank of " : "") + describe(whole.n(), settings));
  }

  /**
   * For this rank's rows.
   *
   * @param further the right-hand sides, guesses and solutions beyond the first of each
   */
  public static void require(Operator operator, SolveSettings settings, int further) {
    double bytes = bytes(operator.ownedRows(), 0, settings);
    String what = describe(operator.globalRows(), settings);
    if (operator instanceof Slice slice) {
      MatrixSource local = slice.local();
      bytes = local.heldBytes() + bytes(local.n(), local.estimatedNonzeros(), settings);
      if (slice.communicator().size() > 1) {
        what =
            "a rank with %s own rows and %s ghosts, in %s,"
                .formatted(slice.ownedRows(), local.n() - slice.ownedRows(), what);
      }
    }
    Memory.require(
        bytes + (double) further * Double.BYTES * operator.ownedRows(),
        further > 0 ? "with all its right-hand sides, " + what : what);
  }

  private static double bytes(int n, long nonzeros, SolveSettings settings) {
    int ofMethod = settings.method().vectors(settings.preconditioner().hasInverse());
    int returned = 1;
    return settings.preconditioner().bytes(n, nonzeros)
        + FastSpace.bytes(n, nonzeros, CgDriver.VECTORS + ofMethod + returned);
  }

  private static String describe(int n, SolveSettings settings) {
    return "a solve with %s rows%s%s"
        .formatted(
            n,
            settings.preconditioner().hasInverse() ? ", " + settings.preconditioner().label() : "",
            settings.variant().isSStep() ? " and s = " + settings.blocks().s() : "");
  }
}
