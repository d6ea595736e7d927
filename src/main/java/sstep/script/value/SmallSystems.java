package sstep.script.value;

import static sstep.script.value.Elementary.DIVIDE;
import static sstep.script.value.Elementary.MULTIPLY;
import static sstep.script.value.Elementary.SQRT;
import static sstep.script.value.Elementary.SUBTRACT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import sstep.precision.Format;
import sstep.support.InputException;

/** Dense factorisations with every operation rounded. They work on a list of a matrix's rows. */
public final class SmallSystems {
  private final Calculator calculator;
  private final Parts parts;

  public SmallSystems(Calculator calculator) {
    this.calculator = calculator;
    parts = new Parts(calculator);
  }

  /** a \ b: by substitution if a is triangular, and otherwise by LU with partial pivoting. */
  public Value solve(Value a, Value b) {
    if (a.isScalar()) {
      return calculator.apply(DIVIDE, b, a);
    }
    if (a.rows != a.columns || a.rows != b.rows) {
      throw new InputException(
          "a system needs a square matrix and a right-hand side to match, not %s and %s"
              .formatted(a.shape(), b.shape()));
    }
    int n = a.rows;
    if (b.isEmpty()) {
      return b;
    }
    calculator.effort().spend((double) n * n * n / 3, a.entries().format());
    List<Value> left = rows(calculator.meeting(a, b));
    List<Value> right = rows(calculator.meeting(b, a));
    boolean lower = isTriangular(a, true);
    if (!lower && !isTriangular(a, false)) {
      eliminate(left, right);
    }
    for (int step = 0; step < n; step++) {
      int k = lower ? step : n - 1 - step;
      right.set(k, calculator.apply(DIVIDE, right.get(k), entry(left, k, k)));
      for (int i = lower ? k + 1 : 0; i < (lower ? n : k); i++) {
        subtract(right, i, entry(left, i, k), k);
      }
    }
    return parts.above(right).after(b);
  }

  /** Leaves U in the upper triangle of the left rows. */
  private void eliminate(List<Value> left, List<Value> right) {
    for (int k = 0; k < left.size(); k++) {
      int pivot = k;
      for (int i = k + 1; i < left.size(); i++) {
        pivot = Math.abs(left.get(i).get(k)) > Math.abs(left.get(pivot).get(k)) ? i : pivot;
      }
      Collections.swap(left, k, pivot);
      Collections.swap(right, k, pivot);
      for (int i = k + 1; i < left.size(); i++) {
        Value multiplier = calculator.apply(DIVIDE, entry(left, i, k), entry(left, k, k));
        subtract(left, i, multiplier, k);
        subtract(right, i, multiplier, k);
      }
    }
  }

  /**
   * The upper triangular R with R'R = a, from a's upper triangle. At a pivot that is not positive,
   * it is the smaller factor of the rows and columns before that.
   */
  public Value cholesky(Value a) {
    requireSquare(a);
    calculator.effort().spend((double) a.size() * a.rows / 6, a.entries().format());
    List<Value> rows = rows(calculator.numeric(a));
    int done = 0;
    for (; done < a.rows && rows.get(done).get(done) > 0; done++) {
      Value root = calculator.apply(SQRT, entry(rows, done, done));
      rows.set(done, calculator.apply(DIVIDE, rows.get(done), root));
      rows.get(done).entries().copy(done, root.entries(), 0, 1);
      for (int i = done + 1; i < a.rows; i++) {
        subtract(rows, i, entry(rows, done, i), done);
      }
    }
    return calculator.gather(parts.above(rows), done, done, (i, j) -> i <= j ? j * a.rows + i : -1);
  }

  /**
   * The eigenvalues of a symmetric matrix in ascending order, and its eigenvectors. They are
   * computed in fp64 by Jacobi's rotations, and then rounded.
   */
  public Value[] eigenpairs(Value a) {
    requireSquare(a);
    if (!a.isFinite()) {
      throw new Breakdown("eig is given a number that is not finite");
    }
    Sums sums = new Sums(calculator);
    if (!sums.areEqual(a, calculator.transpose(a))) {
      throw new InputException("eig takes only symmetric matrices; write eig((T + T') / 2)");
    }
    int n = a.rows;
    double[][] d = new double[n][];
    double[][] v = new double[n][n];
    for (int j = 0; j < n; j++) {
      d[j] = a.column(j);
      v[j][j] = 1;
    }
    for (boolean rotated = true; rotated; ) {
      calculator.effort().spend((double) a.size() * n, Format.FP64);
      rotated = false;
      for (int p = 0; p < n; p++) {
        for (int q = p + 1; q < n; q++) {
          rotated |= rotate(d, v, p, q);
        }
      }
    }
    Value values = calculator.like(calculator.numeric(a), n, 1);
    for (int i = 0; i < n; i++) {
      values.entries().set(i, d[i][i]);
    }
    Value[] sorted = sums.sorted(1, values);
    Value vectors = calculator.like(values, n, n);
    for (int k = 0; k < n * n; k++) {
      vectors.entries().set(k, v[(int) sorted[1].get(k / n) - 1][k % n]);
    }
    return new Value[] {sorted[0], vectors};
  }

  /** Annihilates d_pq, unless it is too small to change the diagonal. */
  private static boolean rotate(double[][] d, double[][] v, int p, int q) {
    double off = d[p][q];
    if (!(Math.abs(off) > 0x1p-55 * Math.abs(d[p][p]) + 0x1p-55 * Math.abs(d[q][q]))) {
      return false;
    }
    double cotangent = (d[q][q] / 2 - d[p][p] / 2) / off;
    double t = Math.copySign(1, cotangent) / (Math.abs(cotangent) + StrictMath.hypot(cotangent, 1));
    double c = 1 / Math.sqrt(1 + t * t);
    double first = d[p][p] - t * off;
    double second = d[q][q] + t * off;
    for (double[][] m : List.of(d, v)) {
      for (int k = 0; k < d.length; k++) {
        double old = m[p][k];
        m[p][k] = c * (old - t * m[q][k]);
        m[q][k] = c * (t * old + m[q][k]);
      }
    }
    d[p][p] = first;
    d[q][q] = second;
    d[p][q] = 0;
    d[q][p] = 0;
    for (int k = 0; k < d.length; k++) {
      d[k][p] = d[p][k];
      d[k][q] = d[q][k];
    }
    return true;
  }

  private static void requireSquare(Value a) {
    if (a.rows != a.columns) {
      throw new InputException("the matrix must be square, and is " + a.shape());
    }
  }

  private static boolean isTriangular(Value a, boolean lower) {
    for (int j = 0; j < a.rows; j++) {
      for (int i = 0; i < j; i++) {
        if (a.get(lower ? j * a.rows + i : i * a.rows + j) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  private List<Value> rows(Value x) {
    List<Value> rows = new ArrayList<>();
    for (int i = 0; i < x.rows; i++) {
      int row = i;
      rows.add(calculator.gather(x, 1, x.columns, (k, j) -> j * x.rows + row));
    }
    return rows;
  }

  private Value entry(List<Value> rows, int i, int j) {
    return calculator.gather(rows.get(i), 1, 1, (k, l) -> j);
  }

  /** Takes a multiple of row k from row i. */
  private void subtract(List<Value> rows, int i, Value multiplier, int k) {
    Value multiple = calculator.apply(MULTIPLY, multiplier, rows.get(k));
    rows.set(i, calculator.apply(SUBTRACT, rows.get(i), multiple));
  }
}
