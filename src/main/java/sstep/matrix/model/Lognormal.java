package sstep.matrix.model;

import sstep.matrix.MatrixSource;

/**
 * −∇·(k∇u) by finite differences on a cubic grid with Dirichlet boundaries. Each point has its own
 * lognormal k, and an edge has the mean of its two ends', which leaves islands that conduct well.
 */
public record Lognormal(int grid, double sigma, int seed) implements MatrixSource {
  public Lognormal {
    Ranged.requireRows("lognormal3d", (double) grid * grid * grid);
    Ranged.require("lognormal3d: sigma", sigma, 0, LognormalField.LARGEST_SIGMA);
  }

  @Override
  public int n() {
    return grid * grid * grid;
  }

  @Override
  public long estimatedNonzeros() {
    return 7L * n() - 6L * grid * grid;
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    int plane = grid * grid;
    LognormalField field = new LognormalField(sigma, seed, Math.min(2L * plane, 8L * (to - from)));
    int[] steps = {-plane, -grid, -1, 0, 1, grid, plane};
    int[] columns = new int[7];
    double[] values = new double[7];
    for (int row = from; row < to; row++) {
      double own = field.at(row);
      double diagonal = 0;
      int centre = 0;
      int count = 0;
      for (int step : steps) {
        if (step == 0) {
          centre = count;
          columns[count++] = row;
        } else if (row / Math.abs(step) % grid == (step < 0 ? 0 : grid - 1)) {
          diagonal += own;
        } else {
          double other = field.at(row + step);
          double edge = (own + other) / 2;
          diagonal += edge;
          columns[count] = row + step;
          values[count++] = -edge;
        }
      }
      values[centre] = diagonal;
      sink.row(row, columns, values, 0, count);
    }
  }
}
