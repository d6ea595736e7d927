package sstep.kernel.distributed;

/** How often neighbouring ranks exchange ghost entries while they build a block. */
public enum Exchange {
  /** Whichever of the other two costs less at the measured latency. */
  AUTO,
  /** Once a block, with ghost rows s deep. */
  DEEP,
  /** Once for each product, with ghost rows one deep. */
  EACH;

  /** What this choice comes to: a preconditioner between any two products defeats deep ghosts. */
  public Exchange given(boolean preconditioned) {
    return preconditioned ? EACH : this;
  }
}
