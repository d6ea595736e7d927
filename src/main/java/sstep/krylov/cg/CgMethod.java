package sstep.krylov.cg;

import java.util.function.BiFunction;
import sstep.kernel.Vec;
import sstep.krylov.Ending;
import sstep.krylov.Pause;

/** The CG methods. A new one is a {@link CgIteration}, and a constant here that names it. */
public sealed interface CgMethod {
  /** Sets out from the x and r in the workspace. */
  CgIteration begin(CgWorkspace work, CgControl control);

  /** The most products in a row between reductions: how deep ghost rows may usefully be. */
  int depth();

  /** The vectors that it needs beside x, r and the scratch vector, for memory estimates. */
  int vectors(boolean preconditioned);

  /** The methods that reduce at every step. Each constant is a value of {@code --variant}. */
  enum Stepwise implements CgMethod {
    CLASSICAL(Cg::new, 1, 2),
    SINGLE_REDUCTION(SingleReductionCg::new, 3, 4),
    PIPELINED(PipelinedCg::new, 5, 8);

    @SuppressWarnings("ImmutableEnumChecker") // A constructor.
    private final BiFunction<CgWorkspace, CgControl, CgIteration> body;

    private final int vectors;
    private final int preconditionedVectors;

    Stepwise(
        BiFunction<CgWorkspace, CgControl, CgIteration> body,
        int vectors,
        int preconditionedVectors) {
      this.body = body;
      this.vectors = vectors;
      this.preconditionedVectors = preconditionedVectors;
    }

    @Override
    public CgIteration begin(CgWorkspace work, CgControl control) {
      return body.apply(work, control);
    }

    @Override
    public int depth() {
      return 1;
    }

    @Override
    public int vectors(boolean preconditioned) {
      return preconditioned ? preconditionedVectors : vectors;
    }
  }

  /** s-step CG, which reduces once for a block of steps. Its space has the Gram format. */
  record SStep(BlockSettings blocks) implements CgMethod {
    @Override
    public CgIteration begin(CgWorkspace work, CgControl control) {
      return new SStepCg(work, control, blocks, null);
    }

    @Override
    public int depth() {
      return blocks.s();
    }

    @Override
    public int vectors(boolean preconditioned) {
      return 1
          + (blocks.mayUseOneSequence() ? ResidualWindow.VECTORS : 0)
          + BasisVectors.count(blocks.s() + 1, preconditioned);
    }
  }

  /**
   * s-step CG with {@link Replacement#CARSON_DEMMEL}, for experiments: on two sequences, and
   * without the other replacement.
   *
   * @param longestRow the most nonzeros in a row of A
   * @param b the user's right-hand side
   */
  record CarsonDemmel(SStep plain, int longestRow, Vec b) implements CgMethod {
    @Override
    public CgIteration begin(CgWorkspace work, CgControl control) {
      return new SStepCg(work, control, plain.blocks(), new ResidualGap(work, longestRow, b));
    }

    @Override
    public int depth() {
      return plain.depth();
    }

    @Override
    public int vectors(boolean preconditioned) {
      return plain.vectors(preconditioned) + 2;
    }
  }

  /**
   * Runs from the workspace's x and r as an experiment does: without restarts or checks, until the
   * iterations are used up, the observer ends it, or the residual is about to underflow.
   */
  default Ending runUnchecked(CgWorkspace work, int iterations, CgObserver observer) {
    CgControl control = new CgControl(new UntilUnderflow(work), observer, iterations);
    CgIteration iteration = begin(work, control);
    Pause pause = iteration.proceed();
    while (pause == Pause.RESTART_DUE) {
      iteration.restart();
      pause = iteration.proceed();
    }
    return control.ending(pause, new Diagnosis(work), iteration);
  }
}
