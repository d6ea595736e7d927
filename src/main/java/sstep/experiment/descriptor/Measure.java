package sstep.experiment.descriptor;

import sstep.analysis.ClusterRadius;
import sstep.analysis.Paige;

/** What an experiment can measure beyond its method's usual columns. */
public enum Measure {
  TIGHT_BOUNDS,
  RECURRENCE,
  RITZ,
  GLOBAL_ORTHOGONALITY,
  PAIGE,
  GREENBAUM,
  ESTIMATES;

  /** Whether it needs every eigenvalue of A. */
  public boolean needsSpectrum() {
    return this == PAIGE || this == GREENBAUM;
  }

  boolean appliesTo(Method method) {
    return this == RITZ
        || this == GREENBAUM
        || method == (this == ESTIMATES ? Method.CG : Method.LANCZOS);
  }

  int mostIterations() {
    return switch (this) {
      case PAIGE -> Paige.MOST_STEPS;
      case GREENBAUM -> ClusterRadius.MOST_STEPS;
      default -> Limits.ITERATIONS;
    };
  }
}
