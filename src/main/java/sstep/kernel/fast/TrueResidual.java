package sstep.kernel.fast;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sstep.matrix.MatrixSource;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Exact;

/**
 * t = S(b − Ax), each row in double-double (Ogita, Rump and Oishi's Dot2). It streams the user's
 * own entries again, which a solve does once or twice; so the space needs no unscaled copy.
 *
 * @param places where the vectors hold each of the user's rows, if not in order
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record TrueResidual(
    MatrixSource matrix,
    int @Nullable [] places,
    @Nullable Column scaling,
    Column b,
    Column x,
    Column t)
    implements Summation, MatrixSource.RowSink {
  @Override
  public Kernel kernel() {
    return Kernel.RESIDUAL;
  }

  @Override
  public List<Column> reads() {
    return List.of(b, x, t);
  }

  @Override
  public double matrixBytes() {
    return SymmetricMatrix.bytes(matrix.n(), matrix.estimatedNonzeros());
  }

  @Override
  public void sum(int segment, int from, int to, Scratch scratch) {
    matrix.rows(from, to, this);
  }

  @Override
  public void row(int row, int[] columns, double[] values, int start, int end) {
    double high = b.get(place(row));
    double low = 0;
    double doubt = 0; // The error in low is at most about ε times this.
    for (int k = start; k < end; k++) {
      double factor = minusX(columns[k]);
      double product = values[k] * factor;
      double sum = high + product;
      double error =
          Exact.sumError(high, product, sum) + Exact.productError(values[k], factor, product);
      low += error;
      doubt += Math.abs(error) + Math.abs(low);
      high = sum;
    }
    double residual = high + low;
    if (Math.abs(residual) < 0x1p-20 * doubt && Double.isFinite(doubt)) {
      residual = exactly(row, columns, values, start, end);
    }
    t.set(place(row), scaling == null ? residual : residual * scaling.get(place(row)));
  }

  /** For the rare row that cancels beyond double-double, as with a huge x in A's null space. */
  private double exactly(int row, int[] columns, double[] values, int start, int end) {
    BigDecimal sum = new BigDecimal(b.get(place(row)));
    for (int k = start; k < end; k++) {
      sum = sum.add(new BigDecimal(values[k]).multiply(new BigDecimal(minusX(columns[k]))));
    }
    return sum.doubleValue();
  }

  private double minusX(int column) {
    return -x.get(place(column));
  }

  private int place(int row) {
    return places == null ? row : places[row];
  }
}
