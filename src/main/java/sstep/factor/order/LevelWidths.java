package sstep.factor.order;

import sstep.matrix.SymmetricMatrix;

/**
 * Guesses the cost of a factorisation from two breadth-first searches, in a small part of an
 * ordering's time. Each level of a search separates the graph, and a separator of w rows is a dense
 * block, which takes of the order of w³ operations.
 */
public final class LevelWidths {
  private final SymmetricMatrix matrix;
  private final int[] queue;

  /** How many searches have reached each row. */
  private final byte[] visits;

  private int reached;

  private LevelWidths(SymmetricMatrix matrix) {
    this.matrix = matrix;
    queue = new int[matrix.n()];
    visits = new byte[matrix.n()];
  }

  /**
   * The cubed width of the level that halves each connected part. On meshes in two and three
   * dimensions the true count is about 1 to 10 times this. On a tree it is far less.
   */
  public static double operations(SymmetricMatrix matrix) {
    LevelWidths levels = new LevelWidths(matrix);
    double dense = Supervariables.denseDegree(matrix.n());
    for (int row = 0; row < matrix.n(); row++) {
      if (matrix.rowStart()[row + 1] - matrix.rowStart()[row] > dense) {
        levels.visits[row] = 2;
      }
    }
    double sum = 0;
    for (int row = 0; row < matrix.n(); row++) {
      if (levels.visits[row] == 0) {
        levels.search(row, 0, matrix.n());
        // The last row that a search reaches is far out, so its own levels are many and narrow.
        double width = levels.search(levels.queue[levels.reached - 1], 1, levels.reached / 2 + 1);
        sum += width * width * width;
      }
    }
    return sum;
  }

  /** Searches the rows that have had so many visits, and returns the width of one row's level. */
  private int search(int start, int earlier, int wanted) {
    queue[0] = start;
    visits[start]++;
    reached = 1;
    int from = 0;
    while (reached < wanted && from < reached) {
      for (int to = reached; from < to; from++) {
        visitNeighbours(queue[from], earlier);
      }
    }
    return reached - from;
  }

  private void visitNeighbours(int row, int earlier) {
    int[] columns = matrix.columns();
    for (int k = matrix.rowStart()[row], end = matrix.rowStart()[row + 1]; k < end; k++) {
      if (visits[columns[k]] == earlier) {
        visits[columns[k]]++;
        queue[reached++] = columns[k];
      }
    }
  }
}
