package sstep.krylov.eigen;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import sstep.basis.Block;
import sstep.basis.Recurrence;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.eigen.Pencil.Product;

/** The operator on which Lanczos runs. Its eigenpairs give the pencil's. */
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

  /** The most vectors that are independent in that inner product. */
  default int dimension() {
    return pencil().scales().dimension();
  }

  /** Turns eigenvectors of the operator, for these θ, into those of the pencil. */
  default void toEigenvectors(List<Vec> y, double[] theta) {}

  /** The way back, up to factors: the vectors themselves, or so many new ones. */
  default List<Vec> fromEigenvectors(List<Vec> x, IntFunction<List<Vec>> newVectors) {
    return x;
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

  /**
   * scale·(K − shift·M)⁻¹M.
   *
   * @param factor turns {@code inverse} into scale·(K − shift·M)⁻¹
   * @param isSemidefinite whether the inner product is that of a singular M
   */
  record ShiftInvert(
      Pencil pencil,
      SpectralMap map,
      Product inverse,
      double factor,
      Optional<Product> innerProduct,
      boolean isSemidefinite,
      Vec spare)
      implements Transform {
    @Override
    public void apply(Vec x, Vec y) {
      pencil.timesMass(x, spare);
      inverse.apply(spare, y);
      pencil.space().update(factor, y, 0, y);
    }

    @Override
    public int dimension() {
      return isSemidefinite ? pencil.scales().rowsWithMass : pencil.scales().dimension();
    }

    /** Parts in M's null space have grown unseen. A product removes them. */
    @Override
    public void toEigenvectors(List<Vec> y, double[] theta) {
      for (int j = 0; j < y.size() && isSemidefinite; j++) {
        apply(y.get(j), y.get(j));
        pencil.space().update(1 / theta[j], y.get(j), 0, y.get(j));
      }
    }
  }

  /**
   * scale·F⁻¹MF⁻ᵀ where K − shift·M = FFᵀ, or for a linear map F⁻¹KF⁻ᵀ/scale where M = FFᵀ. It is
   * symmetric as it stands, and a singular M only adds zeros. Its eigenvectors are Fᵀx.
   */
  record Congruent(Pencil pencil, SpectralMap map, Factors factors, Vec spare)
      implements Transform {
    @Override
    public void apply(Vec x, Vec y) {
      factors.solveUpper(List.of(x), List.of(spare));
      if (map.inverts()) {
        pencil.timesMass(spare, y);
      } else {
        pencil.space().multiply(spare, y);
      }
      factors.solveLower(List.of(y), List.of(y));
      pencil.space().update(map.inverts() ? map.scale() : 1 / map.scale(), y, 0, y);
    }

    @Override
    public Optional<Product> innerProduct() {
      return Optional.empty();
    }

    @Override
    public double weight(int globalRow) {
      return pencil.scales().isEmpty(globalRow) ? 0 : 1;
    }

    @Override
    public void toEigenvectors(List<Vec> y, double[] theta) {
      factors.solveUpper(y, y);
      for (int j = 0; j < y.size() && map.inverts(); j++) {
        pencil.space().update(Math.sqrt(map.scale() / theta[j]), y.get(j), 0, y.get(j));
      }
    }

    /** Fᵀx is a multiple of F⁻¹Mx. */
    @Override
    public List<Vec> fromEigenvectors(List<Vec> x, IntFunction<List<Vec>> newVectors) {
      List<Vec> y = newVectors.apply(x.size());
      for (int j = 0; j < x.size(); j++) {
        pencil.timesMass(x.get(j), y.get(j));
        pencil.space().update(map.inverts() ? Math.sqrt(map.scale()) : 1, y.get(j), 0, y.get(j));
      }
      factors.solveLower(y, y);
      return y;
    }
  }
}
