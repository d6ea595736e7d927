package sstep.control;

import java.util.List;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Iterate;
import sstep.krylov.cg.CgWorkspace;

/** The versions of x that a solve holds beside CG's own. One set serves any number of solves. */
final class Iterates {
  private final Space space;
  private final Vec x;
  private final Vec answer;
  private final Vec best;
  private double bestNorm;

  /** Whether the best is one of CG's own iterates, in the space's scaled system. */
  private boolean bestIsScaled;

  /**
   * After a restart, CG's x is a correction to an earlier x, which waits in the answer's vector
   * until the next check. The solution is then rounded once for each check, and not once for each
   * step.
   */
  private boolean correcting;

  Iterates(CgWorkspace work) {
    space = work.space();
    x = work.x();
    List<Vec> vectors = space.vectors(2);
    answer = vectors.get(0);
    best = vectors.get(1);
  }

  void reset() {
    bestNorm = Double.POSITIVE_INFINITY;
    correcting = false;
  }

  /** The vector in which the methods below give an x of the user's own, unscaled system. */
  Vec answer() {
    return answer;
  }

  /** Makes CG's present iterate the answer. */
  Vec present() {
    if (correcting) {
      space.update(1, answer, 1, x);
      correcting = false;
    }
    space.scale(x, answer);
    return answer;
  }

  /** Makes the best iterate that was kept the answer, or else zero. */
  Vec best() {
    if (bestNorm == Double.POSITIVE_INFINITY) {
      space.clear(answer);
    } else if (bestIsScaled) {
      space.scale(best, answer);
    } else {
      space.copy(best, answer);
    }
    return answer;
  }

  /** Keeps CG's iterate if its updated residual halves the best, so that few copies are made. */
  void offer(Iterate present, double norm) {
    if (norm < bestNorm / 2 && !correcting) {
      present.into(best);
      bestNorm = norm;
      bestIsScaled = true;
    }
  }

  /** Keeps the answer if this true residual of it is the best. */
  void offerAnswer(double norm) {
    if (norm < bestNorm) {
      space.copy(answer, best);
      bestNorm = norm;
      bestIsScaled = false;
    }
  }

  /** From now on CG's x is a correction to what it is at present. */
  void beginCorrection() {
    space.copy(x, answer);
    space.clear(x);
    correcting = true;
  }
}
