package sstep.krylov.eigen;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sstep.factor.Inertia;
import sstep.factor.Ldlt;
import sstep.kernel.Vec;
import sstep.krylov.eigen.Pencil.Product;

/** Builds the {@link Transform} for a spectral map, from what the pencil offers. */
final class Transforms {
  private final Pencil pencil;
  private final Scales scales;
  private final double typical;

  /** Whether M is a stiffness matrix, which may be ill-conditioned but not singular. */
  private final boolean isStiff;

  private final Vec spare;
  private @Nullable Boolean massIsDefinite;

  Transforms(Pencil pencil, double typical, boolean isStiff) {
    this.pencil = pencil;
    this.typical = typical;
    this.isStiff = isStiff;
    scales = pencil.scales();
    spare = pencil.space().vector();
  }

  /** It may cost a factorisation or a solve. Refuses an M that a factor shows to be indefinite. */
  boolean massIsDefinite() {
    if (massIsDefinite == null) {
      boolean allHaveMass = scales.rowsWithMass == scales.dimension();
      if (scales.mass.isDiagonal()) {
        massIsDefinite = allHaveMass;
      } else if (pencil.factors().isEmpty()) {
        massIsDefinite = allHaveMass && pencil.massInverse().isPresent();
      } else {
        Ldlt factor = pencil.factors().get().factorMass();
        if (factor.mostNegativePivot() > Scales.INDEFINITE) {
          throw scales.refusal("its factorisation has a negative pivot");
        }
        double least = isStiff ? Factors.SINGULAR / 10 : 1 / Scales.INFINITE;
        massIsDefinite =
            allHaveMass && factor.inertia().isDefinite() && factor.leastPivot() > least;
      }
    }
    return massIsDefinite;
  }

  /** For a linear map. M must be definite. */
  Transform direct(SpectralMap map) {
    if (pencil.mass().isEmpty()) {
      return new Transform.Plain(pencil, map);
    }
    if (scales.mass.isDiagonal() || pencil.factors().isEmpty()) {
      return new Transform.Weighted(pencil, map, pencil.massInverse().orElseThrow(), spare);
    }
    pencil.factors().get().factorMass();
    return new Transform.Congruent(pencil, map, pencil.factors().get(), spare);
  }

  /** For a reciprocal map whose shift lies outside the spectrum. */
  Optional<Transform> iterative(SpectralMap map) {
    int side = map.scale() > 0 ? 1 : -1;
    boolean surelyDefinite = scales.mass.isDiagonal() && massIsDefinite();
    Optional<Product> product =
        surelyDefinite
            ? pencil.mass()
            : Optional.of(stiffened(side * Math.max(typical, 2 * Math.abs(map.shift()))));
    return pencil
        .iterativeInverse(side, map.shift())
        .map(inverse -> shiftInvert(map, inverse, side, product, false));
  }

  /** For a reciprocal map, whose shift {@code factors} has just factored with this inertia. */
  Transform factored(SpectralMap map, Factors factors, Inertia inertia) {
    if (inertia.isDefinite()) {
      SpectralMap above = new SpectralMap(true, map.shift(), map.scale(), false, map.least());
      return new Transform.Congruent(pencil, above, factors, spare);
    }
    boolean definite = massIsDefinite();
    if (factors.holdsMass()) {
      factors.factor(map.shift());
    }
    if (definite) {
      return shiftInvert(map, factors::solve, 1, pencil.mass(), false);
    }
    int sign = scales.diagonalSign < 0 ? -1 : 1;
    double tau = sign * Math.max(typical, Math.abs(map.shift()));
    Inertia stiffened = factors.inertia(-tau);
    return (sign > 0 ? stiffened.isDefinite() : stiffened.negative() == scales.dimension())
        ? shiftInvert(map, factors::solve, 1, Optional.of(stiffened(tau)), false)
        : shiftInvert(map, factors::solve, 1, pencil.mass(), true);
  }

  private Transform shiftInvert(
      SpectralMap map,
      Product inverse,
      int sign,
      Optional<Product> product,
      boolean isSemidefinite) {
    return new Transform.ShiftInvert(
        pencil, map, inverse, sign * map.scale(), product, isSemidefinite, spare);
  }

  /**
   * M + K/τ. The shifted inverse is symmetric in this inner product as in M's. If M is singular,
   * only this one sees the parts of a vector in M's null space, which would otherwise grow.
   */
  private Product stiffened(double tau) {
    return (x, y) -> {
      pencil.timesMass(x, y);
      pencil.space().multiply(x, spare);
      pencil.space().update(1 / tau, spare, 1, y);
    };
  }
}
