package sstep.kernel;

/**
 * A matrix-free operator whose rows differ greatly in size, as with a penalty. Their sizes stand in
 * for its diagonal in row-scaled norms.
 *
 * @param rowSizes of the owned rows; the two extremes are over all ranks
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record UnevenMap(LinearMap map, double[] rowSizes, double smallest, double largest)
    implements LinearMap {
  @Override
  public void apply(double[] x, double[] y) {
    map.apply(x, y);
  }
}
