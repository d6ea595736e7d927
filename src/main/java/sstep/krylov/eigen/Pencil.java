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
   * Collective. Whether each pair's equations hold, each beside its own size.
   *
   * @param residuals divided by {@link Sizes#stiffness}
   */
  List<ByRows> holdByRows(double[] values, List<Vec> x, List<Vec> residuals);

  /** Whether a pair holds, and its {@link Eigenpair#rowSize}. */
  record ByRows(boolean holds, double rowSize) {}

  /** 1/√M_ii, or near it: a random vector with these weights favours no eigenvector. */
  double weight(int globalRow);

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
   * @param leastMassNorm at most ‖M‖₂
   * @param unit about ‖M⁻¹K‖, and positive
   * @param typical the k-th smallest |K_ii|/M_ii. The k eigenvalues nearest to zero of a definite K
   *     are hardly larger, however many rows are penalised.
   * @param diagonalSign 1 if no K_ii is negative, −1 if none is positive, else 0
   */
  record Sizes(
      double stiffness,
      double leastNorm,
      double leastMassNorm,
      double unit,
      double typical,
      int diagonalSign) {}

  /** A positive definite mass matrix. */
  interface Mass {
    /** y = Mx. */
    void multiply(Vec x, Vec y);

    /** x = M⁻¹x. */
    void solve(Vec x);

    /** Whether {@link #solve} is a scaling: cheap, and exact to rounding. */
    boolean isDiagonal();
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
