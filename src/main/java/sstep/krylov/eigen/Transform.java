package sstep.krylov.eigen;

import java.util.List;
import java.util.Optional;
import sstep.basis.Block;
import sstep.basis.Recurrence;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.eigen.Pencil.Product;

/** The operator on which Lanczos runs. It has the pencil's eigenvectors, and other eigenvalues. */
interface Transform {
  Pencil pencil();

  SpectralMap map();

  /** y = Cx, for the operator C. */
  void apply(Vec x, Vec y);

  /** The matrix of the inner product in which it is symmetric, unless that is the identity. */
  default Optional<Product> innerProduct() {
    return pencil().mass();
  }

  /** Whether it is exact to rounding and cheap. A block amplifies errors, and wastes products. */
  default boolean takesBlocks() {
    return false;
  }

  /** The size of a random vector's entry. */
  default double weight(int globalRow) {
    return pencil().scales().weight(globalRow);
  }

  /** Fills y from its first column, by y_{j+1} = ((C − a)·y_j − b·y_{j−1})/g. */
  default void powers(Recurrence recurrence, List<Vec> y) {
    Space space = pencil().space();
    for (int j = 0; j + 1 < y.size(); j++) {
      Recurrence.Step step = recurrence.step(j);
      apply(y.get(j), y.get(j + 1));
      space.update(-step.a() / step.g(), y.get(j), 1 / step.g(), y.get(j + 1));
      if (step.b() != 0) {
        space.update(-step.b() / step.g(), y.get(j - 1), 1, y.get(j + 1));
      }
    }
  }

  /** K/scale, through the space's matrix powers kernel. */
  record Plain(Pencil pencil, SpectralMap map) implements Transform {
    @Override
    public void apply(Vec x, Vec y) {
      powers(new Recurrence(List.of(new Recurrence.Step(0, 0, 1))), List.of(x, y));
    }

    @Override
    public void powers(Recurrence recurrence, List<Vec> y) {
      double c = map.scale();
      List<Recurrence.Step> steps =
          recurrence.steps().stream()
              .map(s -> new Recurrence.Step(c * s.a(), c * s.b(), c * s.g()))
              .toList();
      pencil.space().forBasis().powers(new Block(new Recurrence(steps), y.size(), 0), y);
    }

    @Override
    public boolean takesBlocks() {
      return true;
    }
  }

  /** M⁻¹K/scale. */
  record Weighted(Pencil pencil, SpectralMap map, Product massInverse, Vec spare)
      implements Transform {
    @Override
    public void apply(Vec x, Vec y) {
      pencil.space().multiply(x, spare);
      pencil.space().update(1 / map.scale(), spare, 0, spare);
      massInverse.apply(spare, y);
    }

    @Override
    public boolean takesBlocks() {
      return pencil.scales().mass.isDiagonal();
    }
  }

  /** scale·(K − shift·M)⁻¹M, where {@code inverse} has the sign of the scale. */
  record ShiftInvert(Pencil pencil, SpectralMap map, Product inverse, Vec spare)
      implements Transform {
    @Override
    public void apply(Vec x, Vec y) {
      pencil.mass().ifPresent(mass -> mass.apply(x, spare));
      inverse.apply(pencil.mass().isPresent() ? spare : x, y);
      pencil.space().update(Math.abs(map.scale()), y, 0, y);
    }
  }
}
