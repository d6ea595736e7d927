package sstep.kernel;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * A matrix-free operator whose rows differ greatly in size, as with a penalty. Their sizes stand in
 * for its diagonal in row-scaled norms.
 *
 * @param rowSizes of the owned rows; the two extremes are over all ranks
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record UnevenMap(LinearMap map, double[] rowSizes, double smallest, double largest)
    implements LinearMap {
  /** Below this the 2-norm leaves every equation most of the usual tolerance's digits. */
  private static final double UNEVEN = 1e3;

  /** Two images can make a row seem far too small, but eight only a few times. */
  private static final int FIRST_PROBES = 2;

  private static final int ALL_PROBES = 8;
  private static final long SEED = 0x51E5;

  /**
   * Measures the rows on random vectors, and returns the map itself if they are even. Collective.
   */
  public static LinearMap ifUneven(LinearMap map, Operator rows) {
    double[] x = new double[rows.ownedRows()];
    double[] image = new double[x.length];
    double[] sizes = new double[x.length];
    double[] extremes = new double[2];
    for (int probe = 1; probe <= ALL_PROBES; probe++) {
      long seed = SEED + probe;
      Arrays.setAll(x, i -> 0x1p-63 * (double) RandomEntries.bits(seed, rows.firstRow() + i));
      Arrays.fill(image, 0);
      map.apply(x, image);
      Arrays.setAll(sizes, i -> Math.max(sizes[i], Math.abs(image[i])));
      if (probe == FIRST_PROBES || probe == ALL_PROBES) {
        DoubleSummaryStatistics own = Arrays.stream(sizes).filter(s -> s > 0).summaryStatistics();
        extremes = new double[] {-own.getMin(), own.getMax()};
        rows.communicator().max(extremes);
        if (!(extremes[1] > UNEVEN * -extremes[0] && Double.isFinite(extremes[1]))) {
          return map;
        }
      }
    }
    double largest = extremes[1];
    Arrays.setAll(sizes, i -> sizes[i] > 0 ? sizes[i] : largest);
    return new UnevenMap(map, sizes, -extremes[0], largest);
  }

  @Override
  public void apply(double[] x, double[] y) {
    map.apply(x, y);
  }
}
