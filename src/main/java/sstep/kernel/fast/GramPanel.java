package sstep.kernel.fast;

import java.util.Arrays;
import java.util.List;

/**
 * Some rows of Y, few enough to stay in the cache while their Gram matrix is summed, and the work
 * space of those sums. Column j is {@code data[j]}, from {@code starts[j]} on.
 */
public final class GramPanel {
  static final int ROWS = 512;

  /** The distance between packed columns; the extra cache line spreads them over the sets. */
  public static final int STRIDE = ROWS + 8;

  /** In the work space: twelve vectors of lanes for the loops' own use. */
  public static final int SPARE = Column.LINE_START;

  /** In the work space: a vector of lanes for each column. The sums follow. */
  public static final int NORMS = SPARE + 12 * Loops.LANES;

  private static final int STEP = 2 * Loops.LANES;

  public final double[][] data;
  public final int[] starts;
  public final double[] work;

  /** A multiple of 2·{@link Loops#LANES}. */
  public int rows;

  private final List<Column> columns;

  GramPanel(List<Column> columns, double[] work) {
    this.columns = columns;
    this.work = work;
    data = new double[columns.size()][];
    starts = new int[columns.size()];
  }

  /**
   * Copies the columns side by side into the work space. A tile then needs two indices, where six
   * arrays with an index each are more than the JIT can keep in registers.
   */
  void pack(int at) {
    for (int j = 0; j < data.length; j++) {
      System.arraycopy(data[j], starts[j], work, at + j * STRIDE, rows);
    }
  }

  /** Moves to the first rows of this range, and returns the first that it leaves. */
  int moveTo(int from, int to) {
    int count = Math.min(ROWS, to - from);
    boolean ragged = count < STEP;
    rows = ragged ? STEP : count - count % STEP;
    for (int j = 0; j < data.length; j++) {
      Column column = columns.get(j);
      data[j] = column.data;
      starts[j] = column.base + from;
      if (ragged) {
        // The rows that follow may be another rank's, so zeros take their place.
        data[j] = Arrays.copyOf(Arrays.copyOfRange(data[j], starts[j], starts[j] + count), STEP);
        starts[j] = 0;
      }
    }
    return from + rows;
  }
}
