package sstep.solver;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import sstep.kernel.Scaling;
import sstep.krylov.eigen.EigenGoal;
import sstep.krylov.eigen.Wanted;
import sstep.preconditioner.NearNullSpace;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.preconditioner.UsersPreconditioner;
import sstep.solver.eigen.EigenSettings;
import sstep.support.InputException;

/** The settings of an {@link Eigensolver}. They are immutable; the defaults need no tuning. */
public final class EigenOptions {
  private final EigenSettings settings;
  private final Optional<LinearOperator> mass;
  private final OptionalInt preconditionerRows;
  private final EigenMonitor monitor;

  private EigenOptions(EigenSettings settings, Builder builder) {
    this.settings = settings;
    mass = builder.geometric.or(() -> builder.mass);
    monitor = builder.monitor;
    preconditionerRows = builder.preconditionerRows;
  }

  /** The end of the spectrum, in the algebraic sense: −5 is smaller than 1. */
  public enum Which {
    /** The k largest eigenvalues. */
    LARGEST,
    /** The k smallest. */
    SMALLEST,
    /** Half from each end; an odd one comes from the top. */
    BOTH
  }

  /** How Lanczos takes its steps. Later versions may add constants. */
  public enum Variant {
    /** One at a time. */
    CLASSICAL,
    /** In blocks, all in fp64. */
    UNIFORM,
    /** In blocks, with the Gram matrix in double-double, which lets them be longer. */
    MIXED
  }

  /** {@return the default settings: the 6 largest eigenvalues} */
  public static EigenOptions defaults() {
    return builder().build();
  }

  /** {@return a builder that starts from the defaults} */
  public static Builder builder() {
    return new Builder();
  }

  /** M, or G for buckling. */
  Optional<LinearOperator> mass() {
    return mass;
  }

  EigenMonitor monitor() {
    return monitor;
  }

  /** The settings for this operator. */
  EigenSettings settings(LinearOperator a) {
    if (preconditionerRows.orElse(a.n()) != a.n()) {
      throw new InputException(
          "the preconditioner has %s rows, but the matrix has %s"
              .formatted(preconditionerRows.getAsInt(), a.n()));
    }
    boolean stored = a instanceof SparseMatrix && mass.orElse(a) instanceof SparseMatrix;
    if (!stored && settings.preconditioner().filter(p -> p.scaling() != Scaling.NONE).isPresent()) {
      throw new InputException(
          "a built-in preconditioner needs the entries of both matrices; with a matrix-free operator, give a LinearOperator of your own");
    }
    return settings;
  }

  /** Collects settings; {@link #build} checks them. One thread uses it. */
  public static final class Builder {
    private final EigenSettings defaults = EigenSettings.of(EigenGoal.DEFAULT);
    private int k = defaults.goal().k();
    private Optional<Wanted> wanted = Optional.empty();
    private double tolerance = defaults.goal().tolerance();
    private OptionalInt subspace = OptionalInt.empty();
    private int s = defaults.goal().s();
    private OptionalInt iterations = OptionalInt.empty();
    private long seed = defaults.goal().seed();
    private boolean checksMultiplicity = defaults.goal().checksMultiplicity();
    private Optional<Boolean> inverse = Optional.empty();
    private Variant variant = Variant.valueOf(defaults.variant().name());
    private Optional<Preconditioner> preconditioner = Optional.empty();
    private OptionalInt preconditionerRows = OptionalInt.empty();
    private Optional<LinearOperator> mass = Optional.empty();
    private Optional<LinearOperator> geometric = Optional.empty();
    private NearNullSpace nearNull = defaults.nearNull();
    private EigenMonitor monitor = (iterations, converged) -> true;
    private int threads = defaults.threads();

    private Builder() {}

    /**
     * Sets how many eigenpairs to find.
     *
     * @param k from 1 to n; by default 6
     * @return this builder
     */
    public Builder k(int k) {
      this.k = k;
      return this;
    }

    /**
     * Chooses the end of the spectrum.
     *
     * @param which by default {@link Which#LARGEST}
     * @return this builder
     */
    public Builder which(Which which) {
      wanted = Optional.of(EigenGoal.Which.valueOf(which.name()));
      return this;
    }

    /**
     * Asks for the k eigenvalues nearest to a number, in place of an end. It factors the matrix.
     *
     * @param target it may be an eigenvalue
     * @return this builder
     */
    public Builder near(double target) {
      wanted = Optional.of(new Wanted.Near(target));
      return this;
    }

    /**
     * Asks for all the eigenvalues in an interval, in place of k at an end. It factors the matrix.
     *
     * @param low the lower end, which belongs to the interval
     * @param high the upper end, which does too
     * @return this builder
     */
    public Builder between(double low, double high) {
      wanted = Optional.of(new Wanted.Between(low, high));
      return this;
    }

    /**
     * Asks for the k values λ of least magnitude with Ax = λGx, where A is positive definite. The
     * vectors then have xᵀAx = 1.
     *
     * @param geometric G, symmetric
     * @return this builder
     */
    public Builder buckling(LinearOperator geometric) {
      this.geometric = Optional.of(geometric);
      return this;
    }

