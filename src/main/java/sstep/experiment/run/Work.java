package sstep.experiment.run;

import sstep.kernel.Space;

/** Global sums and products with A. */
record Work(long reductions, long matvecs) {
  static final Work NONE = new Work(0, 0);

  static Work soFar(Space space) {
    return new Work(space.reductions(), space.matvecs());
  }

  /** That of so many classical steps, after so many reductions at the start. */
  static Work classical(int steps, int first) {
    return new Work(2L * steps + first, steps);
  }

  Work minus(Work earlier) {
    return new Work(reductions - earlier.reductions, matvecs - earlier.matvecs);
  }
}
