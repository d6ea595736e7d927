package sstep.analysis;

import java.util.ArrayList;
import java.util.List;
import sstep.basis.Block;
import sstep.kernel.Columns;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.BlockBasis;
import sstep.krylov.Iterate;
import sstep.krylov.cg.CgObserver;
import sstep.krylov.lanczos.LanczosObserver;
import sstep.precision.Gram;

/** What a run computed, kept with its own bits: coefficients, vectors and, if asked, bases. */
public final class Trace {
  private final Space space;
  private final Vec scratch;
  private final Extent extent;
  private final List<Double> alpha = new ArrayList<>();
  private final List<Double> beta = new ArrayList<>();
  private final List<double[]> vectors = new ArrayList<>();
  private final List<double[]> iterates = new ArrayList<>();
  private final List<KeptBlock> blocks = new ArrayList<>();
  private int stepsBeforeRestart = Integer.MAX_VALUE;

  /**
   * How much to keep. The coefficients are always kept.
   *
   * @param vectorSteps the number of steps whose Lanczos vectors or residuals are kept
   * @param everything also the iterates and the blocks
   */
  public record Extent(int vectorSteps, boolean everything) {}

  /** One block: its shape and B, Y, Z = M⁻¹Y if there is an M, G, and its first step. */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
  public record KeptBlock(
      Block block, double[][] columns, double[][] images, Gram gram, int firstStep) {}

  /** {@code first} is v₁, or r₀ in the space's system. */
  public Trace(Space space, Vec first, Extent extent) {
    this.space = space;
    this.extent = extent;
    scratch = space.vector();
    if (extent.vectorSteps > 0) {
      vectors.add(read(to -> space.update(1, first, 0, to)));
    }
  }

  /** An observer that keeps each step, and then passes it on. */
  public LanczosObserver beforeLanczos(LanczosObserver next) {
    return new LanczosObserver() {
      @Override
      public void block(BlockBasis basis) {
        keep(basis);
        next.block(basis);
      }

      @Override
      public boolean step(LanczosObserver.Step step) {
        alpha.add(step.alpha());
        beta.add(step.beta());
        if (step.next() != null && alpha.size() <= extent.vectorSteps) {
          vectors.add(read(step.next()));
        }
        return next.step(step);
      }
    };
  }

  /** Likewise for CG. */
  public CgObserver beforeCg(CgObserver next) {
    return new CgObserver() {
      @Override
      public void block(BlockBasis basis, boolean fromOneVector) {
        if (fromOneVector && !alpha.isEmpty()) {
          stepsBeforeRestart = Math.min(stepsBeforeRestart, alpha.size());
        }
        keep(basis);
        next.block(basis, fromOneVector);
      }

      @Override
      public boolean step(CgObserver.Step step) {
        alpha.add(step.alpha());
        beta.add(step.beta());
        // Each starts afresh, so that both see the same x under stochastic rounding.
        return space.arithmetic().aside(() -> keepVectors(step))
            && space.arithmetic().aside(() -> next.step(step));
      }

      private boolean keepVectors(CgObserver.Step step) {
        if (alpha.size() <= extent.vectorSteps) {
          vectors.add(read(step.r()));
        }
        if (extent.everything) {
          iterates.add(
              read(
                  to -> {
                    step.x().into(to);
                    space.scale(to, to);
                  }));
        }
        return true;
      }
    };
  }

  public double[] alpha() {
    return alpha.stream().mapToDouble(x -> x).toArray();
  }

  /** One for each step, as in the history: for Lanczos, β_{i+1} at step i. */
  public double[] beta() {
    return beta.stream().mapToDouble(x -> x).toArray();
  }

  /** v₁, v₂, …, or the updated residuals r₀, r₁, … of the space's system. */
  public List<double[]> vectors() {
    return vectors;
  }

  /** x₁, x₂, … of the user's system. */
  public List<double[]> iterates() {
    return iterates;
  }

  public List<KeptBlock> blocks() {
    return blocks;
  }

  /** The steps before CG first set p = r again, which ends its Krylov sequence. */
  int stepsBeforeRestart() {
    return Math.min(stepsBeforeRestart, alpha.size());
  }

  private void keep(BlockBasis basis) {
    if (extent.everything) {
      double[][] images = basis.z().equals(basis.y()) ? new double[0][] : read(basis.z());
      blocks.add(
          new KeptBlock(basis.block(), read(basis.y()), images, basis.gram(), alpha.size() + 1));
    }
  }

  private double[][] read(Columns basis) {
    double[][] columns = new double[basis.size()][space.n()];
    for (int j = 0; j < columns.length; j++) {
      space.read(basis.get(j), columns[j]);
    }
    return columns;
  }

  private double[] read(Iterate vector) {
    double[] entries = new double[space.n()];
    vector.into(scratch);
    space.read(scratch, entries);
    return entries;
  }
}
