package sstep.report.figure;

/** The ends that a user gives an axis. An end that is NaN comes from the curves. */
public record AxisRange(double low, double high) {
  public static final AxisRange AUTOMATIC = new AxisRange(Double.NaN, Double.NaN);

  /** The value, moved inside the ends that are given. */
  public double clamp(double value) {
    return value < low ? low : value > high ? high : value;
  }

  public boolean excludes(double value) {
    return value < low || value > high;
  }
}
