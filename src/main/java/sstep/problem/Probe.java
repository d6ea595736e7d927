package sstep.problem;

import java.util.Arrays;
import sstep.kernel.LinearMap;
import sstep.kernel.Operator;
import sstep.kernel.RandomEntries;

/**
 * What random vectors show of a caller's map F. The last two of them are u and v.
 *
 * @param rowSizes for each owned row, its largest entry in any image; infinite if one was not
 *     finite
 * @param gain ‖Fx‖/‖x‖ over u and v
 * @param quadratic uᵀFu + vᵀFv
 * @param isSymmetric whether uᵀFv equals vᵀFu, as far as rounding lets it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Probe(
    double[] rowSizes, double gain, double quadratic, double uFv, double vFu, boolean isSymmetric) {
  /**
   * uᵀFv − vᵀFu, relative to ‖Fv‖, is about the share of F that is skew. This much lets a map that
   * works in fp32 pass.
   */
  private static final double SKEW = 1e-5;

  private static final long SEED = 0x51E5;

  /** Applies the map to so many vectors on these rows, at least two. Collective. */
  public static Probe of(LinearMap map, Operator rows, int vectors) {
    double[] sizes = new double[rows.ownedRows()];
    double[][] x = new double[2][sizes.length];
    double[][] images = new double[2][];
    for (int k = 0; k < vectors; k++) {
      double[] image = new double[sizes.length];
      for (int i = 0; i < sizes.length; i++) {
        int row = rows.numbering().userRow(rows.firstRow() + i);
        x[k % 2][i] = 0x1p-63 * (double) RandomEntries.bits(SEED + k, row);
      }
      map.apply(x[k % 2].clone(), image);
      Arrays.setAll(
          sizes,
          i ->
              Double.isNaN(image[i])
                  ? Double.POSITIVE_INFINITY
                  : Math.max(sizes[i], Math.abs(image[i])));
      images[k % 2] = image;
    }
    double[] largest = {Arrays.stream(sizes).max().orElse(0)};
    rows.communicator().max(largest);
    double scale = largest[0] > 0 ? largest[0] : 1; // Keeps the squares in range.
    double[] sums = new double[5];
    for (int i = 0; i < sizes.length; i++) {
      double u = x[0][i];
      double v = x[1][i];
      double fu = images[0][i] / scale;
      double fv = images[1][i] / scale;
      sums[0] += u * u + v * v;
      sums[1] += fu * fu + fv * fv;
      sums[2] += u * fu + v * fv;
      sums[3] += u * fv;
      sums[4] += v * fu;
    }
    rows.communicator().sum(sums);
    return new Probe(
        sizes,
        scale * Math.sqrt(sums[1] / sums[0]),
        scale * sums[2],
        scale * sums[3],
        scale * sums[4],
        !(Math.abs(sums[3] - sums[4]) > SKEW * Math.sqrt(sums[1])));
  }
}
