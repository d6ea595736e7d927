package sstep.kernel;

/** A linear map on plain arrays, which hold a rank's own rows in the user's order. */
@FunctionalInterface
public interface LinearMap {
  /** Stores the image of x in y, which holds zeros. It may overwrite x. */
  void apply(double[] x, double[] y);
}
