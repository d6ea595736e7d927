package sstep.solver.eigen;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sstep.kernel.LinearMap;
import sstep.kernel.MatrixFree;
import sstep.kernel.Operator;
import sstep.kernel.RevaluedSlice;
import sstep.kernel.Scaling;
import sstep.kernel.Slice;
import sstep.kernel.Vec;
import sstep.kernel.fast.FastSpace;
import sstep.krylov.eigen.Pencil;
import sstep.matrix.MatrixSource;
import sstep.matrix.MatrixSum;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.support.Notices;

/** K and M with their spaces and inner solvers. On several ranks both have the same local rows. */
final class PreparedPencil implements Pencil, AutoCloseable {
  private static final int MULTIGRID_ROWS = 5000;

  private final Operator stiffness;
  private final Optional<Operator> massOperator;
  private final EigenSettings settings;
  private final Notices notices;
  private final Sizes sizes;
  private final Magnitudes ofStiffness;
  private final Magnitudes ofMass;
  private final FastSpace space;
  private final List<InnerSolves> open = new ArrayList<>();
  private @Nullable Mass mass;
  private long innerMatvecs;
  private int innerSolves;

  PreparedPencil(
      Operator stiffness,
      Optional<Operator> massOperator,
      EigenSettings settings,
      Notices notices) {
    this.stiffness = stiffness;
    this.massOperator = massOperator;
    this.settings = settings;
    this.notices = notices;
    ofMass =
        massOperator
            .map(m -> Magnitudes.of(m, "mass operator"))
            .orElseGet(() -> Magnitudes.identity(stiffness.ownedRows()));
    ofStiffness = Magnitudes.of(stiffness, "operator");
    sizes = ofStiffness.over(ofMass, massOperator.orElse(stiffness), settings.goal().k());
    space =
        FastSpace.open(stiffness, settings.precision(), Scaling.NONE, settings.threads(), notices);
    try {
      if (massOperator.isPresent() && ofMass.isDiagonal()) {
        mass = new LumpedMass(space, ofMass.diagonal());
      } else if (massOperator.isPresent()) {
        MassMatrix consistent =
            new MassMatrix(massOperator.get(), ofMass, settings, space, notices);
        mass = consistent;
        consistent.requireDefinite(this::weight);
      }
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  @Override
  public FastSpace space() {
    return space;
  }

  @Override
  public Sizes sizes() {
    return sizes;
  }

  @Override
  public List<ByRows> holdByRows(double[] values, List<Vec> x, List<Vec> residuals) {
    return new RowCriterion(
            space, stiffness.communicator(), ofStiffness, ofMass, settings.goal().tolerance())
        .judge(values, x, residuals, sizes.stiffness());
  }

  @Override
  public double weight(int globalRow) {
    return mass == null ? 1 : 1 / Math.sqrt(ofMass.diagonal()[globalRow - stiffness.firstRow()]);
  }

  /** Whether some rows of K are many decades larger than others. */
  boolean hasHugeRows() {
    return ofStiffness.isUneven();
  }

  @Override
  public Optional<Mass> mass() {
    return Optional.ofNullable(mass);
  }

  @Override
  public Solves shifted(int side, double shift) {
    closeShifted();
    Operator operator = shiftedOperator(side, shift);
    if (operator instanceof Slice && !Magnitudes.of(operator, "matrix").isPositive(operator)) {
      // The solver would turn such equations round, and so hide the eigenvalues below the shift.
      return (b, x, fromX) -> {
        throw new Unsolvable("a diagonal entry is not positive");
      };
    }
    Preconditioner preconditioner = settings.preconditioner().orElse(usual(operator, shift));
    // An inner residual turns up in the eigenpairs' at its own relative size.
    double tolerance = Math.max(1e-14, Math.min(1e-9, 0.1 * settings.goal().tolerance()));
    open.add(
        new InnerSolves(
            operator, settings.inner(operator, preconditioner, tolerance), space, notices));
    return open.get(0);
  }

  /** One set-up serves dozens of solves, so multigrid pays from a modest size on. */
  private Preconditioner usual(Operator operator, double shift) {
    if (!(operator instanceof Slice)) {
      return ofStiffness.scaling(shift, ofMass);
    }
    return operator.globalRows() < MULTIGRID_ROWS ? Preconditioners.JACOBI : Preconditioners.AMG;
  }

  private Operator shiftedOperator(int side, double shift) {
    if (stiffness instanceof Slice k && massOperator.orElse(k) instanceof Slice m) {
      MatrixSource second =
          massOperator.isPresent() ? m.local() : MatrixSum.identity(k.local().n());
      return new RevaluedSlice(k, MatrixSum.of(side, k.local(), shift, second).load());
    }
    Vec in = space.vector();
    Vec out = space.vector();
    LinearMap map =
        (x, y) -> {
          space.write(x, in);
          mass().ifPresentOrElse(m -> m.multiply(in, out), () -> space.copy(in, out));
          space.update(-side * shift, out, 0, out);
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

  private void closeShifted() {
    for (InnerSolves solves : open) {
      boolean countedBySpace =
          !(stiffness instanceof Slice && massOperator.orElse(stiffness) instanceof Slice);
      innerMatvecs += countedBySpace ? 0 : solves.matvecs();
      innerSolves += solves.solves();
      solves.close();
    }
    open.clear();
  }

  /** The products with K, once this is closed. */
  long matvecs() {
    return space.matvecs() + innerMatvecs;
  }

  /** The solves with the shifted matrix, once this is closed. */
  int innerSolves() {
    return innerSolves;
  }

  @Override
  public void close() {
    closeShifted();
    if (mass instanceof MassMatrix consistent) {
      consistent.close();
    }
    space.close();
  }
}
