package sstep.krylov.cg;

import sstep.kernel.Vec;
import sstep.krylov.Pause;

/** A CG method under way, from the x and r that its workspace held when it began. */
public interface CgIteration {
  /** Takes steps until there is a reason to pause, and leaves x and r in the workspace. */
  Pause proceed();

  /** Forgets the search direction, so that the next step starts afresh from x and r. */
  void restart();

  /** Stores the search direction p, for a diagnosis. */
  void direction(Vec into);
}
