package sstep.solver;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import sstep.basis.Interval;
import sstep.basis.StandardBasis;
import sstep.control.Goal;
import sstep.control.Listener;
import sstep.kernel.Scaling;
import sstep.krylov.cg.BlockSettings;
import sstep.preconditioner.Polynomial;
import sstep.preconditioner.Preconditioners;
import sstep.preconditioner.UsersPreconditioner;
import sstep.solver.engine.CgVariant;
import sstep.solver.engine.SolveSettings;
import sstep.support.InputException;

/**
 * The settings of a solve. They are immutable, so threads may share them; the defaults need no
 * tuning.
 */
public final class SolveOptions {
  private final SolveSettings settings;
  private final boolean preconditionerChosen;
  private final OptionalInt preconditionerRows;
  private final Monitor monitor;

  private SolveOptions(SolveSettings settings, Builder builder) {
    this.settings = settings;
    preconditionerChosen = builder.preconditioner != null;
    preconditionerRows = builder.preconditionerRows;
    monitor = builder.monitor;
  }

  /** Which CG runs. Later versions may add constants. */
  public enum Variant {
    /** Classical CG: two reductions an iteration. It ignores s, the basis and their safeguards. */
    CLASSICAL,
    /** s-step CG, all in fp64. */
    UNIFORM,
    /** s-step CG with its Gram matrix in double-double. */
    MIXED,
    /** Chronopoulos and Gear's CG: one reduction an iteration. It has no s and no basis. */
    SINGLE_REDUCTION,
    /** Ghysels and Vanroose's CG, whose one reduction overlaps the product. */
    PIPELINED
  }

  /** How s-step CG builds the basis of a block. Later versions may add constants. */
  public enum Scheme {
    /** One Krylov sequence, and two for each block at which one would be unsound. */
    AUTO,
    /** s products for s steps. Where rounding errors build up, blocks get shorter. */
    ONE_SEQUENCE,
    /** 2s products for s steps, as in Carson and Gergelits's paper. */
    TWO_SEQUENCE
  }

  /**
   * The polynomials of the s-step basis. The scaled ones keep their columns near unit length. Later
   * versions may add constants.
   */
  public enum Basis {
    /** Powers of A. */
    MONOMIAL,
    /** Chebyshev polynomials T<sub>j</sub> / 2<sup>j</sup>. */
    CHEBYSHEV,
    /** Newton polynomials on Leja points. */
    NEWTON,
    /** Powers of A over its norm. */
    SCALED_MONOMIAL,
    /** Chebyshev polynomials T<sub>j</sub>. */
    SCALED_CHEBYSHEV,
    /** Newton polynomials over the interval's capacity. */
    SCALED_NEWTON
  }

  /**
   * The preconditioners that are built in. All but {@link #NONE} need a {@link SparseMatrix}.
   * Residuals and the tolerance always belong to the caller's own system. Later versions may add
   * constants.
   */
  public enum Preconditioner {
    /** None. */
    NONE,
    /** Symmetric scaling to a unit diagonal. */
    JACOBI,
    /** Incomplete Cholesky without fill. A pivot that fails is repaired, with a notice. */
    IC,
    /** A Chebyshev polynomial of degree 4 on top of Jacobi; see {@link Builder#polynomial}. */
    POLYNOMIAL,
    /** Smoothed-aggregation multigrid. For elasticity, see {@link Builder#amg}. */
    AMG,
    /** The complete sparse factorisation, in one process. CG refines its solution. */
    CHOLESKY,
    /**
     * Jacobi, multigrid or the factorisation, whichever counted operations favour. {@link
     * SolveResult#preconditioner} tells which it was.
     */
    AUTO
  }

  /** {@return the default settings} */
  public static SolveOptions defaults() {
    return builder().build();
  }

  /** {@return a builder that starts from the defaults} */
  public static Builder builder() {
    return new Builder();
  }

