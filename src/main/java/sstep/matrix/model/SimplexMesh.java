package sstep.matrix.model;

import java.util.Arrays;
import sstep.matrix.MatrixSource;

/**
 * A finite element matrix on a box of squares or cubes, each cut into triangles or tetrahedra along
 * its diagonal. The nodes are the vertices and the midpoints of the edges, which together form a
 * lattice of half steps, with x running fastest. Vertices are moved at random, within the faces
 * that they lie on, so that no entry cancels as it would on a regular mesh.
 */
public abstract class SimplexMesh implements MatrixSource {
  /** The farthest that a vertex moves along an axis, in steps. No element turns inside out. */
  private static final double JITTER = 0.12;

  /** Each simplex of a cell, as the corners on a path from corner 0; bit k is a step on axis k. */
  private static final int[][] TRIANGLES = {{0, 1, 3}, {0, 2, 3}};

  private static final int[][] TETRAHEDRA = {
    {0, 1, 3, 7}, {0, 1, 5, 7}, {0, 2, 3, 7}, {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 4, 6, 7}
  };

  /** Nodes that share an element are at most two half steps apart on each axis. */
  private static final int WINDOW = 5;

  /** The vertices that a simplex's nodes lie between. A triangle has the first six. */
  static final int[][] ENDS = {
    {0, 0}, {1, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 1}, {3, 3}, {0, 3}, {1, 3}, {2, 3}
  };

  private final int dimension;
  private final int block;
  private final int[] cells;
  private final int[] firstFree;
  private final int[] free;

  /** An element's matrix, whose rows are the nodes' unknowns in the order of {@link #ENDS}. */
  interface Element {
    /** Called for i ≥ j only, so that both triangles get the same bits. */
    double entry(int i, int j);
  }

  /**
   * @param cells along x, y and z, of which a plane mesh has none; the box is 1 wide
   * @param firstFree the first lattice point on each axis that is not clamped
   * @param free how many follow from there
   */
  SimplexMesh(int block, int[] cells, int[] firstFree, int[] free) {
    dimension = cells[2] == 0 ? 2 : 3;
    this.block = block;
    this.cells = cells;
    this.firstFree = firstFree;
    this.free = free;
  }

  /**
   * @param gradients of the barycentric coordinates
   * @param measure the area or volume
   * @param isMirrored whether the vertices go round clockwise
   */
  abstract Element element(double[][] gradients, double measure, boolean isMirrored);

  @Override
  public int n() {
    return block * free[0] * free[1] * free[2];
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    int width = WINDOW * WINDOW * WINDOW * block;
    double[][] sums = new double[block][width];
    int[] columns = new int[width];
    double[] values = new double[width];
    for (int row = from; row < to; row++) {
      int[] point = point(row / block);
      if (row == from || row % block == 0) {
        gather(point, sums);
      }
      int count = 0;
      for (int k = 0; k < width; k++) {
        int other = sums[row % block][k] == 0 ? -1 : neighbour(point, k / block);
        if (other >= 0) {
          columns[count] = block * other + k % block;
          values[count++] = sums[row % block][k];
        }
      }
      sink.row(row, columns, values, 0, count);
    }
  }

  private int[] point(int node) {
    return new int[] {
      firstFree[0] + node % free[0],
      firstFree[1] + node / free[0] % free[1],
      firstFree[2] + node / free[0] / free[1]
    };
  }

  /** The node at this place in a point's window, or −1 if it is clamped. */
  private int neighbour(int[] point, int place) {
    int node = 0;
    for (int axis = 2, step = WINDOW * WINDOW; axis >= 0; axis--, step /= WINDOW) {
      int index = point[axis] + place / step % WINDOW - 2 - firstFree[axis];
      if (index < 0 || index >= free[axis]) {
        return -1;
      }
      node = node * free[axis] + index;
    }
    return node;
  }

