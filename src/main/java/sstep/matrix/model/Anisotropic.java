package sstep.matrix.model;

import sstep.matrix.MatrixSource;

/**
 * Diffusion of strength 1 along one direction and ε across it, by linear elements on a square grid
 * with Dirichlet boundaries. Along an axis that gives five points, and otherwise seven.
 *
 * @param angle of the strong direction to the x axis, in degrees
 */
public record Anisotropic(int grid, double epsilon, double angle) implements MatrixSource {
  public Anisotropic {
    Ranged.requireRows("anisotropic2d", (double) grid * grid);
    Ranged.require("anisotropic2d: epsilon", epsilon, 1e-12, 1);
    Ranged.require("anisotropic2d: angle", angle, -90, 90);
  }

  @Override
  public int n() {
    return grid * grid;
  }

  @Override
  public long estimatedNonzeros() {
    return 5L * n() - 4L * grid + (angle % 90 == 0 ? 0 : 2L * (grid - 1) * (grid - 1));
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    double sin = StrictMath.sin(angle * Math.PI / 180);
    double cos = StrictMath.sin((90 - Math.abs(angle)) * Math.PI / 180);
    double xx = cos * cos + epsilon * sin * sin;
    double yy = sin * sin + epsilon * cos * cos;
    double xy = (1 - epsilon) * sin * cos;
    double[][] stencil = {
      {-xy, xy - yy, 0}, {xy - xx, 2 * (xx + yy - xy), xy - xx}, {0, xy - yy, -xy}
    };
    int[] columns = new int[7];
    double[] values = new double[7];
    for (int row = from; row < to; row++) {
      int x = row % grid;
      int y = row / grid;
      int count = 0;
      for (int dy = y > 0 ? -1 : 0; dy <= (y < grid - 1 ? 1 : 0); dy++) {
        for (int dx = x > 0 ? -1 : 0; dx <= (x < grid - 1 ? 1 : 0); dx++) {
          if (stencil[dy + 1][dx + 1] != 0) {
            columns[count] = row + dy * grid + dx;
            values[count++] = stencil[dy + 1][dx + 1];
          }
        }
      }
      sink.row(row, columns, values, 0, count);
    }
  }
}
