package sstep.solver.engine;

import java.util.function.DoubleSupplier;

/**
 * How many more iterations a run of CG will take: the lesser of what its mean rate so far gives,
 * and what the condition number κ that it has seen gives. The first is useless while the residual
 * rises or stalls, and the second once a few outlying eigenvalues have been found.
 */
final class Forecast {
  /**
   * Steps for each √κ and each factor e of the residual. The bound is a half; Poisson's equation
   * takes 0.16 in two dimensions and 0.21 in three.
   */
  private static final double STEPS_PER_ROOT = 0.22;

  /** The first steps say too little, and may be all that a run needs. */
  private static final int LEAST_STEPS = 8;

  /** A mass matrix with uneven rows may take this long to get below its first residual. */
  private static final int STALLED_STEPS = 16;

  private final double target;
  private final double ifStalled;
  private DoubleSupplier condition = () -> Double.NaN;
  private double first = 1;
  private double least = 1;
  private boolean isStalled;
  private int due = LEAST_STEPS;

  /**
   * @param target the relative residual at which the run ends
   * @param ifStalled the fewest steps to expect while the residual is above its start
   */
  Forecast(double target, double ifStalled) {
    this.ifStalled = ifStalled;
    this.target = target;
  }

  void start(double residual) {
    first = residual;
    least = residual;
  }

  void use(DoubleSupplier conditionSoFar) {
    condition = conditionSoFar;
  }

  /**
   * Takes in a step. A forecast reads all steps so far, so one is due only after an eighth more.
   */
  boolean isDueAfter(int taken, double residual) {
    least = residual < least ? residual : least;
    isStalled = taken >= STALLED_STEPS && residual >= first;
    return taken >= due;
  }

  double remaining(int taken) {
    due = taken + taken / LEAST_STEPS;
    double toDo = StrictMath.log(least / target);
    double byRate = taken * toDo / StrictMath.log(first / least);
    double byCondition = STEPS_PER_ROOT * Math.sqrt(condition.getAsDouble()) * toDo;
    double likely = byCondition < byRate ? byCondition : byRate;
    return toDo <= 0 ? 0 : isStalled ? Math.max(likely, ifStalled) : likely;
  }
}
