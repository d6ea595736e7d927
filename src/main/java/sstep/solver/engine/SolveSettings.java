package sstep.solver.engine;

import java.util.Optional;
import sstep.basis.StandardBasis;
import sstep.control.Goal;
import sstep.krylov.cg.BlockSettings;
import sstep.krylov.cg.CgMethod;
import sstep.krylov.cg.Scheme;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.support.InputException;

/**
 * The settings of a solve.
 *
 * @param blocks only the s-step variants use them
 * @param estimatesInterval whether the set-up finds the interval of the basis, by Lanczos
 */
public record SolveSettings(
    CgVariant variant,
    BlockSettings blocks,
    boolean estimatesInterval,
    Preconditioner preconditioner,
    Goal goal,
    int threads) {
  private static final int MOST_THREADS = 1024;

  public SolveSettings {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InputException("threads must be from 1 to " + MOST_THREADS + ", not " + threads);
    }
  }

  public static SolveSettings defaults() {
    return new SolveSettings(
        CgVariant.MIXED,
        new BlockSettings(
            BlockSettings.LEAST_USEFUL_S,
            StandardBasis.SCALED_CHEBYSHEV,
            Optional.empty(),
            true,
            true,
            Scheme.AUTO),
        false,
        Preconditioners.JACOBI,
        Goal.DEFAULT,
        Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()));
  }

  /**
   * For a stored matrix. A caller that names the variant, s, basis, scheme or interval is studying
   * the method, and its interval is that of the scaled matrix, so it keeps Jacobi.
   */
  public static Preconditioner defaultPreconditioner(boolean namesMethod) {
    return namesMethod ? Preconditioners.JACOBI : Preconditioners.AUTO;
  }

  public CgMethod method() {
    return variant.method(blocks);
  }

  public SolveSettings with(CgVariant other, BlockSettings otherBlocks, boolean estimates) {
    return new SolveSettings(other, otherBlocks, estimates, preconditioner, goal, threads);
  }

  public SolveSettings with(Preconditioner other, Goal otherGoal) {
    return new SolveSettings(variant, blocks, estimatesInterval, other, otherGoal, threads);
  }

  public SolveSettings withThreads(int count) {
    return new SolveSettings(variant, blocks, estimatesInterval, preconditioner, goal, count);
  }
}
