package sstep.preconditioner;

import java.util.Optional;
import java.util.OptionalDouble;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.precision.Stage;
import sstep.support.InputException;
import sstep.support.Notices;

/**
 * M⁻¹ = p(A) on top of Jacobi: degree + 1 steps of Chebyshev iteration, which take {@code degree}
 * products and no reduction. The interval ends at Gershgorin's bound, so p is positive on the whole
 * spectrum.
 */
public record Polynomial(int degree) implements Preconditioner {
  static final String NAME = "polynomial";
  public static final int DEFAULT_DEGREE = 4;
  static final int MOST_DEGREE = 64;

  /**
   * With m steps the interval starts at (this / m)² of its end. CG's iterations then fall by about
   * 0.93m, and the rest of the spectrum stays within a factor of 2.7. A lower start gains little
   * and puts interior eigenvalues near zero.
   */
  private static final double START = 0.7;

  public Polynomial {
    if (degree < 1 || degree > MOST_DEGREE) {
      throw new InputException(
          "the polynomial's degree must be from 1 to %s, not %s".formatted(MOST_DEGREE, degree));
    }
  }

  @Override
  public String label() {
    return NAME + ":" + degree;
  }

  @Override
  public Scaling scaling() {
    return Scaling.JACOBI;
  }

  @Override
  public double bytes(long n, long nonzeros) {
    return 2.0 * Double.BYTES * (double) n;
  }

  @Override
  public Optional<Inverse> prepare(Space space, Notices notices) {
    double high = space.facts().gershgorin().orElseThrow();
    double low = high * (START / (degree + 1)) * (START / (degree + 1));
    return Optional.of(
        new Chebyshev(
            space,
            space.forPreconditioner(),
            degree,
            (high + low) / 2,
            (high - low) / 2,
            space.vector(),
            space.vector()));
  }

  /** Algorithm 12.1 of Y. Saad, Iterative Methods for Sparse Linear Systems, second edition. */
  private record Chebyshev(
      Space outer, Space space, int degree, double centre, double radius, Vec residual, Vec step)
      implements Inverse {
    @Override
    public void apply(Vec r, Vec z) {
      space.copy(r, residual);
      space.update(rounded(1 / centre), r, 0, step);
      space.copy(step, z);
      double rho = radius / centre;
      for (int k = 0; k < degree; k++) {
        double next = 1 / (2 * centre / radius - rho);
        space.subtractProduct(step, residual);
        space.update(rounded(2 * next / radius), residual, rounded(next * rho), step);
        space.update(1, step, 1, z);
        rho = next;
      }
      if (!space.equals(outer)) {
        outer.copy(z, z); // Rounds z to the format of CG's vectors.
      }
    }

    private double rounded(double coefficient) {
      return space.precision().of(Stage.PRECONDITIONER).round(coefficient);
    }

    /** 1 + 1/T_m(centre / radius), for m steps. */
    @Override
    public OptionalDouble bound() {
      double sigma = centre / radius;
      double angle = StrictMath.log(sigma + Math.sqrt(sigma * sigma - 1));
      return OptionalDouble.of(1 + 1 / StrictMath.cosh((degree + 1) * angle));
    }
  }
}
