package sstep.kernel.fast;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import sstep.precision.DoubleDoubleGram;

/** The error of the double-double Gram kernel against exact arithmetic. */
final class GramError {
  private GramError() {}

  /**
   * The largest |Ĝ_ij − G_ij| / (u²‖y_i‖‖y_j‖). The columns' scales span 200 decades; they are in
   * turn all positive, of either sign, and graded over 30 decades from row to row.
   */
  static double worst(Loops loops, int n, int m) {
    SplittableRandom random = new SplittableRandom(n);
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < m; j++) {
      Column column = Column.zeros(n, j);
      double scale = StrictMath.pow(10, random.nextDouble(-100, 100));
      for (int i = 0; i < n; i++) {
        double grade = j % 3 == 2 ? StrictMath.pow(10, random.nextDouble(-15, 15)) : 1;
        column.set(i, scale * grade * random.nextDouble(j % 3 == 0 ? 0.5 : -1, 1));
      }
      columns.add(column);
    }
    DoubleDoubleGram gram = gram(loops, columns, n);
    double worst = 0;
    for (int i = 0; i < m; i++) {
      for (int j = 0; j <= i; j++) {
        BigDecimal error = gram.entry(i, j).bigDecimalValue();
        for (int k = 0; k < n; k++) {
          BigDecimal x = new BigDecimal(columns.get(i).get(k), DIGITS);
          error = error.subtract(x.multiply(new BigDecimal(columns.get(j).get(k), DIGITS)), DIGITS);
        }
        double norms = Math.sqrt(gram.diagonal(i)) * Math.sqrt(gram.diagonal(j));
        worst = Math.max(worst, error.abs().doubleValue() / norms * 0x1p106);
      }
    }
    return worst;
  }

  private static final MathContext DIGITS = new MathContext(60);

  private static DoubleDoubleGram gram(Loops loops, List<Column> columns, int n) {
    Tiling tiling = new Tiling(n, 0, n);
    GramSums sums = new GramSums(loops, true, tiling.segments());
    sums.select(columns, columns);
    Scratch scratch = new Scratch(false);
    for (int segment = 0; segment < tiling.segments(); segment++) {
      sums.sum(segment, tiling.segmentStart(segment), tiling.segmentStart(segment + 1), scratch);
    }
    double[] high = new double[sums.entries()];
    double[] low = new double[sums.entries()];
    sums.total(high, low, 0);
    return (DoubleDoubleGram) sums.gram(high, low);
  }
}
