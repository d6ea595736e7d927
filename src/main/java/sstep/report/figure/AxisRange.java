package sstep.report.figure;

/** The ends that a user gives an axis. An end that is NaN comes from the curves. */
public record AxisRange(double low, double high) {
  public static final AxisRange AUTOMATIC = new AxisRange(Double.NaN, Double.NaN);

  public boolean excludes(double value) {
    return value < low || value > high;
  }
}
