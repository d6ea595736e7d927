package sstep.kernel.fast;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Dot;
import sstep.kernel.MatrixFacts;

/** All of a fast space that depends on its operator. */
interface Products {
  MatrixFacts facts();

  /** The diagonal of S, unless that is the identity. */
  @Nullable Column scaling();

  /** The diagonal matrices by which this dot product divides its vectors. */
  List<Column> divisors(Dot dot);

  /** Holds back the products, and every other operation on the same vectors. */
  Pipeline pipeline();

  /** How the operator is held, for people. */
  String description();

  /**
   * The terms of each level in turn, where a level's x is the out of the level before.
   *
   * @param shifts one for each level
   */
  void multiply(Kernel kernel, List<Shift> shifts, List<List<Term>> levels);

  /** t = S(b − Ax) for the user's own A. */
  void residual(Column b, Column x, Column t);
}
