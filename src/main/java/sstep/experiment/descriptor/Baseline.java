package sstep.experiment.descriptor;

/** A method without blocks, to compare the s-step runs with. Its name is its {@code variant}. */
public enum Baseline {
  CLASSICAL,
  /** The classical method without rounding. */
  EXACT,
  SINGLE_REDUCTION,
  PIPELINED;

  boolean appliesTo(Method method) {
    return method == Method.CG || this == CLASSICAL || this == EXACT;
  }
}
