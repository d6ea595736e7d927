package sstep.preconditioner.sparse;

/**
 * Hands out room for the entries of one level's strips in a few long arrays. The collector copies
 * every short array that survives, which took a quarter of a set-up's time; it leaves long ones
 * where they are.
 */
final class Arena {
  /** The most numbers in an array that several pieces share, which bounds the room left over. */
  private static final int LONGEST = 1 << 22;

  private final int area;
  private int piecesToCome;
  private int pieces;
  private long entries;
  private Room free = new Room(new int[0], new float[0], 0);

  /** Room from entry {@code at} on. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Room(int[] columns, float[] values, int at) {}

  /** For so many pieces of about one size, whose entries have {@code area} numbers. */
  Arena(int area, int pieces) {
    this.area = area;
    piecesToCome = pieces;
  }

  synchronized Room take(int length) {
    entries += length;
    pieces++;
    piecesToCome--;
    if (free.columns.length - free.at < length) {
      // The pieces so far predict the rest, but no more than a few times as many as they are.
      long likely = entries / pieces * Math.min(piecesToCome, (long) Sparse.FORESIGHT * pieces);
      int size = length + (int) Math.min(likely, Math.max(0, LONGEST / area - length));
      free = new Room(new int[size], new float[area * size], 0);
    }
    Room taken = free;
    free = new Room(taken.columns, taken.values, taken.at + length);
    return taken;
  }
}
