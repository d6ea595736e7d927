package sstep.krylov.eigen;

import java.util.List;
import java.util.Optional;
import sstep.kernel.Space;
import sstep.kernel.Vec;

/** The problem Kx = λMx as the eigensolver uses it. Without a mass matrix, M = I. */
public interface Pencil {
  /** Its operator is K, unscaled. */
  Space space();

  Sizes sizes();

  /**
   * Collective. A cap on ‖K‖·‖x‖ for each x, from the rows of K where x is not small; absent if the
   * rows are alike in size, or unknown.
   */
  Optional<double[]> sizesAlong(List<Vec> x);

  /** M, unless it is the identity. */
  Optional<Mass> mass();

  /**
   * Prepares solves with side·K + shift·M, and ends those that were prepared before.
   *
   * @param side 1 or −1
   */
  Solves shifted(int side, double shift);

  /**
   * The magnitudes that keep the iteration near 1, whatever the units.
   *
   * @param stiffness about ‖K‖, and positive
   * @param leastNorm at most ‖K‖₂
   * @param unit about ‖K‖/‖M‖, and positive
   * @param typical a low quantile of |K_ii|/M_ii, which a few penalised rows do not move
   * @param diagonalSign 1 if no K_ii is negative, −1 if none is positive, else 0
   */
  record Sizes(double stiffness, double leastNorm, double unit, double typical, int diagonalSign) {}

  /** A positive definite mass matrix. */
  interface Mass {
    /** y = Mx. */
    void multiply(Vec x, Vec y);

    Solves solves();

    /** 1/√M_ii, or near it: a random vector with these weights favours no eigenvector. */
    double weight(int globalRow);
  }

  /** Solves with a prepared matrix. */
  interface Solves {
    /**
     * Stores the solution for b in x, which may be b.
     *
     * @param fromX whether x holds a guess
     * @throws Unsolvable if the matrix is not positive definite, or too ill-conditioned
     */
    void solve(Vec b, Vec x, boolean fromX);
  }

  /** An inner solve failed, on every rank alike. */
  final class Unsolvable extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Unsolvable(String why) {
      super(why);
    }
  }
}
