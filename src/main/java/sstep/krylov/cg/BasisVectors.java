package sstep.krylov.cg;

import java.util.ArrayList;
import java.util.List;
import sstep.basis.Block;
import sstep.basis.Recurrence.Step;
import sstep.kernel.Dot;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.BlockBasis;

/**
 * The vectors that hold the columns of Y and Z in s-step CG. A column keeps its vector as s varies,
 * and the first columns of Y's two parts are p and r.
 */
record BasisVectors(List<Vec> y, List<Vec> z) {
  /**
   * For a basis with parts of these lengths.
   *
   * @param reserved how many of the workspace's own vectors have other uses; the first is p
   */
  static BasisVectors of(CgWorkspace work, int reserved, int left, int right) {
    boolean inverse = work.inverse().isPresent();
    List<Vec> own = work.own(reserved + count(left, inverse));
    List<Vec> y = new ArrayList<>();
    List<Vec> z = new ArrayList<>();
    for (int j = 0; j < left + right; j++) {
      int turn = j < left ? 2 * j : 2 * (j - left) + 1; // The two parts take turns.
      int ofY = reserved + (inverse ? 2 * turn - 1 : turn - 2);
      y.add(turn == 0 ? own.get(0) : turn == 1 ? work.r() : own.get(ofY));
      z.add(inverse ? own.get(turn < 2 ? reserved + turn : ofY - 1) : y.get(j));
    }
    return new BasisVectors(y, z);
  }

  /** Builds the basis from p and r. One reduction. A window's columns are there already. */
  BlockBasis build(CgWorkspace work, Block block, Dot... extra) {
    Block sequences = block.sequences();
    if (work.inverse().isEmpty()) {
      work.space().forBasis().powers(sequences, y.subList(0, sequences.columns()));
    } else {
      powers(work, block, y, z);
    }
    return BlockBasis.reduce(work.space(), block, z, y, extra);
  }

  /**
   * Beside a window, Z's first column was recovered with it, and is not quite M⁻¹ times Y's. If Z
   * then follows the recurrence too, that error cancels from M⁻¹Ap; otherwise it grows at each
   * step.
   */
  private static void powers(CgWorkspace work, Block block, List<Vec> y, List<Vec> z) {
    Space space = work.space().forBasis();
    boolean window = block.window().isPresent();
    for (int j = 0; j < block.sequences().columns(); j++) {
      if (!window) {
        work.applyInverse(y.get(j), z.get(j));
      }
      if (j + 1 != block.left() && j + 1 != block.columns()) {
        Step step = block.recurrence().step(j < block.left() ? j : j - block.left());
        space.multiply(z.get(j), y.get(j + 1));
        if (window) {
          work.applyInverse(y.get(j + 1), z.get(j + 1));
          shift(space, step, z, j);
        }
        shift(space, step, y, j);
      }
    }
  }

  /** y₊ = (y₊ − ay − by₋) / g, where y is column j. */
  private static void shift(Space space, Step step, List<Vec> y, int j) {
    Vec next = y.get(j + 1);
    space.update(-step.a(), y.get(j), 1, next);
    if (step.b() != 0) {
      space.update(-step.b(), y.get(j - 1), 1, next);
    }
    space.divide(next, step.g(), next);
  }

  /** Those beside p and r, if the longer part has this many columns. */
  static int count(int left, boolean inverse) {
    return inverse ? 4 * left - 4 : 2 * left - 3;
  }
}
