package sstep.solver;

import java.util.List;
import java.util.Optional;
import sstep.solver.engine.Answer;

/**
 * What a solve gave. Whatever its outcome, it holds the best x that was found. Any thread may read
 * it. With a {@link PreparedSolver}, the counts, times and notices of the set-up belong to the
 * first result after it.
 */
public final class SolveResult {
  private final Answer answer;
  private final List<String> notices;

  SolveResult(Answer answer, List<String> notices) {
    this.answer = answer;
    this.notices = List.copyOf(notices);
  }

  /** How a solve ended. Later versions may add constants, so give a switch a default. */
  public enum Outcome {
    /**
     * The true residual of the caller's own system met the tolerance, or the error estimate its
     * own.
     */
    CONVERGED,
    /** The iterations ran out first. */
    ITERATION_LIMIT,
    /** Rounding errors keep the residual above the tolerance. */
    STAGNATED,
    /**
     * The matrix or the preconditioner is indefinite, or A is singular with b outside its range.
     */
    NOT_POSITIVE_DEFINITE,
    /** A number left the range of fp64, or an operator returned NaN. */
    BREAKDOWN,
    /** The {@link Monitor} ended it, or its thread was interrupted; the thread stays so. */
    STOPPED,
    /** The caller's operator or preconditioner is not symmetric, so no step was taken. */
    NOT_SYMMETRIC
  }

  /** {@return how the solve ended} */
  public Outcome outcome() {
    return Outcome.valueOf(answer.outcome().name());
  }

  /** {@return whether the solve met its tolerances} */
  public boolean converged() {
    return outcome() == Outcome.CONVERGED;
  }

  /**
   * {@return the preconditioner that gave x, by its name on the command line, such as {@code
   * cholesky}}
   */
  public String preconditioner() {
    return answer.preconditioner().label();
  }

  /** {@return why {@code AUTO} chose that preconditioner; "" if the caller chose it} */
  public String preconditionerReason() {
    return answer.preconditioner().reason();
  }

  /** {@return a copy of the solution} */
  public double[] x() {
    return answer.x().clone();
  }

  /**
   * {@return ‖b − Ax‖₂ / ‖b‖₂ for {@link #x}, each row of a stored matrix summed in double-double;
   * 0 if b is 0}
   */
  public double trueResidual() {
    return answer.trueResidual();
  }

  /**
   * Gives the residual with each equation divided by its diagonal entry, which a few huge equations
   * cannot hide the others in. A solve converges only when this meets the tolerance too, or is
   * within a factor of 1000 of it and rounding allows no better.
   *
   * @return ‖D⁻¹(b − Ax)‖₂ / ‖D⁻¹b‖₂, with D the diagonal of a stored matrix, or else the identity
   */
  public double rowScaledResidual() {
    return answer.rowScaledResidual();
  }

  /**
   * Estimates the error from CG's own coefficients. It is no bound: CG may not yet have met the
   * smallest eigenvalues.
   *
   * @return ‖x* − x‖_A / ‖x*‖_A, where x* is the exact solution and ‖v‖²_A = vᵀAv; NaN if no step
   *     was taken, or if x is not the last iterate
   */
  public double errorEstimate() {
    return answer.accuracy().error();
  }

  /**
   * {@return the condition number of the preconditioned matrix, from below, by the extreme Ritz
   * values of this solve; NaN if no step was taken}
   */
  public double conditionEstimate() {
    return answer.accuracy().condition();
  }

  /** {@return ‖b − Ax‖₂ / (‖A‖₂‖x‖₂ + ‖b‖₂), with ‖A‖₂ estimated from below} */
  public double backwardError() {
    return answer.accuracy().backwardError();
  }

  /** {@return the CG steps taken} */
  public int iterations() {
    return answer.iterations();
  }

  /** {@return the scheme that took most of the steps, never AUTO; empty unless s-step CG ran} */
  public Optional<SolveOptions.Scheme> scheme() {
    return answer.scheme().map(scheme -> SolveOptions.Scheme.valueOf(scheme.name()));
  }

  /** {@return the global sums, those of the set-up and of the true residual included} */
  public long reductions() {
    return answer.reductions();
  }

  /** {@return the products with A} */
  public long matvecs() {
    return answer.matvecs();
  }

  /** {@return the applications of M⁻¹; none for Jacobi, which is folded into the matrix} */
  public long preconditionerApplications() {
    return answer.applications();
  }

  /** {@return the time for the set-up and the solve} */
  public double seconds() {
    return answer.seconds();
  }

  /** {@return the time for the set-up alone} */
  public double setupSeconds() {
    return answer.setupSeconds();
  }

  /** {@return why the solve did not converge and what to try; empty if it did} */
  public String explanation() {
    return answer.explanation();
  }

  /** {@return what else the caller should know, such as that the slower scalar kernels ran} */
  public List<String> notices() {
    return notices;
  }

  @Override
  public String toString() {
    return "%s after %d iterations and %d reductions; true residual %s"
        .formatted(outcome(), iterations(), reductions(), trueResidual());
  }
}
