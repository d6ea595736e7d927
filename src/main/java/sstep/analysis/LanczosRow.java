package sstep.analysis;

import java.util.Map;

/**
 * The measurements of Lanczos step i, with α_i and β_{i+1}.
 *
 * @param block from 0; −1 for the classical method
 * @param tight the tight bounds; empty unless asked for
 */
public record LanczosRow(
    int iteration,
    int block,
    double alpha,
    double beta,
    double gamma,
    double gammaBar,
    double gammaUnit,
    Map<Quantity, Double> errors,
    Bounds bounds,
    Map<Quantity, Double> tight) {

  /** NaN where it could not be measured. */
  public double error(Quantity quantity) {
    return errors.getOrDefault(quantity, Double.NaN);
  }

  /** NaN unless asked for. */
  public double tightBound(Quantity quantity) {
    return tight.getOrDefault(quantity, Double.NaN);
  }

  /** How many of the four errors are above their bounds. */
  public long violations() {
    return errors.keySet().stream().filter(q -> error(q) > bounds.of(q)).count();
  }
}
