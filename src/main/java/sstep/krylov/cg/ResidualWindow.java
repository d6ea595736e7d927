package sstep.krylov.cg;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sstep.basis.Block;
import sstep.basis.Recurrence;
import sstep.basis.Recurrence.Step;
import sstep.kernel.Combination;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.BlockBasis;
import sstep.krylov.Coordinates;
import sstep.precision.Format;
import sstep.precision.Stage;

/**
 * s-step CG on one Krylov sequence. The paper's basis has s columns ρ_j(A)r, at a product each.
 * Beside the sequence from p, the last s residuals span the same space, and CG's own coefficients
 * say what A does to them:
 *
 * <pre>
 *   Ap_j = (r_j − r_{j+1}) / α_j,     Ar_j = Ap_j − β_{j−1} Ap_{j−1}.
 * </pre>
 *
 * So a block recovers them from its basis, and the next takes them for its second part. The
 * recurrence on coordinates is the paper's, and assumes no orthogonality. M. Hoemmen's CA-CG
 * (thesis, Berkeley, 2010) keeps the same vectors, for the three-term form of CG.
 *
 * <p>The window's errors pass from block to block. Before they matter it is dropped, and the next
 * block starts from p and r alone: as the paper's, or under {@link Scheme#ONE_SEQUENCE} as a single
 * step, after which each block may double its length. CG does not restart.
 */
final class ResidualWindow {
  /** Vectors beside p and the basis. */
  static final int VECTORS = 2;

  private final CgWorkspace work;
  private final BlockSettings settings;
  private final Safeguards safeguards;
  private final Space space;
  private final Format format;
  private final double roundoff;
  private final WindowErrors errors;

  /** The steps that led to the window's residuals, newest first. */
  private final List<CgState> steps = new ArrayList<>();

  private final boolean inUse;
  private int size;

  /** Whether the last block's replacement is still to come, so that anchor and Δ are valid. */
  private boolean anchored;

  /** How far the window's errors have moved r from the true residual since it was last dropped. */
  private double drift;

  /** ‖r‖² over what it would be had it fallen by {@link Safeguards#fastReduction} at each step. */
  private double lead = 1;

  ResidualWindow(CgWorkspace work, BlockSettings settings) {
    this.work = work;
    this.settings = settings;
    safeguards = work.safeguards();
    space = work.space();
    format = space.precision().of(Stage.COORDINATES);
    roundoff = space.precision().narrowest().epsilon() / 2;
    errors = new WindowErrors(roundoff);
    inUse = settings.mayUseOneSequence();
  }

  /** The vectors of a basis with parts of these lengths. */
  BasisVectors vectors(int left, int right) {
    return BasisVectors.of(work, settings.mayUseOneSequence() ? 1 + VECTORS : 1, left, right);
  }

  /** CG starts afresh. */
  void clear() {
    settle();
    lead = 1;
    drop();
  }

  private void drop() {
    size = 0;
    drift = 0;
    steps.clear();
    errors.clear();
  }

  /** The paper's block, with the window for its second part if there is one. */
  Block carry(Block block, boolean fromOneVector) {
    if (size == 0) {
      return !settings.sparesProducts()
          ? block
          : new Block(block.recurrence(), fromOneVector ? block.left() : 2, fromOneVector ? 0 : 1);
    }
    int length = Math.min(size, block.left() - 1);
    List<Step> rows = new ArrayList<>();
    for (int j = 0; j + 1 < length; j++) {
      double carried = steps.get(j).beta() / steps.get(j).alpha();
      double own = j == 0 ? 0 : 1 / steps.get(j - 1).alpha();
      rows.add(new Step(own + carried, -own, -carried));
    }
    Recurrence window = new Recurrence(rows).rounded(format);
    return new Block(block.recurrence(), length + 1, length, Optional.of(window));
  }

  /** Whether the errors that this step takes from the window are small enough. */
  boolean admits(CgState step, BlockBasis basis) {
    return size == 0
        || !settings.adaptive()
        || errors.of(step.r(), basis.block().left(), basis.coordinates())
            <= limit(safeguards.stepPower(), step);
  }

  void stepped(CgState step) {
    if (inUse) {
      steps.add(0, step);
      lead *= step.beta() / (safeguards.fastReduction() * safeguards.fastReduction());
    }
  }

