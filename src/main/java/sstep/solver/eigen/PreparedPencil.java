package sstep.solver.eigen;

import java.util.Optional;
import sstep.kernel.LinearMap;
import sstep.kernel.MatrixFree;
import sstep.kernel.Operator;
import sstep.kernel.RandomEntries;
import sstep.kernel.RevaluedSlice;
import sstep.kernel.Scaling;
import sstep.kernel.Slice;
import sstep.kernel.Vec;
import sstep.kernel.fast.FastSpace;
import sstep.krylov.eigen.Pencil;
import sstep.krylov.eigen.Scales;
import sstep.matrix.MatrixSource;
import sstep.matrix.MatrixSum;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.preconditioner.UsersPreconditioner;
import sstep.problem.Problem;
import sstep.support.Notices;

/** K, M and their inverses on the vectors of one space. On ranks both have the same local rows. */
final class PreparedPencil implements Pencil {
  /** Errors in M⁻¹ are errors in the operator, so they must stay below the residuals' floor. */
  private static final double MASS_TOLERANCE = 1e-14;

  private static final int MULTIGRID_ROWS = 5000;

  private final FastSpace space;
  private final Operator stiffness;
  private final Optional<Operator> massOperator;
  private final Scales scales;
  private final EigenSettings settings;
  private final Notices notices;
  private Optional<Product> mass = Optional.empty();
  private Optional<Product> massInverse = Optional.empty();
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
      massInverse = Optional.of((x, y) -> space.divideEntries(x, diagonal, y));
    } else if (m.isPresent()) {
      mass = Optional.of(space.sharing(massOperator.get(), Scaling.NONE)::multiply);
      massInverse = Optional.of(definiteInverse(massOperator.get()));
    }
  }

  /** CG reaches a random right-hand side only if no eigenvalue is zero or negative. */
  private Product definiteInverse(Operator m) {
    Preconditioner preconditioner =
        settings
            .preconditioner()
            .filter(named -> !(named instanceof UsersPreconditioner))
            .orElse(m instanceof Slice ? Preconditioners.JACOBI : Preconditioners.NONE);
    Vec b =
        space.vector(
            row -> RandomEntries.sign(0, space.numbering().userRow(row)) / scales.weight(row));
    try {
      Product inverse = inverse(m, preconditioner, MASS_TOLERANCE, true);
      inverse.apply(b, space.vector());
      return inverse;
    } catch (Unsolvable e) {
      throw Scales.notDefinite("it is singular or indefinite to working accuracy");
    }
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
  public Optional<Product> massInverse() {
    return massInverse;
  }

  @Override
  public Optional<Product> iterativeInverse(int side, double shift) {
    Operator operator = shifted(side, shift);
    Preconditioner usual =
        !(operator instanceof Slice)
            ? Preconditioners.NONE
            : operator.globalRows() < MULTIGRID_ROWS ? Preconditioners.JACOBI : Preconditioners.AMG;
    // An inner residual turns up in the eigenpairs' at its own relative size.
    double tolerance = Math.max(MASS_TOLERANCE, Math.min(1e-9, 0.1 * settings.goal().tolerance()));
    Preconditioner preconditioner = settings.preconditioner().orElse(usual);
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
    return innerSolves;
  }
}
