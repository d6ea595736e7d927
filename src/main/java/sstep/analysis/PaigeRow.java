package sstep.analysis;

/**
 * One statement of section 6 at one step, for the Ritz value that comes nearest to its bound.
 *
 * @param measured NaN if there is nothing to measure, as when no value has stabilised
 * @param premiseHolds the main theorem's assumptions hold, and so does the statement's own premise
 * @param informative the premise holds and the bound is below σ; any other row promises nothing
 */
public record PaigeRow(
    int iteration,
    Statement statement,
    double measured,
    double bound,
    boolean premiseHolds,
    boolean informative) {

  /** Whether the statement applies, and is wrong. */
  public boolean violated() {
    return premiseHolds && measured > bound;
  }
}
