package sstep.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import sstep.basis.Interval;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Sum;

/** The rows of one CG run, measured on its iterates in the user's own system. */
public final class CgHistory {
  private final Problem problem;
  private final OptionalDouble tolerance;
  private final double normOfB;
  private final List<CgRow> rows = new ArrayList<>();

  /** The error of x₀: 1 for x₀ = 0. */
  private final double firstError;

  /**
   * The user's system, in the working format.
   *
   * @param spectrum that of the matrix which CG meets, after any preconditioning
   * @param normOfA ‖A‖₂ before any preconditioning
   */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
  public record Problem(
      SymmetricMatrix a,
      double[] b,
      double[] x0,
      TrueSolution.Search search,
      Interval spectrum,
      double normOfA) {
    /** Absent if A is not positive definite, or too ill-conditioned. */
    public Optional<TrueSolution> solution() {
      return search.solution();
    }

    public boolean startsFromZero() {
      return Vectors.largest(x0) == 0;
    }

    /** b − Ax, each entry summed in double-double. */
    public double[] residual(double[] x) {
      double[] r = new double[b.length];
      Sum sum = new Sum();
      for (int i = 0; i < r.length; i++) {
        sum.clear();
        sum.add(b[i], 0);
        Vectors.addRow(sum, -1, a, i, x);
        r[i] = sum.hi();
      }
      return r;
    }
  }

  /**
   * What the method says of a step; NaN for what it does not say.
   *
   * @param rho its own rᵀM⁻¹r after the step
   * @param updated the 2-norm of its own residual, in the user's system
   */
  public record Step(double alpha, double beta, double rho, double updated, long reductions) {}

  /** The block in which a step lies, with the condition numbers of its basis. */
  public record InBlock(int index, double gamma, double gammaBar, double gammaUnit) {
    public static final InBlock NONE = new InBlock(-1, Double.NaN, Double.NaN, Double.NaN);
  }

  /** Of an iterate x: ‖x − x*‖_A / ‖x*‖_A, ‖b − Ax‖₂ and ‖x‖₂. */
  public record Norms(double error, double residual, double x) {}

  /** Has no row yet: the first that is added is that of x₀. */
  public CgHistory(Problem problem, OptionalDouble tolerance) {
    this.problem = problem;
    this.tolerance = tolerance;
    normOfB = Vectors.norm(problem.b());
    firstError = problem.startsFromZero() ? 1 : measure(problem.x0()).error();
  }

  public Problem problem() {
    return problem;
  }

  public double firstError() {
    return firstError;
  }

  public Norms measure(double[] x) {
    double[] r = problem.residual(x);
    double error = problem.solution().map(truth -> truth.relativeError(x, r)).orElse(Double.NaN);
    return new Norms(error, Vectors.norm(r), Vectors.norm(x));
  }

  public void add(Step step, InBlock block, Norms norms) {
    int iteration = rows.size();
    double energy = problem.solution().map(TrueSolution::energy).orElse(Double.NaN);
    rows.add(
        new CgRow(
            iteration,
            block.index(),
            step.alpha(),
            step.beta(),
            norms.error(),
            Double.isNaN(norms.error()) ? Double.NaN : bound(iteration),
            over(norms.residual(), normOfB),
            over(step.updated(), normOfB),
            block.gamma(),
            block.gammaBar(),
            block.gammaUnit(),
            step.reductions(),
            over(norms.residual(), problem.normOfA() * norms.x() + normOfB),
            step.rho() / energy / energy));
  }

  public List<CgRow> rows() {
    return rows;
  }

  /** Whether the last row met the tolerance; with b = 0 the start is the solution. */
  public boolean converged() {
    return normOfB == 0 || rows.get(rows.size() - 1).trueResidual() <= tolerance.orElse(-1);
  }

  private static double over(double norm, double scale) {
    return norm == 0 ? 0 : norm / scale;
  }

  /** The textbook bound on the error of a row. */
  public double bound(int iteration) {
    return firstError * textbookBound(problem.spectrum(), iteration);
  }

  /** 2((√κ − 1)/(√κ + 1))^i. A λ_min that is not known to be positive counts as 0. */
  public static double textbookBound(Interval spectrum, int i) {
    double low = Math.sqrt(Math.max(spectrum.low(), 0));
    double high = Math.sqrt(spectrum.high());
    return 2 * StrictMath.pow((high - low) / (high + low), i);
  }
}
