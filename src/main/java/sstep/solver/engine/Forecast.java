package sstep.solver.engine;

/** How many more iterations a run of CG will take, by its residuals so far. */
final class Forecast {
  /**
   * A residual may rise or stall long before it falls, so a run is never expected to need more than
   * this many times the steps that it has taken. A run that never converges is thus given up after
   * a third of the price of the alternative.
   */
  private static final double MOST_TIMES_TAKEN = 3;

  private final double target;
  private double first = 1;
  private double least = 1;

  /** For a run to this relative residual. */
  Forecast(double target) {
    this.target = target;
  }

  void start(double residual) {
    first = residual;
    least = residual;
  }

  /** Takes in a step's residual, and returns the steps that remain at the mean rate so far. */
  double remaining(int taken, double residual) {
    least = residual < least ? residual : least;
    double done = StrictMath.log(first / least);
    double toDo = StrictMath.log(least / target);
    return toDo <= 0
        ? 0
        : taken * (toDo < MOST_TIMES_TAKEN * done ? toDo / done : MOST_TIMES_TAKEN);
  }
}
