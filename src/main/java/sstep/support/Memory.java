package sstep.support;

import java.util.Locale;

/** Refuses work that cannot fit the heap, before any of it is allocated. */
public final class Memory {
  private static final double MEGABYTE = 1 << 20;

  /** The share of the heap that work may plan on; the collector needs the rest. */
  private static final double USABLE = 0.85;

  /** In a small heap that rest is too little: the program itself and a few regions need this. */
  private static final double LEAST_REST = 16 * MEGABYTE;

  /** A collection takes some 20 ms, which is little beside the work that leaves this much. */
  private static final double WORTH_A_COLLECTION = 16 * MEGABYTE;

  private Memory() {}

  /** The bytes that work may plan on in all. */
  public static double budget() {
    double heap = (double) Runtime.getRuntime().maxMemory();
    return Math.min(USABLE * heap, Math.max(heap / 2, heap - LEAST_REST));
  }

  /**
   * Collects the garbage of a phase that has left about this many bytes of it. The collector would
   * rather grow the heap, which ranks that share a machine cannot afford.
   */
  public static void reclaim(double bytes) {
    if (bytes > WORTH_A_COLLECTION) {
      System.gc();
    }
  }

  /**
   * Throws an input error if {@code what}, which needs this many bytes in all, cannot fit. The
   * estimates are upper bounds, so a user who knows better may switch this off.
   */
  public static void require(double bytes, String what) {
    if (bytes > budget() && !Boolean.getBoolean("sstep.skipMemoryEstimate")) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s needs about %.0f MB, past the limit of %.0f MB that a heap of %.0f MB sets; raise it with"
                  + " SSTEP_HEAP=%.0fg (or java -Xmx%<.0fg)",
              what,
              Math.ceil(bytes / MEGABYTE),
              Math.floor(budget() / MEGABYTE),
              (double) Runtime.getRuntime().maxMemory() / MEGABYTE,
              Math.ceil(1.2 * bytes / USABLE / MEGABYTE / 1024)));
    }
  }
}
