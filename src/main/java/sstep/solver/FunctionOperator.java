package sstep.solver;

import java.util.function.BiConsumer;
import sstep.solver.engine.OwnedVectors;
import sstep.support.InputException;

/** What {@link LinearOperator#of} returns. */
record FunctionOperator(int n, BiConsumer<double[], double[]> product) implements LinearOperator {
  FunctionOperator {
    if (n < 1) {
      throw new InputException("an operator needs at least 1 row, not " + n);
    }
  }

  @Override
  public void multiply(double[] x, double[] y) {
    OwnedVectors.requireProduct(x, y, n);
    product.accept(x, y);
  }
}
