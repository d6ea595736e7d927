package sstep.kernel.fast;

import java.util.List;

/**
 * Consecutive columns of Y, with their coefficients in one, two or four combinations. Row i of
 * column k is {@code data[k][bases[k] + i]}.
 */
public final class Span {
  public final double[][] data;
  public final int[] bases;

  /** The coefficients of each column in turn, one for each target. */
  public final double[] factors;

  Span(List<Column> columns, double[] factors) {
    data = columns.stream().map(column -> column.data).toArray(double[][]::new);
    bases = columns.stream().mapToInt(column -> column.base).toArray();
    this.factors = factors;
  }
}
