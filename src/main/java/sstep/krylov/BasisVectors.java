package sstep.krylov;

import java.util.ArrayList;
import java.util.List;
import sstep.kernel.Vec;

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

  /** Those beside p and r, if the longer part has this many columns. */
  static int count(int left, boolean inverse) {
    return inverse ? 4 * left - 4 : 2 * left - 3;
  }
}