    /**
     * Sets the accuracy: ‖Ax − λx‖ ≤ max(tolerance·|λ|, 1e-13·‖A‖) for unit x.
     *
     * @param tolerance by default 1e-8
     * @return this builder
     */
    public Builder tolerance(double tolerance) {
      this.tolerance = tolerance;
      return this;
    }

    /**
     * Solves Ax = λMx. The vectors are then M-orthonormal, and infinite eigenvalues are left out.
     *
     * @param mass M, symmetric positive definite or semidefinite
     * @return this builder
     */
    public Builder mass(LinearOperator mass) {
      this.mass = Optional.of(mass);
      return this;
    }

    /**
     * The same for a lumped mass matrix.
     *
     * @param diagonal its entries, none negative
     * @return this builder
     */
    public Builder mass(double[] diagonal) {
      int[] rows = IntStream.range(0, diagonal.length).toArray();
      return mass(SparseMatrix.fromTriplets(diagonal.length, rows, rows, diagonal));
    }

    /**
     * Chooses the method.
     *
     * @param variant by default {@link Variant#MIXED}
     * @return this builder
     */
    public Builder variant(Variant variant) {
      this.variant = Objects.requireNonNull(variant);
      return this;
    }

    /**
     * Limits the steps in a block. Blocks are shorter where accuracy needs it.
     *
     * @param s from 1 to 64; by default 32
     * @return this builder
     */
    public Builder s(int s) {
      this.s = s;
      return this;
    }

    /**
     * Sets how many Lanczos vectors are held.
     *
     * @param vectors more than k; by default 2k + 30, and at least 50
     * @return this builder
     */
    public Builder subspace(int vectors) {
      subspace = OptionalInt.of(vectors);
      return this;
    }

    /**
     * Limits the Lanczos steps.
     *
     * @param iterations by default 100n, and at least 10,000
     * @return this builder
     */
    public Builder iterations(int iterations) {
      this.iterations = OptionalInt.of(iterations);
      return this;
    }

    /**
     * Chooses the random start vectors.
     *
     * @param seed by default 1
     * @return this builder
     */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /**
     * Chooses whether to show that no copy of an eigenvalue is missing.
     *
     * @param check by default true; without it, copies of a multiple eigenvalue may be missing
     * @return this builder
     */
    public Builder checkMultiplicity(boolean check) {
      checksMultiplicity = check;
      return this;
    }

    /**
     * Overrides the choice between Lanczos on the matrix and on its inverse.
     *
     * @param inverse by default the inverse is taken where the wanted end lies near zero
     * @return this builder
     */
    public Builder inverse(boolean inverse) {
      this.inverse = Optional.of(inverse);
      return this;
    }

    /**
     * Chooses a built-in preconditioner for the solves that apply the inverse.
     *
     * @param builtIn by default a factorisation where that is cheaper than multigrid; it needs
     *     {@link SparseMatrix} operands
     * @return this builder
     */
    public Builder preconditioner(SolveOptions.Preconditioner builtIn) {
      preconditioner = Optional.of(Preconditioners.parseOrAuto(builtIn.name()));
      preconditionerRows = OptionalInt.empty();
      return this;
    }

    /**
     * Applies the inverse by CG with multigrid, for a problem with several unknowns at each node.
     *
     * @param nodes what multigrid needs to know of them
     * @return this builder
     */
    public Builder amg(Nodes nodes) {
      nearNull = nodes.nearNull();
      return preconditioner(SolveOptions.Preconditioner.AMG);
    }

    /**
     * Follows the search.
     *
     * @param monitor it may end the search
     * @return this builder
     */
    public Builder monitor(EigenMonitor monitor) {
      this.monitor = Objects.requireNonNull(monitor);
      return this;
    }

    /**
     * Uses a preconditioner of the caller's own for the solves that apply the inverse.
     *
     * @param approximation symmetric positive definite, and near the inverse of A
     * @return this builder
     */
    public Builder preconditioner(LinearOperator approximation) {
      preconditioner = Optional.of(new UsersPreconditioner(approximation::multiply));
      preconditionerRows = OptionalInt.of(approximation.n());
      return this;
    }

    /**
     * Sets the threads. The results do not depend on them.
     *
     * @param threads by default all cores
     * @return this builder
     */
    public Builder threads(int threads) {
      this.threads = threads;
      return this;
    }

    /**
     * {@return the settings}
     *
     * @throws IllegalArgumentException if one is out of range
     */
    public EigenOptions build() {
      if (geometric.isPresent() && (mass.isPresent() || wanted.isPresent())) {
        throw new InputException("buckling goes with no mass matrix, end, target or interval");
      }
      EigenGoal goal =
          new EigenGoal(
              k,
              geometric.isPresent()
                  ? new Wanted.Buckling()
                  : wanted.orElse(defaults.goal().wanted()),
              tolerance,
              subspace,
              s,
              iterations,
              seed,
              checksMultiplicity,
              inverse);
      return new EigenOptions(
          new EigenSettings(
              goal,
              EigenSettings.Variant.valueOf(variant.name()),
              preconditioner,
              nearNull,
              threads),
          this);
    }
  }
}
