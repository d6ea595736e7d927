package sstep.kernel;

/** Random numbers that are a function of (seed, row), so that any rank can make its own rows. */
public final class RandomEntries {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private RandomEntries() {}

  /** 64 random bits. */
  public static long bits(long seed, long row) {
    return mix(mix(seed + GOLDEN) + GOLDEN * (row + 1));
  }

  /** 1 or −1. */
  public static double sign(long seed, int row) {
    return bits(seed, row) < 0 ? -1 : 1;
  }

  /** A standard normal number, by the Box–Muller transform. */
  public static double normal(long seed, int row) {
    double radius = Math.sqrt(-2 * StrictMath.log(uniform(seed, 2L * row)));
    return radius * StrictMath.cos(2 * Math.PI * uniform(seed, 2L * row + 1));
  }

  private static double uniform(long seed, long index) {
    return ((double) (bits(seed, index) >>> 12) + 0.5) * 0x1p-52;
  }

  /** The finaliser of SplitMix64 (Steele, Lea and Flood, 2014). */
  private static long mix(long state) {
    long z = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
