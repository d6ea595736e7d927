package sstep.krylov.cg;

/** Lets a run from x = 0 go on until ‖r‖ < ε²‖b‖, after which it would underflow. */
final class UntilUnderflow implements Stopping {
  private final double epsilon;
  private double first = Double.NaN;
  private boolean due;

  UntilUnderflow(CgWorkspace work) {
    epsilon = work.space().precision().working().epsilon();
  }

  @Override
  public void measured(double square, double[] sums) {
    double norm = Math.sqrt(square);
    first = Double.isNaN(first) ? norm : first;
    due = norm == 0 || norm < epsilon * epsilon * first;
  }

  @Override
  public boolean isDue() {
    return due;
  }

  @Override
  public boolean wantsSafeguards() {
    return false;
  }
}
