package sstep.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import sstep.krylov.eigen.Evidence;
import sstep.solver.eigen.EigenAnswer;

/**
 * What an {@link Eigensolver} gave, in ascending order of the eigenvalues. After a failure it holds
 * the best pairs that there are, which may be fewer than k. Any thread may read it.
 */
public final class EigenResult {
  private final EigenAnswer answer;
  private final List<String> notices;

  EigenResult(EigenAnswer answer, List<String> notices) {
    this.answer = answer;
    this.notices = List.copyOf(notices);
  }

  /** How a search ended. Later versions may add constants, so give a switch a default. */
  public enum Outcome {
    /** A fresh residual of every pair met the tolerance. */
    CONVERGED,
    /** The iterations ran out first. */
    ITERATION_LIMIT,
    /** Rounding errors keep a residual above the tolerance. */
    STAGNATED,
    /** An operator returned a number that is not finite. */
    BREAKDOWN,
    /** The monitor, or an interrupt of the calling thread, ended it. */
    STOPPED
  }

  /** What shows that no wanted eigenvalue is missing. Later versions may add constants. */
  public enum Verification {
    /** A factorisation has counted the eigenvalues. */
    INERTIA,
    /** Lanczos from a random vector would have found one, but for a chance of 10⁻⁶. */
    RANDOM_STARTS
  }

  /** {@return what shows that none is missing; empty after a failure, or without the check} */
  public Optional<Verification> verifiedBy() {
    return Optional.of(answer.evidence())
        .filter(evidence -> evidence != Evidence.NONE)
        .map(evidence -> Verification.valueOf(evidence.name()));
  }

  /** {@return how the search ended} */
  public Outcome outcome() {
    return Outcome.valueOf(answer.outcome().name());
  }

  /** {@return whether all the wanted pairs were found} */
  public boolean converged() {
    return outcome() == Outcome.CONVERGED;
  }

  /**
   * {@return whether one pair met the tolerance}
   *
   * @param j its place among the {@link #values}, from 0
   */
  public boolean converged(int j) {
    return answer.pairs().get(j).converged();
  }

  /** {@return the eigenvalues, ascending, each as often as it occurs} */
  public double[] values() {
    return answer.pairs().stream().mapToDouble(EigenAnswer.Pair::value).toArray();
  }

  /**
   * {@return a copy of an eigenvector, with xᵀMx = 1 (or unit length) and its largest entry
   * positive}
   *
   * @param j its place among the {@link #values}, from 0
   */
  public double[] vector(int j) {
    return answer.pairs().get(j).vector().clone();
  }

  /** {@return ‖Ax − λMx‖₂ for each {@link #vector}, from a fresh product} */
  public double[] residuals() {
    return answer.pairs().stream().mapToDouble(EigenAnswer.Pair::residual).toArray();
  }

  /** {@return the Lanczos steps} */
  public int iterations() {
    return answer.iterations();
  }

  /** {@return the thick restarts} */
  public int restarts() {
    return answer.restarts();
  }

  /** {@return the products with A, and all those of inner solves} */
  public long matvecs() {
    return answer.matvecs();
  }

  /** {@return the solves with a shifted matrix or the mass matrix, by CG or with a factor} */
  public int innerSolves() {
    return answer.innerSolves();
  }

  /** {@return the factorisations, those that only count eigenvalues included} */
  public int factorisations() {
    return answer.factorisations();
  }

  /** {@return the global sums, those of the set-up and of inner solves included} */
  public long reductions() {
    return answer.reductions();
  }

  /** {@return σ, if Lanczos ran on the inverse of A − σM} */
  public OptionalDouble shift() {
    return answer.shift();
  }

  /** {@return the time for the set-up and the search} */
  public double seconds() {
    return answer.seconds();
  }

  /** {@return the time for the set-up alone} */
  public double setupSeconds() {
    return answer.setupSeconds();
  }

  /** {@return why the search did not converge and what to try; empty if it did} */
  public String explanation() {
    return answer.explanation();
  }

  /** {@return what else the caller should know, such as that the inverse was taken} */
  public List<String> notices() {
    return notices;
  }

  @Override
  public String toString() {
    return "%s after %d iterations: %s"
        .formatted(outcome(), iterations(), Arrays.toString(values()));
  }
}
