package sstep.matrix;

/** What one pass over stored entries shows, in a fixed amount of memory. */
final class Census implements StoredEntries.Sink {
  private static final int BUCKET_BITS = 12;

  private final int shift;
  private final long[] touches;
  private long diagonal;
  private long lower;
  private long upper;
  private long imbalance;
  private boolean lowerFirst;

  Census(int n) {
    shift = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(n) - BUCKET_BITS);
    touches = new long[(n >> shift) + 1];
  }

  @Override
  public void entry(int row, int column, double value, long place) {
    if (value == 0) {
      return;
    }
    touches[row >> shift]++;
    if (row == column) {
      diagonal++;
      return;
    }
    touches[column >> shift]++;
    if (row > column) {
      lowerFirst |= upper == 0;
      lower++;
      imbalance += Checksum.hash(row, column, value);
    } else {
      upper++;
      imbalance -= Checksum.hash(column, row, value);
    }
  }

  /** Whether a counted entry lies on the diagonal or in the triangle that was met first. */
  boolean inFirstTriangle(int row, int column) {
    return row == column || (row > column) == lowerFirst;
  }

  boolean hasLower() {
    return lower > 0;
  }

  boolean hasUpper() {
    return upper > 0;
  }

  /** Whether the two triangles hold the same entries, but for a chance of 2⁻⁶⁴. */
  boolean trianglesEqual() {
    return lower == upper && imbalance == 0;
  }

  long stored() {
    return diagonal + lower + upper;
  }

  /** The nonzeros of the full matrix, if no entry repeats and no pair is split unevenly. */
  long nonzeros() {
    return diagonal + 2 * Math.max(lower, upper);
  }

  /**
   * The end of a range from {@code from} whose rows are touched by about {@code most} entries. An
   * entry off the diagonal touches two rows.
   */
  int windowEnd(int from, int n, long most) {
    int bucket = from >> shift;
    for (long sum = touches[bucket++]; bucket < touches.length && sum + touches[bucket] <= most; ) {
      sum += touches[bucket++];
    }
    return (int) Math.min(n, (long) bucket << shift);
  }

  /** Adds the counts of the other ranks, which have seen the entries before and after. */
  void total(Peers peers) {
    double[][] all =
        peers.share(
            (double) diagonal,
            (double) lower,
            (double) upper,
            (int) (imbalance >> 32),
            (int) imbalance,
            lowerFirst ? 1 : 0);
    diagonal = lower = upper = imbalance = 0;
    for (double[] part : all) {
      lowerFirst = lower + upper == 0 ? part[5] == 1 : lowerFirst;
      diagonal += (long) part[0];
      lower += (long) part[1];
      upper += (long) part[2];
      imbalance += (long) part[3] << 32 | Integer.toUnsignedLong((int) part[4]);
    }
  }
}
