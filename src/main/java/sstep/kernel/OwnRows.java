package sstep.kernel;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * What a preconditioner that works on entries needs of a space. Rows count from this rank's first,
 * in the user's order.
 *
 * @param slice the user's unscaled A
 * @param place where a row lies in the arrays that {@link Access} shows
 * @param scale a row's entry of S
 */
public record OwnRows(
    Slice slice,
    IntUnaryOperator place,
    IntToDoubleFunction scale,
    Workers workers,
    Access access) {

  /** Runs a map on the space's own arrays, with no copy. */
  public interface Access {
    /** y = map(x); they are different vectors. */
    void apply(ArrayMap map, Vec x, Vec y);
  }

  /** A linear map whose vectors start at {@code x[xAt]} and {@code y[yAt]}. It only reads x. */
  public interface ArrayMap {
    void apply(double[] x, int xAt, double[] y, int yAt);
  }

  public int count() {
    return slice.ownedRows();
  }

  /** The largest of a figure over the ranks, so that the one which speaks can report it. */
  public double largest(double own) {
    double[] value = {own};
    if (slice.communicator().size() > 1) {
      slice.communicator().max(value);
    }
    return value[0];
  }
}
