package sstep.krylov.cg;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sstep.basis.Block;
import sstep.kernel.Combination;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.BlockBasis;
import sstep.krylov.Coordinates;
import sstep.krylov.Iterate;
import sstep.krylov.Pause;

/**
 * s-step CG, as in section 7 of E. Carson and T. Gergelits, "Mixed precision s-step Lanczos and
 * conjugate gradient algorithms", arXiv:2103.09210. A block builds the basis Y = [P, R] of s + 1
 * columns from p and s from r, makes one reduction, takes s steps of {@link CgState}, and recovers
 * x, r and p. With a preconditioner it carries Mp in place of p, and recovers x from Z = M⁻¹Y.
 *
 * <p>On one sequence, R is a {@link ResidualWindow}, which is recovered with x and p.
 */
final class SStepCg implements CgIteration {
  private final CgWorkspace work;
  private final CgControl control;
  private final BlockControl blocks;
  private final ResidualWindow window;
  private final boolean replacement;
  private final Space space;
  private final Vec p;
  private final @Nullable ResidualGap gap;

  /** Where the steps are summed: the workspace's x, or the gap's group. */
  private final Vec sum;

  private boolean fromOneVector;

  SStepCg(CgWorkspace work, CgControl control, BlockSettings settings, @Nullable ResidualGap gap) {
    this.gap = gap;
    sum = gap == null ? work.x() : gap.group();
    this.work = work;
    this.control = control;
    blocks = new BlockControl(settings, work);
    window = new ResidualWindow(work, settings);
    replacement = settings.replacement();
    space = work.space();
    p = work.own(1).get(0);
    restart();
  }

  @Override
  public Pause proceed() {
    Pause pause = control.end();
    while (pause == null) {
      BlockBasis basis = basis(window.carry(blocks.next(fromOneVector), fromOneVector));
      CgState first = CgState.first(basis.coordinates(), basis.block());
      control.measured(first.square(), basis.extra(), this::sumOfSteps);
      pause = control.pause();
      if (pause == null
          && !fromOneVector
          && control.isSafeguarded()
          && blocks.isMisaligned(first, basis.coordinates())) {
        pause = Pause.RESTART_DUE;
      } else if (pause == null) {
        control.block(basis, fromOneVector);
        pause = block(basis, first);
      }
    }
    window.settle();
    if (gap != null && pause != Pause.RESTART_DUE) {
      gap.closeGroup();
    }
    return pause;
  }

  /** The steps of the earlier blocks. That is x, unless a gap has closed a group of them. */
  private void sumOfSteps(Vec to) {
    space.copy(sum, to);
    window.addPendingSteps(to);
  }

  private BlockBasis basis(Block block) {
    BasisVectors vectors = window.vectors(block.left(), block.right());
    return vectors.build(work, block, control.withExtraDots());
  }

  /**
   * Takes the steps of one block, and leaves x, r and p at the last that is kept. The first is
   * always kept, so that the run moves on.
   */
  private @Nullable Pause block(BlockBasis basis, CgState first) {
    Coordinates in = basis.coordinates();
    CgState state = first;
    Pause pause = null;
    int taken = 0;
    boolean due = false;
    boolean last = false;
    if (gap != null) {
      gap.begin(basis);
    }
    while (!last && taken < basis.block().left() - 1 && control.pause() == null) {
      CgState next = state.next(in, basis.block());
      if (taken > 0 && !(window.admits(next, basis) && blocks.admits(next, in))) {
        break;
      }
      if (taken == 0 && next.curvature() <= 0) {
        return Pause.NO_CURVATURE;
      }
      if (!next.isFinite()) {
        pause = Pause.NOT_FINITE;
        break;
      }
      state = next;
      taken++;
      report(basis, state);
      due = gap != null && gap.isDueAfter(state, basis.block());
      boolean inaccurate = taken == 1 && blocks.amplifiesTooMuch(state, in);
      pause = inaccurate && blocks.isAllError(state, in) ? Pause.RESTART_DUE : null;
      last = due || inaccurate || state.square() == 0;
    }
    if (taken > 0) {
      blocks.ended(taken, basis.block());
      blocks.anticipateEnd(
          Math.sqrt(state.square() / first.square()), taken, control.remainingReduction());
      if (!window.recover(basis, taken, blocks.steps(), control.remainingReduction())) {
        recover(basis, state);
      }
      if (gap != null && due) {
        gap.replace();
        control.countReplacement();
      } else if (gap != null) {
        gap.recovered(state);
      }
      fromOneVector = false;
    }
    return pause != null ? pause : control.pause();
  }

  private void report(BlockBasis basis, CgState state) {
    if (state.curvature() <= 0 || state.square() <= 0) {
      control.countNonpositiveStep();
    }
    blocks.stepped(state.alpha(), state.beta());
    window.stepped(state);
    Iterate x =
        to -> {
          sumOfSteps(to);
          basis.z().combine(Combination.addTo(to, state.x()));
          if (gap != null) {
            space.update(1, work.x(), 1, to);
          }
        };
    Iterate r = to -> basis.y().combine(Combination.set(to, state.r()));
    control.stepped(state.alpha(), state.beta(), state.square(), x, r);
  }

  /** x += Zx′ and p = Yp′; and r = Yr′, or with replacement r −= AZx′. */
  private void recover(BlockBasis basis, CgState state) {
    Vec delta = work.scratch();
    List<Combination> ofZ =
        List.of(
            replacement ? Combination.set(delta, state.x()) : Combination.addTo(sum, state.x()));
    List<Combination> ofY =
        replacement
            ? List.of(Combination.set(p, state.p()))
            : List.of(Combination.set(work.r(), state.r()), Combination.set(p, state.p()));
    basis.combine(ofZ, ofY);
    if (replacement) {
      window.rewind(delta);
      space.update(1, delta, 1, work.x());
      space.subtractProduct(delta, work.r());
      control.countReplacement();
    }
  }

  @Override
  public void restart() {
    space.copy(work.r(), p);
    window.clear();
    fromOneVector = true;
  }

  @Override
  public void direction(Vec into) {
    work.inverse().orElse(space::copy).apply(p, into);
  }
}
