package sstep.kernel;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sstep.basis.Block;
import sstep.precision.Arithmetic;
import sstep.precision.Precision;
import sstep.precision.Stage;

/**
 * The vectors of length n, and the operator that acts on them. Padding, row order, ghost rows and
 * threads stay inside. It works on SAS, where S is its {@link Scaling}; "A" below means that
 * product unless it says "the user's".
 *
 * <p>A space may hold back a {@code void} call and run it inside a later one, as long as the
 * results are those of the calls in order. One thread calls it. A coefficient of zero means that
 * its vector is not read, for it may have overflowed.
 */
public interface Space extends AutoCloseable {
  /** The number of rows, over all ranks. */
  int n();

  /** The rows that this process owns. */
  int ownedRows();

  Numbering numbering();

  Precision precision();

  /** The arithmetic for scalars, in the working format. */
  default Arithmetic arithmetic() {
    return Arithmetic.nearest(precision().working());
  }

  /** The same in a stage's format. */
  default Arithmetic arithmetic(Stage stage) {
    return arithmetic().in(precision().of(stage));
  }

  /** The same vectors and counts, with the arithmetic of {@link Stage#BASIS}. */
  default Space forBasis() {
    return this;
  }

  /** The same vectors and counts, with A and the arithmetic in the preconditioner's own format. */
  default Space forPreconditioner() {
    return this;
  }

  MatrixFacts facts();

  /** A new vector of zeros. */
  Vec vector();

  /** So many new vectors of zeros. */
  default List<Vec> vectors(int count) {
    return Stream.generate(this::vector).limit(count).toList();
  }

  /** A new vector with these entries. */
  default Vec vector(IntToDoubleFunction byGlobalRow) {
    Vec x = vector();
    write(byGlobalRow, x);
    return x;
  }

  /** Sets x, rounded to the working format. Only owned rows are asked for. */
  void write(IntToDoubleFunction byGlobalRow, Vec x);

  /** The same by the user's row, so that x does not depend on how the rows are partitioned. */
  default void writeByUserRow(IntToDoubleFunction byUserRow, Vec x) {
    write(numbering().byGlobalRow(byUserRow), x);
  }

  /** Sets x from its owned rows, in global order. */
  void write(double[] owned, Vec x);

  /** Copies the owned rows of x, in global order, to the start of {@code owned}. */
  void read(Vec x, double[] owned);

  /** y = Ax; they are different vectors. */
  void multiply(Vec x, Vec y);

  /** y = y − Ax; they are different vectors. */
  void subtractProduct(Vec x, Vec y);

  /** y = ax + by. */
  void update(double a, Vec x, double b, Vec y);

  /** y = x. */
  default void copy(Vec x, Vec y) {
    update(1, x, 0, y);
  }

  /** x = 0. */
  default void clear(Vec x) {
    update(0, x, 0, x);
  }

  /** y = x / divisor. */
  void divide(Vec x, double divisor, Vec y);

  /** y = Sx: a right-hand side into the space, or a solution out of it. y may be x. */
  void scale(Vec x, Vec y);

  /** y = S⁻¹x: an initial guess into the space. y may be x. */
  void unscale(Vec x, Vec y);

  /**
   * t = S(b − Ax) for the user's own A, b and x. Where A has entries, each row is summed in
   * double-double, so t is right however much cancels. Counts as one product.
   */
  void residual(Vec b, Vec x, Vec t);

  /** The dot products, in the working format. One reduction. */
  double[] dots(Dot... dots);

  /**
   * Starts {@link #dots}, whose reduction may then overlap the calls that follow. Until the sums
   * have been asked for, once, no call may change one of their vectors or start other sums.
   */
  default Supplier<double[]> startDots(Dot... dots) {
    double[] sums = dots(dots);
    return () -> sums;
  }

  /** xᵀy. One reduction. */
  default double dot(Vec x, Vec y) {
    return dots(Dot.of(x, y))[0];
  }

  /** The matrix powers kernel: fills each part of the block's Y from that part's first column. */
  void powers(Block block, List<Vec> y);

  /**
   * (ZᵀY + YᵀZ)/2 in the Gram format, which is YᵀY if the two lists are equal. One reduction, which
   * takes the cross products and the extra dot products too. Any list may be empty.
   */
  Reduced gram(List<Vec> z, List<Vec> y, List<Cross> crosses, Dot... extra);

  /** The same without cross products. */
  default Reduced gram(List<Vec> z, List<Vec> y, Dot... extra) {
    return gram(z, y, List.of(), extra);
  }

  /** QᵀY in the working format, with a row for each column of Q. One reduction. */
  default double[][] cross(List<Vec> q, List<Vec> y) {
    return gram(List.of(), List.of(), List.of(Cross.of(q, y))).crosses().get(0).high();
  }

  /** Combines the columns y into each target, all at once: a target may be one of the columns. */
  void combine(List<Vec> y, Combination... combinations);

  /** The entries, threads and arrays behind this space. Its operator must have entries. */
  OwnRows ownRows();

  /** The global reductions so far, those of the set-up included. */
  long reductions();

  /** The products with A so far. */
  long matvecs();

  @Override
  void close();
}
