package sstep.analysis;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import sstep.basis.Block;
import sstep.kernel.Columns;
import sstep.kernel.Space;
import sstep.precision.Sum;

/** Follows the bases of a run: a copy of the current Y, its Γ, and the maxima so far. */
final class BasisWatch {
  private double[][] columns = new double[0][];
  private DMatrixRMaj absoluteB = new DMatrixRMaj(0, 0);
  private int index = -1;
  private double gamma = Double.NaN;
  private double gammaUnit = Double.NaN;
  private double gammaBar = Double.NaN;
  private double normOfB;
  private double normOfBBar;

  /** Takes Γ over the first {@code count} columns of a new basis. */
  void measure(Columns y, int count) {
    double[][] old = columns;
    Space space = y.space();
    double[][] read = new double[count][];
    for (int j = 0; j < count; j++) {
      read[j] = j < old.length ? old[j] : new double[space.n()];
      space.read(y.get(j), read[j]);
    }
    measure(read);
  }

  /** Adopts these columns. */
  void measure(double[][] basis) {
    columns = basis;
    index++;
    BasisCondition condition = BasisCondition.of(columns);
    gamma = condition.gamma();
    gammaUnit = condition.gammaUnit();
    gammaBar = index == 0 ? gamma : Math.max(gammaBar, gamma);
  }

  /** Takes ‖|B|‖₂ of the new block, which only the Lanczos bounds need. */
  void measureB(Block block) {
    absoluteB = new DMatrixRMaj(block.columns(), block.columns());
    for (int i = 0; i < block.columns(); i++) {
      for (int j = 0; j < block.columns(); j++) {
        absoluteB.set(i, j, Math.abs(block.entry(i, j)));
      }
    }
    normOfB = Dense.norm(absoluteB.copy());
    normOfBBar = Math.max(normOfBBar, normOfB);
  }

  /** The current block's number, from 0; −1 before the first. */
  int index() {
    return index;
  }

  /** Γ_k; NaN before the first block. */
  double gamma() {
    return gamma;
  }

  /** Γ_k with unit columns. */
  double gammaUnit() {
    return gammaUnit;
  }

  double gammaBar() {
    return gammaBar;
  }

  /** τ̄σ. */
  double normOfBBar() {
    return normOfBBar;
  }

  /** ρ(c) = ‖|Y||c|‖₂ / ‖Yc‖₂. */
  double rho(double[] c) {
    return ratio(absoluteNorm(c), norm(c));
  }

  /** ρ_B = ‖|Y||B||v|‖₂ / (‖|B|‖₂ ‖Yv‖₂). */
  double rhoB(double[] v) {
    double[] product = new double[v.length];
    for (int i = 0; i < v.length; i++) {
      for (int j = 0; j < v.length; j++) {
        product[i] += absoluteB.get(i, j) * Math.abs(v[j]);
      }
    }
    return ratio(absoluteNorm(product), normOfB * norm(v));
  }

  private static double ratio(double above, double below) {
    double ratio = above / below;
    return Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio;
  }

  private double norm(double[] c) {
    Sum sum = new Sum();
    double[] y = new double[columns[0].length];
    Arrays.setAll(
        y,
        i -> {
          sum.clear();
          for (int j = 0; j < c.length; j++) {
            sum.addProduct(c[j], c[j] == 0 ? 0 : columns[j][i]);
          }
          return sum.hi();
        });
    return Vectors.norm(y);
  }

  private double absoluteNorm(double[] c) {
    double[] y = new double[columns[0].length];
    for (int j = 0; j < c.length; j++) {
      for (int i = 0; c[j] != 0 && i < y.length; i++) {
        y[i] += Math.abs(c[j] * columns[j][i]);
      }
    }
    return Vectors.norm(y);
  }
}
