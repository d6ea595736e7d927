package sstep.kernel.distributed;

/**
 * How many ghost rows a rank may hold beyond the first layer. Ghosts s deep save s − 1 exchanges a
 * block, and each extra row is multiplied in all the block's 2s products.
 *
 * @param worthwhile the rows whose redundant work takes as long as the exchanges that they save
 * @param affordable the rows that memory is spent on
 */
record GhostBudget(double worthwhile, double affordable) {
  /** One thread's time for one nonzero of a product, with the vector work that goes with it. */
  private static final double SECONDS_PER_NONZERO = 0.5e-9;

  /** Ghosts may add half to a rank's nonzeros, or this many, which take under a megabyte. */
  private static final double FREE_NONZEROS = 1 << 16;

  static GhostBudget of(RowCensus census, int s) {
    double saved = (s - 1) * census.latency();
    double perRow = 2 * s * census.rowLength() * SECONDS_PER_NONZERO / census.threads();
    return new GhostBudget(
        saved / perRow, Math.max(census.share() / 2, FREE_NONZEROS) / census.rowLength());
  }

  double rows() {
    return Math.min(worthwhile, affordable);
  }
}
