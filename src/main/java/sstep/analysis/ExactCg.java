package sstep.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apfloat.Apfloat;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Format;

/**
 * CG without rounding, from x = 0: the LDLᵀ factors of {@link ExactLanczos}'s tridiagonal. The
 * error needs no true solution, for ‖x* − x_i‖²_A is the sum of α_j‖r_{j−1}‖² over all the steps j
 * &gt; i (Hestenes and Stiefel). So the run goes on out of sight until the rest of that sum is
 * negligible.
 */
public final class ExactCg implements ExactLanczos.Follower {
  private static final double EPSILON = Format.FP64.epsilon();

  /** A step, each number rounded once to fp64. */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
  public record Step(double alpha, double beta, double[] x, double[] r) {}

  private final LongLanczos lanczos;
  private final int iterations;
  private final double lowest;
  private final List<Step> steps = new ArrayList<>();

  /** α_j‖r_{j−1}‖² / ‖b‖², for the steps out of sight too. */
  private final List<Double> gains = new ArrayList<>();

  private final Apfloat[] x;
  private Apfloat[] p;

  /** r is this times the newest Lanczos vector. */
  private Apfloat length;

  private Apfloat carried = Apfloat.ZERO;
  private double relativeResidual = 1;
  private boolean definite = true;
  private boolean solved;
  private double unseenGain;

  private ExactCg(LongLanczos lanczos, int iterations, double lowest) {
    this.lanczos = lanczos;
    this.iterations = iterations;
    this.lowest = lowest;
    length = lanczos.normOfStart();
    x = lanczos.widen(new double[lanczos.vector().length]);
    p = residual();
  }

  /** For b ≠ 0. {@code lowest} is a lower bound on A's spectrum, or 0. */
  public static ExactCg of(SymmetricMatrix a, double[] b, int iterations, double lowest) {
    return ExactLanczos.run(a, b, lanczos -> new ExactCg(lanczos, iterations, lowest));
  }

  @Override
  public boolean step(boolean exhausted) {
    Apfloat pivot = lanczos.full(lanczos.alpha().subtract(carried)); // 1/α
    definite = pivot.signum() > 0;
    if (!definite) {
      return false;
    }
    Apfloat alpha = lanczos.widen(new double[] {1})[0].divide(pivot);
    Apfloat fall = exhausted ? Apfloat.ZERO : lanczos.beta().multiply(alpha); // ‖r‖ / ‖r₋‖
    double gain = LongLanczos.narrow(alpha) * relativeResidual * relativeResidual;
    gains.add(gain);
    carried = fall.multiply(lanczos.beta());
    length = length.multiply(fall).negate();
    relativeResidual *= LongLanczos.narrow(fall);
    if (steps.size() < iterations && !solved) {
      advance(alpha, fall.multiply(fall));
      solved = relativeResidual < EPSILON * EPSILON; // Where the other runs end too.
      return true;
    }
    unseenGain += gain;
    return relativeResidual * relativeResidual > EPSILON * unseenGain * lowest;
  }

  private void advance(Apfloat alpha, Apfloat beta) {
    lanczos.add(alpha, p, x);
    Apfloat[] r = residual();
    steps.add(
        new Step(
            LongLanczos.narrow(alpha),
            LongLanczos.narrow(beta),
            LongLanczos.narrow(x),
            LongLanczos.narrow(r)));
    lanczos.add(beta, p, r);
    p = r;
  }

  private Apfloat[] residual() {
    return Arrays.stream(lanczos.vector()).map(length::multiply).toArray(Apfloat[]::new);
  }

  public List<Step> steps() {
    return steps;
  }

  /** Whether every pᵀAp was positive. */
  public boolean isDefinite() {
    return definite;
  }

  /** Whether the last step's residual is below ε²‖b‖. */
  public boolean isSolved() {
    return solved;
  }

  /** The relative A-norm error after each step, from step 0. */
  public double[] errors() {
    double[] rest = new double[gains.size() + 1];
    for (int j = gains.size() - 1; j >= 0; j--) {
      rest[j] = rest[j + 1] + gains.get(j);
    }
    double[] errors = new double[steps.size() + 1];
    Arrays.setAll(errors, i -> definite ? Math.sqrt(rest[i] / rest[0]) : Double.NaN);
    return errors;
  }
}
