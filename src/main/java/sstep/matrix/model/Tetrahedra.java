package sstep.matrix.model;

/**
 * A bar of unit cross-section in quadratic tetrahedra, clamped at z = 0, with three displacements
 * at each free node. Young's modulus and the density are 1, and Poisson's ratio is 0.3.
 */
public final class Tetrahedra extends SimplexMesh {
  private static final double NU = 0.3;
  private static final double LAMBDA = NU / ((1 + NU) * (1 - 2 * NU));
  private static final double MU = 0.5 / (1 + NU);

  private final boolean isMass;

  private Tetrahedra(int grid, int length, boolean isMass) {
    super(
        3,
        new int[] {grid, grid, grid * length},
        new int[] {0, 0, 1},
        new int[] {2 * grid + 1, 2 * grid + 1, 2 * grid * length});
    Ranged.requireRows("tetrahedra", 6.0 * (2.0 * grid + 1) * (2.0 * grid + 1) * grid * length);
    this.isMass = isMass;
  }

  public static Tetrahedra stiffness(int grid, int length) {
    return new Tetrahedra(grid, length, false);
  }

  /** The consistent mass matrix. */
  public static Tetrahedra mass(int grid, int length) {
    return new Tetrahedra(grid, length, true);
  }

  /** A node inside has 28.75 neighbours on average. */
  @Override
  public long estimatedNonzeros() {
    return (isMass ? 29L : 87L) * n();
  }

  @Override
  Element element(double[][] gradients, double volume, boolean isMirrored) {
    if (isMass) {
      return (i, j) -> i % 3 == j % 3 ? volume * massIn420ths(ENDS[i / 3], ENDS[j / 3]) / 420 : 0;
    }
    double[][][] slopes = new double[ENDS.length][][];
    for (int a = 0; a < slopes.length; a++) {
      slopes[a] = slopes(ENDS[a], gradients);
    }
    return (i, j) -> {
      int p = i % 3;
      int q = j % 3;
      double sum = 0;
      for (int k = 0; k < slopes[0].length; k++) {
        double[] g = slopes[i / 3][k];
        double[] h = slopes[j / 3][k];
        sum += LAMBDA * g[p] * h[q] + MU * (g[q] * h[p] + (p == q ? dot(g, h) : 0));
      }
      return volume * sum / 20;
    };
  }

  /**
   * A shape function's gradient at the four vertices, and their sum. Gradients are linear, so the
   * mean of a product of two is a twentieth of the sum of these five products.
   */
  private static double[][] slopes(int[] ends, double[][] gradients) {
    double[][] slopes = new double[5][3];
    for (int v = 0; v < 4; v++) {
      for (int axis = 0; axis < 3; axis++) {
        double first = gradients[ends[0]][axis];
        double second = gradients[ends[1]][axis];
        slopes[v][axis] =
            ends[0] == ends[1]
                ? (v == ends[0] ? 3 : -1) * first
                : 4 * (v == ends[0] ? second : v == ends[1] ? first : 0);
        slopes[4][axis] += slopes[v][axis];
      }
    }
    return slopes;
  }

  private static int massIn420ths(int[] a, int[] b) {
    int vertices = (a[0] == a[1] ? 1 : 0) + (b[0] == b[1] ? 1 : 0);
    int shared = Integer.bitCount((1 << a[0] | 1 << a[1]) & (1 << b[0] | 1 << b[1]));
    return switch (vertices) {
      case 2 -> shared == 1 ? 6 : 1;
      case 1 -> shared == 1 ? -4 : -6;
      default -> 8 << shared;
    };
  }
}
