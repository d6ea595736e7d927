package sstep.mpi;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;

/** The most heap that this process has used. */
public final class PeakHeap {
  private PeakHeap() {}

  /**
   * It is an upper bound: it includes garbage, and the heap's pools may not have peaked at the same
   * time.
   */
  public static long bytes() {
    double own = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      own += pool.getType() == MemoryType.HEAP ? (double) pool.getPeakUsage().getUsed() : 0;
    }
    return (long) own;
  }
}
