package sstep.krylov.eigen;

import java.util.List;
import sstep.basis.Block;
import sstep.basis.Recurrence;
import sstep.kernel.Space;
import sstep.kernel.Vec;

/**
 * The operator on which Lanczos runs. Its largest eigenvalues θ are the wanted ones, and it is
 * symmetric in the M inner product. {@code side} is 1 for the bottom of the spectrum, −1 for the
 * top.
 */
sealed interface Transform {
  /** Fills y from its first column, by these steps of the operator. */
  void powers(Recurrence recurrence, List<Vec> y);

  /** Whether it is exact to rounding. An inner solve's errors are too large to amplify. */
  boolean takesBlocks();

  double theta(double lambda);

  /** How far a value may lie from θ and still count as equal, where ‖operator‖ is {@code norm}. */
  double margin(double theta, double norm);

  /** The Lanczos residual at which a Ritz pair should meet the tolerance. */
  double allowed(double theta, double norm);

  /** −side·M⁻¹K/unit. */
  record Direct(Pencil pencil, int side, double tolerance) implements Transform {
    @Override
    public void powers(Recurrence recurrence, List<Vec> y) {
      double c = -side * pencil.sizes().unit();
      Space space = pencil.space();
      if (pencil.mass().isPresent()) {
        for (int j = 0; j + 1 < y.size(); j++) {
          space.multiply(y.get(j), y.get(j + 1));
          pencil.mass().get().solve(y.get(j + 1));
          finishStep(space, 1 / c, recurrence, y, j);
        }
      } else {
        List<Recurrence.Step> steps =
            recurrence.steps().stream()
                .map(s -> new Recurrence.Step(c * s.a(), c * s.b(), c * s.g()))
                .toList();
        space.powers(new Block(new Recurrence(steps), y.size(), 0), y);
      }
    }

    @Override
    public boolean takesBlocks() {
      return pencil.mass().map(Pencil.Mass::isDiagonal).orElse(true);
    }

    @Override
    public double theta(double lambda) {
      return -side * lambda / pencil.sizes().unit();
    }

    @Override
    public double margin(double theta, double norm) {
      return Math.max(tolerance * Math.abs(theta), EigenGoal.FLOOR * norm);
    }

    @Override
    public double allowed(double theta, double norm) {
      return margin(theta, norm);
    }
  }

  /** typical·(side·K + shift·M)⁻¹M. */
  record Inverted(Pencil pencil, int side, double tolerance, double shift, Pencil.Solves solves)
      implements Transform {
    @Override
    public void powers(Recurrence recurrence, List<Vec> y) {
      multiplyByMass(y.get(0), y.get(1));
      solves.solve(y.get(1), y.get(1), false);
      finishStep(pencil.space(), pencil.sizes().typical(), recurrence, y, 0);
    }

    /**
     * One step of inverse iteration, from a guess that is nearly right. A Ritz vector of the
     * inverse still holds traces of the far end of the spectrum, which K magnifies.
     *
     * @param fully whether to solve for the correction, which gains digits however good x is
     */
    void purify(Vec x, double theta, Vec spare, boolean fully) {
      Space space = pencil.space();
      double shifted = pencil.sizes().typical() / theta;
      multiplyByMass(x, spare);
      space.update(fully ? side * (shifted - shift) : shifted, spare, 0, spare);
      if (fully) {
        space.subtractProduct(x, spare);
        solves.solve(spare, spare, false);
        space.update(side, spare, 1, x);
      } else {
        solves.solve(spare, x, true);
      }
    }

    private void multiplyByMass(Vec x, Vec y) {
      pencil.mass().ifPresentOrElse(mass -> mass.multiply(x, y), () -> pencil.space().copy(x, y));
    }

    @Override
    public boolean takesBlocks() {
      return false;
    }

    @Override
    public double theta(double lambda) {
      return pencil.sizes().typical() / (side * lambda + shift);
    }

    /** |dθ/dλ| = θ² in units of the typical value, whose floor penalised rows do not raise. */
    @Override
    public double margin(double theta, double norm) {
      double share = Math.abs(1 - theta * shift / pencil.sizes().typical());
      return Math.abs(theta) * Math.max(tolerance * share, 0.1 * EigenGoal.FLOOR * theta);
    }

    @Override
    public double allowed(double theta, double norm) {
      return Math.max(Math.min(margin(theta, norm), tolerance * theta), 0x1p-50 * norm);
    }
  }

  /** y_{j+1} = (factor·y_{j+1} − a·y_j − b·y_{j−1})/g. */
  private static void finishStep(
      Space space, double factor, Recurrence recurrence, List<Vec> y, int j) {
    Recurrence.Step step = recurrence.step(j);
    space.update(-step.a() / step.g(), y.get(j), factor / step.g(), y.get(j + 1));
    if (step.b() != 0) {
      space.update(-step.b() / step.g(), y.get(j - 1), 1, y.get(j + 1));
    }
  }
}
