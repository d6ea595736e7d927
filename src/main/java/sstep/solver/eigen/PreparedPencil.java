package sstep.solver.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sstep.factor.SymbolicFactor;
import sstep.kernel.LinearMap;
import sstep.kernel.MatrixFree;
import sstep.kernel.Operator;
import sstep.kernel.RandomEntries;
import sstep.kernel.RevaluedSlice;
import sstep.kernel.Scaling;
import sstep.kernel.Slice;
import sstep.kernel.Vec;
import sstep.kernel.fast.FastSpace;
import sstep.krylov.eigen.Factors;
import sstep.krylov.eigen.Pencil;
import sstep.krylov.eigen.Scales;
import sstep.krylov.eigen.Wanted;
import sstep.matrix.MatrixSource;
import sstep.matrix.MatrixSum;
import sstep.matrix.SymmetricMatrix;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.preconditioner.UsersPreconditioner;
import sstep.problem.Problem;
import sstep.support.Memory;
import sstep.support.Notices;

/** K, M and their inverses on the vectors of one space. On ranks both have the same local rows. */
final class PreparedPencil implements Pencil {
  /** Errors in M⁻¹ are errors in the operator, so they must stay below the residuals' floor. */
  private static final double MASS_TOLERANCE = 1e-14;

  /**
   * A factorisation of up to so many operations per nonzero is cheaper than inner solves: some 60
   * solves of 30 multigrid cycles, at a tenth of the speed of dense kernels.
   */
  private static final double WORTH_FACTORING = 1e5;

  /** The heap that ordering takes, with the copies of both matrices. */
  private static final double ORDERING_BYTES_PER_NONZERO = 60;

  /** They cost about as much as three solves with a factor. */
  private static final int MASS_CHECK_STEPS = 25;

  private final FastSpace space;
  private final Operator stiffness;
  private final Optional<Operator> massOperator;
  private final Scales scales;
  private final EigenSettings settings;
  private final Notices notices;
  private Optional<Product> mass = Optional.empty();
  private Optional<Product> accurateMass = Optional.empty();
  private Supplier<Optional<Product>> massInverse = Optional::empty;
  private final Supplier<Optional<Factors>> factors = once(this::analyse);
  private @Nullable Factors analysed;
  private long innerMatvecs;
  private int innerSolves;

  /** The space is that of K's symmetric part. */
  PreparedPencil(
      FastSpace space,
      Problem k,
      Optional<Problem> m,
      Scales scales,
      EigenSettings settings,
      Notices notices) {
    this.space = space;
    this.scales = scales;
    this.settings = settings;
    this.notices = notices;
    stiffness = k.symmetric();
    massOperator = m.map(Problem::symmetric);
    if (m.isPresent() && m.get().sizes().isDiagonal()) {
      Vec diagonal = space.vector();
      space.write(m.get().sizes().diagonal(), diagonal);
      mass = Optional.of((x, y) -> space.multiplyEntries(x, diagonal, y));
      Vec divisors = space.vector();
      space.write(
          Arrays.stream(m.get().sizes().diagonal()).map(d -> d > 0 ? d : 1).toArray(), divisors);
      massInverse = () -> Optional.of((x, y) -> space.divideEntries(x, divisors, y));
    } else if (m.isPresent()) {
      FastSpace ofMass = space.sharing(massOperator.get(), Scaling.NONE);
      mass = Optional.of(ofMass::multiply);
      massInverse = once(() -> definiteInverse(massOperator.get()));
      if (settings.goal().wanted() instanceof Wanted.Buckling) {
        Vec zero = space.vector();
        accurateMass =
            Optional.of(
                (x, y) -> {
                  ofMass.residual(zero, x, y);
                  space.update(-1, y, 0, y);
                });
      } else {
        refuseNegativeMass();
      }
    }
  }

