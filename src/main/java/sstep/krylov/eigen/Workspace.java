package sstep.krylov.eigen;

import java.util.List;
import sstep.kernel.Space;
import sstep.kernel.Vec;

/**
 * The vectors that every Lanczos run of a search uses again.
 *
 * @param basis one more than the subspace
 * @param images M times a step's two new columns; none without a mass matrix
 */
record Workspace(Pencil pencil, List<Vec> basis, List<Vec> images) {
  static Workspace of(Pencil pencil, int subspace) {
    Space space = pencil.space();
    return new Workspace(
        pencil, space.vectors(subspace + 1), space.vectors(pencil.mass().isPresent() ? 2 : 0));
  }
}