  /** The settings for this operator. */
  SolveSettings settings(int rows, boolean stored) {
    if (preconditionerRows.orElse(rows) != rows) {
      throw new InputException(
          "the preconditioner has %s rows, but the matrix has %s"
              .formatted(preconditionerRows.getAsInt(), rows));
    }
    if (stored || settings.preconditioner().scaling() == Scaling.NONE) {
      return settings;
    }
    if (preconditionerChosen) {
      throw new InputException(
          "the preconditioner %s needs the entries of a SparseMatrix; with a matrix-free operator, give a LinearOperator of your own"
              .formatted(settings.preconditioner().label()));
    }
    return settings.with(Preconditioners.NONE, settings.goal());
  }

  Listener listener() {
    return monitor::step;
  }

  /** Collects settings; {@link #build} checks them. One thread uses it. */
  public static final class Builder {
    private final SolveSettings defaults = SolveSettings.defaults();
    private CgVariant variant = defaults.variant();
    private int s = defaults.blocks().s();
    private sstep.basis.Basis basis = defaults.blocks().basis();
    private Optional<Interval> interval = Optional.empty();
    private boolean adaptive = defaults.blocks().adaptive();
    private sstep.krylov.cg.Scheme scheme = defaults.blocks().scheme();
    private boolean replacement = defaults.blocks().replacement();
    private sstep.preconditioner.@Nullable Preconditioner preconditioner;
    private OptionalInt preconditionerRows = OptionalInt.empty();
    private OptionalDouble tolerance = OptionalDouble.empty();
    private OptionalDouble errorTolerance = OptionalDouble.empty();
    private double absoluteTolerance = defaults.goal().absolute();
    private OptionalInt iterations = defaults.goal().iterations();
    private int threads = defaults.threads();
    private Monitor monitor = (iteration, residual) -> true;

    private boolean namesMethod;

    private Builder() {}

    /**
     * Chooses the method.
     *
     * @param variant by default {@link Variant#MIXED}
     * @return this builder
     */
    public Builder variant(Variant variant) {
      namesMethod = true;
      this.variant = CgVariant.parse(variant.name());
      return this;
    }

    /**
     * Sets the relative true residual to reach, in the 2-norm.
     *
     * @param tolerance at least 1e-50 and below 1, or 0 beside an absolute tolerance; by default
     *     1e-8
     * @return this builder
     */
    public Builder tolerance(double tolerance) {
      this.tolerance = OptionalDouble.of(tolerance);
      return this;
    }

    /**
     * Sets a residual norm that is small enough whatever b is. A solve has converged once ‖b − Ax‖₂
     * is at most the larger of this and tolerance · ‖b‖₂.
     *
     * @param absoluteTolerance by default 0
     * @return this builder
     */
    public Builder absoluteTolerance(double absoluteTolerance) {
      this.absoluteTolerance = absoluteTolerance;
      return this;
    }

    /**
     * Stops on {@link SolveResult#errorEstimate}. The residual then counts only if one of its
     * tolerances is set too.
     *
     * @param errorTolerance at least 1e-50 and below 1; by default there is none
     * @return this builder
     */
    public Builder errorTolerance(double errorTolerance) {
      this.errorTolerance = OptionalDouble.of(errorTolerance);
      return this;
    }

    /**
     * Sets a monitor, which is told of each step and may end the solve.
     *
     * @param monitor by default none
     * @return this builder
     */
    public Builder monitor(Monitor monitor) {
      this.monitor = Objects.requireNonNull(monitor);
      return this;
    }

    /**
     * Limits the iterations.
     *
     * @param iterations by default max(1000, 100n)
     * @return this builder
     */
    public Builder iterations(int iterations) {
      this.iterations = OptionalInt.of(iterations);
      return this;
    }

    /**
     * Sets the steps in a block, or their upper limit if s adapts.
     *
     * @param s from 1 to 64; by default 2, which is fastest in one process
     * @return this builder
     */
    public Builder s(int s) {
      namesMethod = true;
      this.s = s;
      return this;
    }

    /**
     * Chooses between one Krylov sequence in a block and two.
     *
     * @param scheme by default {@link Scheme#AUTO}
     * @return this builder
     */
    public Builder scheme(Scheme scheme) {
      namesMethod = true;
      this.scheme = sstep.krylov.cg.Scheme.valueOf(Objects.requireNonNull(scheme).name());
      return this;
    }

