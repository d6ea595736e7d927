package sstep.kernel;

import java.util.List;

/** QᵀY for two sets of columns: in the Gram format if {@code wide}, else in the working one. */
public record Cross(List<Vec> q, List<Vec> y, boolean wide) {
  public static Cross of(List<Vec> q, List<Vec> y) {
    return new Cross(q, y, false);
  }

  public static Cross inGramFormat(List<Vec> q, List<Vec> y) {
    return new Cross(q, y, true);
  }

  /** q_iᵀy_j is {@code high[i][j] + low[i][j]}, rounded to double-double. */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
  public record Entries(double[][] high, double[][] low) {}
}
