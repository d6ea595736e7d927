package sstep.matrix.model;

import java.util.Arrays;
import sstep.matrix.MatrixSource;

/**
 * A bar of unit cross-section in trilinear cubes, clamped at z = 0, with three displacements at
 * each free node. Nodes are numbered with x running fastest.
 */
public final class Solid implements MatrixSource {
  /** The unknowns of a node. */
  public static final int BLOCK = 3;

  private final int grid;
  private final int layers;
  private final double[][] element = new double[8 * BLOCK][8 * BLOCK];
  private final double sigma;
  private final int seed;

  private Solid(String name, int grid, int length, double sigma, int seed) {
    Ranged.requireRows(name, BLOCK * (grid + 1.0) * (grid + 1.0) * grid * length);
    Ranged.require(name + ": sigma", sigma, 0, LognormalField.LARGEST_SIGMA);
    this.grid = grid;
    this.layers = grid * length;
    this.sigma = sigma;
    this.seed = seed;
  }

  /** Linear elasticity with Poisson's ratio ν, and a lognormal Young's modulus in each element. */
  public static Solid stiffness(int grid, int length, double nu, double sigma, int seed) {
    Ranged.require("elasticity3d: nu", nu, 0, 0.4999);
    Solid solid = new Solid("elasticity3d", grid, length, sigma, seed);
    double lambda = nu / ((1 + nu) * (1 - 2 * nu));
    double mu = 0.5 / (1 + nu);
    for (int i = 0; i < 8 * BLOCK; i++) {
      for (int j = 0; j <= i; j++) {
        int a = i / BLOCK;
        int b = j / BLOCK;
        int p = i % BLOCK;
        int q = j % BLOCK;
        double sum = lambda * integral(a, p, b, q) + mu * integral(a, q, b, p);
        for (int axis = 0; axis < BLOCK && p == q; axis++) {
          sum += mu * integral(a, axis, b, axis);
        }
        solid.element[i][j] = sum / grid;
        solid.element[j][i] = sum / grid;
      }
    }
    return solid;
  }

  /** The consistent mass matrix, for a density of 1. */
  public static Solid mass(int grid, int length) {
    Solid solid = new Solid("mass3d", grid, length, 0, 0);
    for (int i = 0; i < 8 * BLOCK; i++) {
      for (int j = i % BLOCK; j < 8 * BLOCK; j += BLOCK) {
        solid.element[i][j] = integral(i / BLOCK, -1, j / BLOCK, -1) / grid / grid / grid;
      }
    }
    return solid;
  }

  /** ∫ ∂N_a/∂x_p ∂N_b/∂x_q over the unit cube; an axis of −1 takes no derivative. */
  private static double integral(int a, int p, int b, int q) {
    double product = 1;
    for (int axis = 0; axis < BLOCK; axis++) {
      int slopeA = 2 * (a >> axis & 1) - 1;
      int slopeB = 2 * (b >> axis & 1) - 1;
      if (axis == p || axis == q) {
        product *= (axis == p ? slopeA : 0.5) * (axis == q ? slopeB : 0.5);
      } else {
        product *= slopeA == slopeB ? 1.0 / 3 : 1.0 / 6;
      }
    }
    return product;
  }

  /** The free nodes' x, y and z. */
  public double[][] coordinates() {
    int side = grid + 1;
    double[][] coordinates = new double[BLOCK][n() / BLOCK];
    for (int node = 0; node < n() / BLOCK; node++) {
      int layer = node / side / side + 1;
      int line = node / side % side;
      coordinates[0][node] = (double) (node % side) / grid;
      coordinates[1][node] = (double) line / grid;
      coordinates[2][node] = (double) layer / grid;
    }
    return coordinates;
  }

  @Override
  public int n() {
    return BLOCK * (grid + 1) * (grid + 1) * layers;
  }

  @Override
  public long estimatedNonzeros() {
    long pairs = (3L * grid + 1) * (3L * grid + 1) * (3L * layers - 2);
    return pairs * (element[0][1] == 0 ? BLOCK : BLOCK * BLOCK);
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    int side = grid + 1;
    LognormalField modulus =
        new LognormalField(sigma, seed, Math.min(2L * side * side, 8L * (to - from)));
    int[] columns = new int[27 * BLOCK];
    double[] values = new double[27 * BLOCK];
    for (int row = from; row < to; row++) {
      int node = row / BLOCK;
      gather(node % side, node / side % side, node / side / side + 1, row % BLOCK, modulus, values);
      int count = 0;
      for (int k = 0; k < values.length; k++) {
        int near = k / BLOCK;
        int other = node + ((near / 9 - 1) * side + near / 3 % 3 - 1) * side + near % 3 - 1;
        if (values[k] != 0 && other >= 0) {
          columns[count] = BLOCK * other + k % BLOCK;
          values[count++] = values[k];
        }
      }
      sink.row(row, columns, values, 0, count);
    }
  }

  /** Adds the elements round a node in ascending order, so both triangles get the same bits. */
  private void gather(int x, int y, int z, int axis, LognormalField modulus, double[] sums) {
    Arrays.fill(sums, 0);
    for (int corner = 7; corner >= 0; corner--) {
      int i = x - (corner & 1);
      int j = y - (corner >> 1 & 1);
      int k = z - (corner >> 2);
      if (Math.min(i, j) < 0 || Math.max(i, j) >= grid || k >= layers) {
        continue;
      }
      double scale = modulus.at((k * grid + j) * grid + i);
      double[] entries = element[BLOCK * corner + axis];
      for (int b = 0; b < 8; b++) {
        int near = 13 + offset(b) - offset(corner);
        for (int q = 0; q < BLOCK; q++) {
          sums[BLOCK * near + q] += scale * entries[BLOCK * b + q];
        }
      }
    }
  }

  private static int offset(int corner) {
    return (corner & 1) + 3 * (corner >> 1 & 1) + 9 * (corner >> 2);
  }
}
