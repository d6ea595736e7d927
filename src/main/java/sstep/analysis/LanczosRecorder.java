package sstep.analysis;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.BlockBasis;
import sstep.krylov.lanczos.LanczosObserver;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Stage;

/** Turns the steps of a Lanczos run into rows of errors and bounds. */
public final class LanczosRecorder implements LanczosObserver {
  private final Space space;
  private final Theorem theorem;
  private final Vec scratch;
  private final BasisWatch basis;
  private final StepErrors errors;
  private final Runnable onStep;
  private final List<LanczosRow> rows = new ArrayList<>();
  private @Nullable Amplification amplification;
  private @Nullable InnerProducts innerProducts;
  private final double[] start;
  private boolean underflowed;

  /** {@code a} and {@code start} are as the space holds them, in the working format. */
  public LanczosRecorder(
      Space space, SymmetricMatrix a, double[] start, Theorem theorem, Runnable onStep) {
    this.space = space;
    this.theorem = theorem;
    this.start = start;
    this.onStep = onStep;
    scratch = space.vector();
    basis = new BasisWatch();
    errors = new StepErrors(a, theorem.matrix().sigma(), start);
  }

  /** Adds the tight bounds to the rows. Call it before the run. */
  public void recordTightBounds() {
    amplification = new Amplification(basis);
  }

  /** Keeps all of V, and returns VᵀV, which fills as the run goes. Call it before the run. */
  public InnerProducts recordInnerProducts() {
    InnerProducts products = new InnerProducts();
    products.add(start);
    innerProducts = products;
    return products;
  }

  public List<LanczosRow> rows() {
    return rows;
  }

  @Override
  public void block(BlockBasis built) {
    basis.measure(built.y(), built.y().size());
    basis.measureB(built.block());
  }

  @Override
  public boolean step(Step step) {
    double[] next = null;
    if (step.next() != null) {
      next = new double[space.n()];
      step.next().into(scratch);
      space.read(scratch, next);
      if (innerProducts != null) {
        innerProducts.add(next);
      }
    }
    int i = step.iteration();
    Map<Quantity, Double> tight = new EnumMap<>(Quantity.class);
    if (amplification != null) {
      amplification
          .step(step.coordinates())
          .forEach((q, rho) -> tight.put(q, theorem.at(i, rho, basis.normOfBBar()).of(q)));
    }
    boolean classical = step.coordinates() == null;
    double gammaBar = classical ? 1 : basis.gammaBar();
    Bounds bounds = theorem.at(i, gammaBar, basis.normOfBBar());
    underflowed |= underflows(next == null ? theorem.matrix().sigma() : step.beta());
    rows.add(
        new LanczosRow(
            i,
            basis.index(),
            step.alpha(),
            step.beta(),
            classical ? 1 : basis.gamma(),
            gammaBar,
            classical ? 1 : basis.gammaUnit(),
            errors.step(step.alpha(), step.beta(), next),
            underflowed ? bounds.withoutAssumptions() : bounds,
            tight));
    onStep.run();
    return true;
  }

  /**
   * The theorems exclude underflow. It strikes first in β², a sum of n squares that each lose up to
   * ε times the least normal number. While the sum is itself normal, that is within the nε allowed.
   * Without subnormals each loses up to that number itself, so the sum must be 1/ε times larger. A
   * step that ends the run is judged on the scale of σ, for its β is noise in any case.
   */
  private boolean underflows(double norm) {
    double least =
        Stream.of(Stage.values())
            .map(space.precision()::of)
            .mapToDouble(in -> in.smallestNormal() / (in.subnormals() ? 1 : in.epsilon()))
            .max()
            .orElseThrow();
    return norm > 0 && norm < Math.sqrt(least);
  }
}
