package sstep.analysis;

import java.util.Optional;

/**
 * An eigenvalue μ_i of T_m, with what section 6 of the paper says of it.
 *
 * @param index i; 1 is the largest
 * @param delta δ_{m,i} = β_{m+1} |η_{m,i}|
 * @param distance to the nearest eigenvalue of A; NaN if those are not known
 * @param residual ‖Az − μz‖/(σ‖z‖) for its Ritz vector z; NaN if V_m was not kept
 * @param copyOf the index of the Ritz value that this is a ghost of; 0 if none
 * @param bounds absent for CG, of which the paper proves nothing
 */
public record RitzValue(
    int index,
    double value,
    double delta,
    double distance,
    double residual,
    int copyOf,
    Optional<Bounds> bounds) {

  /**
   * Paige's criterion δ_{m,i} ≤ √3 m² σ ε₂. It means something only under the theorem's
   * assumptions: beyond them ε₂ is so large that any value would pass.
   */
  public boolean stabilised() {
    return bounds.filter(b -> b.assumptionsHold() && delta <= b.stabilisation()).isPresent();
  }

  /** (m+1)³ σ ε₂, on the distance of a stabilised value. */
  public double bound() {
    return bounds.map(Bounds::ritzDistance).orElse(Double.NaN);
  }

  /** Whether the bound applies to it, and is below σ. */
  public boolean informative() {
    return stabilised() && bound() < bounds.orElseThrow().sigma();
  }

  /** Whether the theorem applies to it, and is wrong. */
  public boolean violatesItsBound() {
    return stabilised() && distance > bound();
  }
}
