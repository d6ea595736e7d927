package sstep.matrix.model;

/**
 * The bending of a thin unit square, clamped all round, in Morley's triangles. The unknowns are the
 * deflection at each vertex and the normal slope at the middle of each edge. The bending stiffness
 * and the mass per area are 1, and Poisson's ratio is 0.3.
 */
public final class MorleyPlate extends SimplexMesh {
  private static final double NU = 0.3;

  private final boolean isMass;

  private MorleyPlate(int grid, boolean isMass) {
    super(
        1,
        new int[] {grid, grid, 0},
        new int[] {1, 1, 0},
        new int[] {2 * grid - 1, 2 * grid - 1, 1});
    Ranged.requireRows("plate", (2.0 * grid - 1) * (2.0 * grid - 1));
    this.isMass = isMass;
  }

  public static MorleyPlate stiffness(int grid) {
    return new MorleyPlate(grid, false);
  }

  /** The consistent mass matrix. */
  public static MorleyPlate mass(int grid) {
    return new MorleyPlate(grid, true);
  }

  /** A row inside has 11.5 entries on average. */
  @Override
  public long estimatedNonzeros() {
    return 12L * n();
  }

  /**
   * A shape function is Σ cₐλₐ(λₐ − 1) in the barycentric coordinates λ, plus λ itself for a
   * vertex. Edge 3 + a lies opposite vertex a.
   */
  @Override
  Element element(double[][] gradients, double area, boolean isMirrored) {
    double[][] products = new double[3][3];
    for (int k = 0; k < 9; k++) {
      products[k / 3][k % 3] = dot(gradients[k / 3], gradients[k % 3]);
    }
    double[][] c = new double[6][3];
    for (int a = 0; a < 3; a++) {
      for (int vertex = 0; vertex < 3; vertex++) {
        c[vertex][a] = products[vertex][a] / products[a][a];
      }
      // Both triangles take the normal to the right of the edge's way from its lower vertex.
      c[3 + a][a] = ((a == 1) == isMirrored ? 1 : -1) / Math.sqrt(products[a][a]);
    }
    return (i, j) -> area * (isMass ? meanProduct(c, i, j) : meanEnergy(c[i], c[j], products));
  }

  private static double meanEnergy(double[] first, double[] second, double[][] products) {
    double sum = 0;
    for (int a = 0; a < 3; a++) {
      for (int b = 0; b < 3; b++) {
        double curvatures =
            (1 - NU) * products[a][b] * products[a][b] + NU * products[a][a] * products[b][b];
        sum += 4 * first[a] * second[b] * curvatures;
      }
    }
    return sum;
  }

  private static double meanProduct(double[][] c, int i, int j) {
    double sum = i < 3 ? (i == j ? 30 : 15) : 0;
    for (int a = 0; a < 3; a++) {
      sum -= i < 3 ? c[j][a] * (a == i ? 12 : 9) : 0;
      sum -= j < 3 ? c[i][a] * (a == j ? 12 : 9) : 0;
      for (int b = 0; b < 3; b++) {
        sum += c[i][a] * c[j][b] * (a == b ? 6 : 5);
      }
    }
    return sum / 180;
  }
}
