package sstep.kernel.distributed;

/** Whether, and by what, the rows are renumbered so that each rank's lie together in the graph. */
public enum Partitioning {
  /** Only if the given order has many ghosts; by METIS where it is installed, else by bisection. */
  AUTO,
  /** The given order stays. */
  NONE,
  METIS,
  /** Recursive bisection of the Cuthill–McKee order. */
  BISECTION
}
