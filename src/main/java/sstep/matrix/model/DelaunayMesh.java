package sstep.matrix.model;

import sstep.matrix.MatrixSource;

/**
 * The Laplacian by linear elements on the Delaunay triangulation of random points, one in each cell
 * of a square grid, numbered at random. The points of the cells outside carry Dirichlet conditions.
 * Coordinates are integers, so every geometric test is exact and each row can be found alone.
 */
public record DelaunayMesh(int grid, int seed) implements MatrixSource {
  private static final int BITS = 12;

  /** An empty circle holds no whole cell, so an edge is shorter than 2√2 cells. */
  private static final int REACH = 3;

  private static final int SIDE = 2 * REACH + 1;
  private static final int NEAR = SIDE * SIDE;

  public DelaunayMesh {
    Ranged.requireRows("mesh2d", (double) grid * grid);
  }

  @Override
  public int n() {
    return grid * grid;
  }

  @Override
  public long estimatedNonzeros() {
    return 7L * n();
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    Star star = new Star();
    for (int row = from; row < to; row++) {
      star.build(row);
      sink.row(row, star.columns, star.values, 0, star.count);
    }
  }

  /** The triangles round one point, which is the origin of x and y. */
  private final class Star {
    final int[] columns = new int[NEAR];
    final double[] values = new double[NEAR];
    int count;
    private final Shuffle shuffle = new Shuffle(n(), seed);
    private final long[] x = new long[NEAR];
    private final long[] y = new long[NEAR];
    private final int[] ring = new int[NEAR + 1];

    void build(int row) {
      int cell = shuffle.forward(row);
      int edges = 0;
      ring[0] = place(cell % grid, cell / grid);
      do {
        ring[edges + 1] = apex(ring[edges]);
      } while (ring[++edges] != ring[0]);
      count = 0;
      double diagonal = 0;
      for (int k = 0; k < edges; k++) {
        int end = ring[k];
        double weight =
            (cotangent(end, ring[k + 1]) + cotangent(end, ring[(k + edges - 1) % edges])) / 2;
        diagonal += weight;
        int i = cell % grid + end % SIDE - REACH;
        int j = cell / grid + end / SIDE - REACH;
        if (weight != 0 && Math.min(i, j) >= 0 && Math.max(i, j) < grid) {
          insert(shuffle.backward(j * grid + i), -weight);
        }
      }
      insert(row, diagonal);
    }

    /** Places the points round a cell's own, and returns the nearest, which ends an edge. */
    private int place(int i, int j) {
      for (int k = 0; k < NEAR; k++) {
        long bits = Seeded.bits(seed, ((long) (j + k / SIDE) << 32) + i + k % SIDE);
        x[k] = (long) (k % SIDE) << BITS | bits >>> (64 - BITS);
        y[k] = (long) (k / SIDE) << BITS | (bits & ((1 << BITS) - 1));
      }
      long originX = x[NEAR / 2];
      long originY = y[NEAR / 2];
      int nearest = 0;
      long least = Long.MAX_VALUE;
      for (int k = 0; k < NEAR; k++) {
        x[k] -= originX;
        y[k] -= originY;
        long distance = x[k] * x[k] + y[k] * y[k];
        if (distance > 0 && distance < least) {
          least = distance;
          nearest = k;
        }
      }
      return nearest;
    }

    /** The point to the left of an edge that sees it under the widest angle. */
    private int apex(int end) {
      int best = -1;
      long bestDot = 1;
      long bestCross = 0;
      for (int k = 0; k < NEAR; k++) {
        long cross = cross(end, k);
        if (cross > 0 && dot(end, k) * bestCross < bestDot * cross) {
          best = k;
          bestDot = dot(end, k);
          bestCross = cross;
        }
      }
      return best;
    }

    private long cross(int end, int apex) {
      return x[end] * y[apex] - y[end] * x[apex];
    }

    private long dot(int end, int apex) {
      return x[apex] * (x[apex] - x[end]) + y[apex] * (y[apex] - y[end]);
    }

    /** One rounding of an exact ratio, so both ends of the edge get the same bits. */
    private double cotangent(int end, int apex) {
      return (double) dot(end, apex) / (double) Math.abs(cross(end, apex));
    }

    private void insert(int column, double value) {
      int k = count++;
      for (; k > 0 && columns[k - 1] > column; k--) {
        columns[k] = columns[k - 1];
        values[k] = values[k - 1];
      }
      columns[k] = column;
      values[k] = value;
    }
  }
}
