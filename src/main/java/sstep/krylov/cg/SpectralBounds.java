package sstep.krylov.cg;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import sstep.kernel.RandomEntries;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.preconditioner.Inverse;

/**
 * The upper ends of two spectra. They set the scale of rounding errors, and the first basis.
 *
 * @param ofA that of A
 * @param preconditioned that of M⁻¹A
 * @param proven whether the latter is a true bound; an estimate may be too low
 */
public record SpectralBounds(double ofA, double preconditioned, boolean proven) {
  /** The first block corrects an estimate with Ritz values, so it need only be the right size. */
  private static final int POWER_STEPS = 4;

  /** The power method comes from below, so its estimate is raised by this factor. */
  public static final double MARGIN = 1.25;

  private static final long SEED = 0xB0D;

  /** From the entries where they give one, and otherwise estimated. It overwrites v and w. */
  static SpectralBounds of(Space space, @Nullable Inverse inverse, Vec v, Vec w) {
    OptionalDouble gershgorin = space.facts().gershgorin();
    double ofA = gershgorin.orElseGet(() -> estimate(space, space::copy, v, w));
    if (inverse == null) {
      return new SpectralBounds(ofA, ofA, gershgorin.isPresent());
    }
    OptionalDouble known = inverse.bound();
    return new SpectralBounds(
        ofA, known.orElseGet(() -> estimate(space, inverse, v, w)), known.isPresent());
  }

  /** The power method on M⁻¹A, from a random vector. A failure is left for CG to meet and name. */
  private static double estimate(Space space, Inverse inverse, Vec v, Vec w) {
    space.writeByUserRow(row -> RandomEntries.sign(SEED, row), v);
    double growth = 1;
    for (int step = 0; step < POWER_STEPS; step++) {
      space.multiply(v, w);
      inverse.apply(w, v);
      growth = Math.sqrt(space.dot(v, v) / space.n());
      if (!(growth > 0 && Double.isFinite(growth))) {
        return 1;
      }
      space.divide(v, growth, v);
    }
    return MARGIN * growth;
  }
}
