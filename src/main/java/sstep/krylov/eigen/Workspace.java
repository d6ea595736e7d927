package sstep.krylov.eigen;

import java.util.List;
import sstep.kernel.Space;
import sstep.kernel.Vec;

/**
 * The vectors that every Lanczos run of a search uses again.
 *
 * @param basis one more than the subspace
 * @param images M times the columns that are measured at once; none without a mass matrix
 */
record Workspace(Pencil pencil, List<Vec> basis, List<Vec> images) {
  /** With a diagonal mass matrix, so many columns of a block share a pass over the basis. */
  private static final int BLOCK_IMAGES = 12;

  static Workspace of(Pencil pencil, int subspace) {
    Space space = pencil.space();
    int images = pencil.mass().map(mass -> mass.isDiagonal() ? BLOCK_IMAGES : 2).orElse(0);
    return new Workspace(pencil, space.vectors(subspace + 1), space.vectors(images));
  }
}