  /**
   * The lowest modes need neither M⁻¹ nor a factor of M, which would show it to be indefinite. A
   * few steps of CG meet a negative curvature, unless that is below about 1 % of the diagonal.
   */
  private void refuseNegativeMass() {
    List<Vec> vectors = space.vectors(4);
    Vec d = vectors.get(0);
    Vec z = vectors.get(1);
    Vec p = vectors.get(2);
    Vec image = vectors.get(3);
    space.write(
        row -> scales.weight(row) == 0 ? 1 : 1 / (scales.weight(row) * scales.weight(row)), d);
    Vec r = randomLoad();
    double last = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MASS_CHECK_STEPS; step++) {
      space.divideEntries(r, d, z);
      double rho = space.dot(r, z);
      space.update(1, z, rho / last, p);
      timesMass(p, image);
      space.multiplyEntries(p, d, z);
      space.update(Scales.INDEFINITE, z, 1, image);
      double curvature = space.dot(p, image);
      if (curvature < 0) {
        throw scales.refusal("x'Mx is negative for some x");
      }
      if (!(rho > MASS_TOLERANCE)) {
        return;
      }
      space.update(-rho / curvature, image, 1, r);
      last = rho;
    }
  }

  /** Random entries of the size √M_ii. */
  private Vec randomLoad() {
    return space.vector(
        row -> {
          double weight = scales.weight(row);
          long bits = RandomEntries.bits(0, space.numbering().userRow(row));
          return weight == 0 ? 0 : 0x1p-63 * (double) bits / weight;
        });
  }

  private static <T> Supplier<T> once(Supplier<T> compute) {
    List<T> value = new ArrayList<>();
    return () -> {
      if (value.isEmpty()) {
        value.add(compute.get());
      }
      return value.get(0);
    };
  }

  /** CG reaches a random right-hand side only if no eigenvalue is zero or negative. */
  private Optional<Product> definiteInverse(Operator m) {
    boolean isStiffness = settings.goal().wanted() instanceof Wanted.Buckling;
    Preconditioner preconditioner =
        settings
            .preconditioner()
            .filter(named -> isStiffness || !(named instanceof UsersPreconditioner))
            .orElse(usual(m, isStiffness ? Preconditioners.AMG : Preconditioners.JACOBI));
    try {
      Product inverse = inverse(filled(m), preconditioner, MASS_TOLERANCE, true);
      inverse.apply(randomLoad(), space.vector());
      return Optional.of(inverse);
    } catch (Unsolvable e) {
      return Optional.empty();
    }
  }

  private static Preconditioner usual(Operator operator, Preconditioner withEntries) {
    return operator instanceof Slice ? withEntries : Preconditioners.NONE;
  }

  private Operator filled(Operator operator) {
    return scales.emptyRows > 0 && operator instanceof Slice slice && stiffness instanceof Slice
        ? new RevaluedSlice(slice, MatrixSum.of(1, slice.local(), 1, scales.onEmptyRows()).load())
        : operator;
  }

  private Optional<Factors> analyse() {
    boolean isAsked = settings.asksForFactor();
    if (!(stiffness instanceof Slice k && massOperator.orElse(k) instanceof Slice m)
        || k.communicator().size() > 1
        || (settings.preconditioner().isPresent() && !isAsked)) {
      return Optional.empty();
    }
    double nonzeros =
        (double) Math.max(k.local().estimatedNonzeros(), m.local().estimatedNonzeros());
    double free =
        Memory.budget() - EigenEngine.bytes(space.n(), 2 * (long) nonzeros, 1, settings.goal());
    if (!isAsked && ORDERING_BYTES_PER_NONZERO * nonzeros > free) {
      return Optional.empty();
    }
    SymmetricMatrix second =
        massOperator.isPresent() ? m.local().load() : MatrixSum.identity(space.n());
    Factors made = new Factors(space, scales, k.local().load(), second);
    SymbolicFactor cost = made.symbolic();
    if (isAsked || (cost.bytes() < free && cost.operations() < WORTH_FACTORING * nonzeros)) {
      analysed = made;
    }
    return Optional.ofNullable(analysed);
  }

  private Product inverse(
      Operator operator, Preconditioner preconditioner, double tolerance, boolean counts) {
    InnerSolver solver =
        new InnerSolver(
            space, operator, settings.inner(operator, preconditioner, tolerance), notices);
    return (b, x) -> {
      long before = solver.matvecs();
      try {
        solver.apply(b, x);
      } finally {
        innerSolves++;
        innerMatvecs += counts ? solver.matvecs() - before : 0;
      }
    };
  }

  @Override
  public FastSpace space() {
    return space;
  }

  @Override
  public Scales scales() {
    return scales;
  }

  @Override
  public Optional<Product> mass() {
    return mass;
  }

  @Override
  public Optional<Product> accurateMass() {
    return accurateMass.or(() -> mass);
  }

  @Override
  public Optional<Product> massInverse() {
    return massInverse.get();
  }

  @Override
  public Optional<Factors> factors() {
    return factors.get();
  }

  @Override
  public void requireRoom(int pairs) {
    // The locked vectors, their images, their copies for Lanczos, and those for the caller.
    Memory.require(
        4.0 * pairs * FastSpace.bytes(space.n(), 0, -1) + 64.0 * pairs * pairs,
        "an interval that holds %s eigenvalues".formatted(pairs));
  }

  @Override
  public Optional<Product> iterativeInverse(int side, double shift) {
    Operator operator = filled(shifted(side, shift));
    // An inner residual turns up in the eigenpairs' at its own relative size.
    double tolerance = Math.max(MASS_TOLERANCE, Math.min(1e-9, 0.1 * settings.goal().tolerance()));
    Preconditioner preconditioner =
        settings.preconditioner().orElse(usual(operator, Preconditioners.AMG));
    return Optional.of(inverse(operator, preconditioner, tolerance, operator instanceof Slice));
  }

  /** side·(K − shift·M). Without entries, its products are counted by the space. */
  private Operator shifted(int side, double shift) {
    if (stiffness instanceof Slice k && massOperator.orElse(k) instanceof Slice m) {
      MatrixSource second =
          massOperator.isPresent() ? m.local() : MatrixSum.identity(k.local().n());
      return new RevaluedSlice(k, MatrixSum.of(side, k.local(), -side * shift, second).load());
    }
    Vec in = space.vector();
    Vec out = space.vector();
    LinearMap map =
        (x, y) -> {
          space.write(x, in);
          timesMass(in, out);
          space.update(shift, out, 0, out);
          space.subtractProduct(in, out);
          space.update(-side, out, 0, out);
          space.read(out, y);
        };
    return new MatrixFree(
        stiffness.communicator(),
        stiffness.globalRows(),
        stiffness.firstRow(),
        stiffness.ownedRows(),
        stiffness.numbering(),
        map);
  }

  /** The products with K, and those of all inner solves. */
  long matvecs() {
    return space.matvecs() + innerMatvecs;
  }

  int innerSolves() {
    return innerSolves + (analysed == null ? 0 : analysed.solves());
  }

  int factorisations() {
    return analysed == null ? 0 : analysed.factorisations();
  }
}