  /** Adds the elements round a point in ascending order, so both triangles get the same bits. */
  private void gather(int[] point, double[][] sums) {
    for (double[] row : sums) {
      Arrays.fill(row, 0);
    }
    for (int z = Math.max(0, point[2] - 1) / 2; z <= lastCell(point, 2); z++) {
      for (int y = Math.max(0, point[1] - 1) / 2; y <= lastCell(point, 1); y++) {
        for (int x = Math.max(0, point[0] - 1) / 2; x <= lastCell(point, 0); x++) {
          for (int[] corners : dimension == 2 ? TRIANGLES : TETRAHEDRA) {
            addElement(point, new int[] {x, y, z}, corners, sums);
          }
        }
      }
    }
  }

  private int lastCell(int[] point, int axis) {
    return Math.max(0, Math.min(point[axis] / 2, cells[axis] - 1));
  }

  private void addElement(int[] point, int[] cell, int[] corners, double[][] sums) {
    int[] places = new int[dimension == 2 ? 6 : 10];
    int own = -1;
    for (int a = 0; a < places.length; a++) {
      for (int axis = 2; axis >= 0; axis--) {
        int steps = (corners[ENDS[a][0]] >> axis & 1) + (corners[ENDS[a][1]] >> axis & 1);
        places[a] = places[a] * WINDOW + 2 * cell[axis] + steps - point[axis] + 2;
      }
      own = places[a] == WINDOW * WINDOW * WINDOW / 2 ? a : own;
    }
    if (own < 0) {
      return;
    }
    Element element = shape(cell, corners);
    for (int p = 0; p < block; p++) {
      int i = block * own + p;
      for (int j = 0; j < block * places.length; j++) {
        sums[p][block * places[j / block] + j % block] +=
            element.entry(Math.max(i, j), Math.min(i, j));
      }
    }
  }

  private Element shape(int[] cell, int[] corners) {
    double[] origin = vertex(cell, 0);
    double[][] edges = {{}, {}, {0, 0, 1}};
    for (int a = 0; a < dimension; a++) {
      double[] end = vertex(cell, corners[a + 1]);
      edges[a] = new double[] {end[0] - origin[0], end[1] - origin[1], end[2] - origin[2]};
    }
    double determinant = dot(edges[0], cross(edges[1], edges[2]));
    double[][] gradients = new double[dimension + 1][3];
    for (int a = 0; a < dimension; a++) {
      double[] normal = cross(edges[(a + 1) % 3], edges[(a + 2) % 3]);
      for (int axis = 0; axis < 3; axis++) {
        gradients[a + 1][axis] = normal[axis] / determinant;
        gradients[0][axis] -= gradients[a + 1][axis];
      }
    }
    return element(gradients, Math.abs(determinant) / (dimension == 2 ? 2 : 6), determinant < 0);
  }

  private double[] vertex(int[] cell, int corner) {
    int[] at = {cell[0] + (corner & 1), cell[1] + (corner >> 1 & 1), cell[2] + (corner >> 2)};
    long index = (at[2] * (cells[1] + 1L) + at[1]) * (cells[0] + 1L) + at[0];
    double[] position = new double[3];
    for (int axis = 0; axis < dimension; axis++) {
      boolean isOnFace = at[axis] == 0 || at[axis] == cells[axis];
      double shift = isOnFace ? 0 : JITTER * 0x1p-63 * (double) Seeded.bits(axis, index);
      position[axis] = (at[axis] + shift) / cells[0];
    }
    return position;
  }

  /** The free nodes' x, y and z. */
  public double[][] coordinates() {
    double[][] coordinates = new double[3][n() / block];
    for (int node = 0; node < n() / block; node++) {
      int[] point = point(node);
      int[] cell = {point[0] / 2, point[1] / 2, point[2] / 2};
      double[] from = vertex(cell, 0);
      double[] to = vertex(cell, point[0] % 2 + point[1] % 2 * 2 + point[2] % 2 * 4);
      for (int axis = 0; axis < 3; axis++) {
        coordinates[axis][node] = (from[axis] + to[axis]) / 2;
      }
    }
    return coordinates;
  }

  static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  private static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }
}
