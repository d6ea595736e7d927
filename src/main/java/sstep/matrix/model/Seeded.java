package sstep.matrix.model;

/** Random bits as a function of a seed and an index, so that any row can be computed alone. */
final class Seeded {
  private Seeded() {}

  /** Two rounds of the SplitMix64 finaliser. */
  static long bits(long seed, long index) {
    return mix(mix(seed) + index * 0x9e3779b97f4a7c15L);
  }

  /** A standard normal number, by the Box–Muller transform. */
  static double normal(long seed, long index) {
    long bits = bits(seed, index);
    double radius = Math.sqrt(-2 * StrictMath.log(((double) (bits >>> 32) + 0.5) * 0x1p-32));
    return radius * StrictMath.cos(Math.PI * (int) bits * 0x1p-31);
  }

  private static long mix(long z) {
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
