package sstep.preconditioner.sparse;

/** Rows cut into strips of one size. The cuts depend on the matrix alone, never on the threads. */
public record Cuts(int rows, int count) {
  /** One bit of a long for each. */
  static final int MOST = Long.SIZE;

  /** A strip with fewer entries is not worth a thread's waking. */
  private static final int LEAST_ENTRIES = 1 << 14;

  /** As many strips as the work is worth: a power of two, so that threads share them evenly. */
  public static Cuts of(int rows, long entries) {
    long worth = Math.min(Math.min(MOST, rows), entries / LEAST_ENTRIES);
    return new Cuts(rows, Integer.highestOneBit((int) Math.max(1, worth)));
  }

  public static Cuts of(Sparse matrix) {
    return of(matrix.rows, (long) matrix.entries() * matrix.tile);
  }

  public int size() {
    return (rows - 1) / count + 1;
  }

  public int from(int strip) {
    return (int) Math.min(rows, (long) strip * size());
  }

  public int to(int strip) {
    return from(strip + 1);
  }
}
