package sstep.solver;

import java.util.Objects;
import java.util.function.BiConsumer;

/**
 * A square linear map: a {@link SparseMatrix}, a matrix that is never stored, or the inverse of a
 * preconditioner.
 *
 * <p>A solver calls it only on the thread that called the solver, one product at a time. It passes
 * arrays of its own, which the operator must not keep. An exception from the operator reaches the
 * solver's caller unchanged.
 */
public interface LinearOperator {
  /**
   * Makes an operator of a function.
   *
   * @param n the number of rows
   * @param product given x and y, stores the image of x in y. From a solver, y holds zeros.
   * @return the operator
   * @throws IllegalArgumentException if n is not positive
   */
  static LinearOperator of(int n, BiConsumer<double[], double[]> product) {
    return new FunctionOperator(n, Objects.requireNonNull(product));
  }

  /** {@return the number of rows} */
  int n();

  /**
   * Stores the image of x in y.
   *
   * @param x n entries, which are not changed
   * @param y another array of n entries
   */
  void multiply(double[] x, double[] y);

  /**
   * Gives the image of x.
   *
   * @param x n entries, which are not changed
   * @return a new array
   */
  default double[] multiply(double[] x) {
    double[] y = new double[n()];
    multiply(x, y);
    return y;
  }
}