    /**
     * Chooses the basis.
     *
     * @param basis by default {@link Basis#SCALED_CHEBYSHEV}
     * @return this builder
     */
    public Builder basis(Basis basis) {
      namesMethod = true;
      this.basis = StandardBasis.valueOf(Objects.requireNonNull(basis).name());
      return this;
    }

    /**
     * Builds the basis on a known interval. By default it is learnt from Ritz values on the way.
     *
     * @param low the least eigenvalue of the preconditioned matrix, or less
     * @param high its largest eigenvalue
     * @return this builder
     */
    public Builder interval(double low, double high) {
      namesMethod = true;
      interval = Optional.of(new Interval(low, high));
      return this;
    }

    /**
     * Chooses a preconditioner that is built in.
     *
     * @param preconditioner for a {@link SparseMatrix}, by default {@link Preconditioner#AUTO}, or
     *     {@link Preconditioner#JACOBI} if a variant, s, basis, scheme or interval is set; none for
     *     any other operator
     * @return this builder
     */
    public Builder preconditioner(Preconditioner preconditioner) {
      return builtIn(Preconditioners.parseOrAuto(preconditioner.name()));
    }

    /**
     * Chooses {@link Preconditioner#POLYNOMIAL}, with another degree.
     *
     * @param degree from 1 to 64: the products with A in each application
     * @return this builder
     */
    public Builder polynomial(int degree) {
      return builtIn(new Polynomial(degree));
    }

    /**
     * Chooses {@link Preconditioner#AMG}, for a problem with several unknowns at a node.
     *
     * @param nodes what is known of the nodes
     * @return this builder
     */
    public Builder amg(Nodes nodes) {
      return builtIn(Preconditioners.AMG.with(nodes.nearNull()));
    }

    /**
     * Chooses {@link Preconditioner#AUTO}, and tells it of the nodes in case it takes multigrid.
     *
     * @param nodes what is known of the nodes
     * @return this builder
     */
    public Builder auto(Nodes nodes) {
      return builtIn(Preconditioners.AUTO.with(nodes.nearNull()));
    }

    private Builder builtIn(sstep.preconditioner.Preconditioner chosen) {
      preconditioner = chosen;
      preconditionerRows = OptionalInt.empty();
      return this;
    }

    /**
     * Uses a preconditioner M of the caller's own. It must be symmetric positive definite, and the
     * same linear map at every call.
     *
     * @param inverse takes a residual r to z = M⁻¹r
     * @return this builder
     */
    public Builder preconditioner(LinearOperator inverse) {
      preconditioner = new UsersPreconditioner(inverse::multiply);
      preconditionerRows = OptionalInt.of(inverse.n());
      return this;
    }

    /**
     * Says whether a block ends early when its basis starts to amplify rounding errors.
     *
     * @param adaptive by default true
     * @return this builder
     */
    public Builder adaptive(boolean adaptive) {
      this.adaptive = adaptive;
      return this;
    }

    /**
     * Says whether blocks spend one more product, where needed, to keep the accuracy of classical
     * CG.
     *
     * @param replacement by default true
     * @return this builder
     */
    public Builder replacement(boolean replacement) {
      this.replacement = replacement;
      return this;
    }

    /**
     * Sets the number of threads, which changes no bit of the result.
     *
     * @param threads by default all cores
     * @return this builder
     */
    public Builder threads(int threads) {
      this.threads = threads;
      return this;
    }

    /**
     * Checks the settings.
     *
     * @return the options
     * @throws IllegalArgumentException if a setting is out of its range
     */
    public SolveOptions build() {
      return new SolveOptions(
          new SolveSettings(
              variant,
              new BlockSettings(s, basis, interval, adaptive, replacement, scheme),
              false,
              preconditioner == null
                  ? SolveSettings.defaultPreconditioner(namesMethod)
                  : preconditioner,
              new Goal(
                  tolerance.orElse(errorTolerance.isPresent() ? 0 : defaults.goal().tolerance()),
                  absoluteTolerance,
                  errorTolerance.isPresent() ? Goal.requireError(errorTolerance.getAsDouble()) : 0,
                  iterations),
              threads),
          this);
    }
  }
}
