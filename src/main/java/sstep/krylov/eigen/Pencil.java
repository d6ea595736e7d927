package sstep.krylov.eigen;

import java.util.Optional;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.kernel.WholeMatrix;
import sstep.matrix.MatrixSource;
import sstep.problem.Problem;

/** The problem Kx = λMx, as operators on one space's vectors. Without a mass matrix, M = I. */
public interface Pencil {
  /** Its operator is K, unscaled. */
  Space space();

  Scales scales();

  /** M, unless it is the identity. */
  default Optional<Product> mass() {
    return Optional.empty();
  }

  /** The same, summed so that it survives cancellation where M is ill-conditioned. */
  default Optional<Product> accurateMass() {
    return mass();
  }

  /** y = Mx. */
  default void timesMass(Vec x, Vec y) {
    mass().orElse(space()::copy).apply(x, y);
  }

  /** M⁻¹ by division or by CG, if there is a mass matrix and it is definite. */
  default Optional<Product> massInverse() {
    return Optional.empty();
  }

  /**
   * The inverse of side·(K − shift·M) by CG, if that is on offer. It replaces any earlier one.
   *
   * @param side 1 or −1
   */
  default Optional<Product> iterativeInverse(int side, double shift) {
    return Optional.empty();
  }

  /** Factorisations, if they are on offer and worth their cost. The first call orders the rows. */
  default Optional<Factors> factors() {
    return Optional.empty();
  }

  /** Refuses a search for so many pairs if they cannot fit the heap. */
  default void requireRoom(int pairs) {}

  /** The matrix of any space in one process, without a mass matrix or an inverse. */
  static Pencil of(Space space, MatrixSource matrix) {
    record Plain(Space space, Scales scales) implements Pencil {}
    Problem problem = new Problem(new WholeMatrix(matrix));
    return new Plain(space, new Scales(problem, Optional.empty(), ""));
  }

  /** y = Fx, for two different vectors. */
  interface Product {
    void apply(Vec x, Vec y);
  }

  /** CG met a matrix that is not positive definite, or too ill-conditioned; on every rank alike. */
  final class Unsolvable extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Unsolvable(String why) {
      super(why);
    }
  }
}