  /**
   * Recovers the steps, p and the next window, whose first column is r; or else drops the window
   * and returns false.
   *
   * @param wanted the steps of the next block
   * @param remainingReduction see {@link Stopping#remainingReduction}
   */
  boolean recover(BlockBasis basis, int taken, int wanted, double remainingReduction) {
    if (!inUse) {
      return false;
    }
    Block block = basis.block();
    CgState last = steps.get(0);
    int length = Math.min(wanted, taken + (size == 0 ? 1 : block.right()));
    List<double[]> columns = new ArrayList<>();
    for (int j = 0; j < length; j++) {
      int head = block.right() == 0 ? 0 : block.left();
      columns.add(j < taken ? steps.get(j).r() : block.unit(head + j - taken));
    }
    if (!isSound(basis, columns, remainingReduction)) {
      drop();
      return false;
    }
    size = length;
    steps.subList(Math.min(steps.size(), length), steps.size()).clear();

    List<Combination> ofZ = new ArrayList<>();
    List<Combination> ofY = new ArrayList<>();
    if (settings.replacement()) {
      if (!anchored) {
        space.copy(work.r(), anchor());
      }
      ofZ.add(new Combination(delta(), last.x(), anchored));
      anchored = true;
    } else {
      ofZ.add(Combination.addTo(work.x(), last.x()));
    }
    BasisVectors next = vectors(length + 1, length);
    for (int j = -1; j < length; j++) {
      int column = j < 0 ? 0 : length + 1 + j;
      double[] c = j < 0 ? last.p() : columns.get(j);
      ofY.add(Combination.set(next.y().get(column), c));
      if (work.inverse().isPresent()) {
        ofZ.add(Combination.set(next.z().get(column), c));
      }
    }
    basis.combine(ofZ, ofY);
    return true;
  }

  private boolean isSound(BlockBasis basis, List<double[]> columns, double remainingReduction) {
    Coordinates in = basis.coordinates();
    int first = basis.block().left();
    CgState last = steps.get(0);
    drift += work.bounds().preconditioned() * errors.of(last.x(), first, in);
    List<double[]> inherited = new ArrayList<>(columns);
    inherited.set(0, in.plus(last.r(), -1, last.p())); // Ap is a product; A(r − p) is not.
    errors.advance(inherited, columns, first, in);
    // A replacement that moves r by more than √u‖r‖ upsets CG (van der Vorst and Ye, 2000).
    double harmless =
        Math.max(StrictMath.pow(roundoff, 0.5), safeguards.shareOfGoal() * remainingReduction)
            * Math.sqrt(last.square());
    if ((settings.replacement() || settings.adaptive()) && !(drift <= harmless)) {
      return false;
    }
    for (int j = 0; settings.adaptive() && j < Math.max(1, columns.size() - 1); j++) {
      if (!(errors.ofColumn(j) <= limit(safeguards.columnPower(), steps.get(j)))) {
        return false;
      }
    }
    return true;
  }

  private double limit(double power, CgState at) {
    double stricter = settings.sparesProducts() ? safeguards.stricterPower() : 0;
    return StrictMath.pow(roundoff, lead < 1 ? 0.5 : power + stricter) * Math.sqrt(at.square());
  }

  /** Adds the steps since the last replacement, which x does not have yet. */
  void addPendingSteps(Vec to) {
    if (anchored) {
      space.update(1, delta(), 1, to);
    }
  }

  /** Brings x up to date, and leaves r as it is. */
  void settle() {
    addPendingSteps(work.x());
    anchored = false;
  }

  /**
   * Before x += Δ and r −= AΔ: takes r back to the last replacement, and adds all steps since to Δ.
   */
  void rewind(Vec ofThisBlock) {
    if (anchored) {
      addPendingSteps(ofThisBlock);
      space.copy(anchor(), work.r());
      anchored = false;
    }
  }

  /** r at the last replacement. */
  private Vec anchor() {
    return work.own(1 + VECTORS).get(1);
  }

  /** The steps since. Adding each block to x as well would cost a sixth of its recovery. */
  private Vec delta() {
    return work.own(1 + VECTORS).get(2);
  }
}
