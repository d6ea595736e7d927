package sstep.kernel.fast;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import sstep.precision.Exact;
import sstep.support.Notices;

/** Chooses between the SIMD loops and the scalar ones, and says why if it must be the latter. */
final class LoopsProvider {
  private static final WarmingLoops WARMING = new WarmingLoops(LoopsProvider::simd);

  /** Why SIMD cannot be used, or "". */
  private static final String OBSTACLE = obstacle();

  private LoopsProvider() {}

  static Loops choose(int rows, Notices notices) {
    if (OBSTACLE.isEmpty()) {
      WARMING.expect(rows);
      return WARMING;
    }
    notices.notice(OBSTACLE);
    return new Loops();
  }

  static boolean hasSimd() {
    return OBSTACLE.isEmpty();
  }

  static long coldCalls() {
    return WARMING.coldCalls();
  }

  /** The SIMD loops, compiled or not; the scalar ones where {@link #choose} gives a notice. */
  static Loops simd() {
    return OBSTACLE.isEmpty() ? Simd.LOOPS : new Loops();
  }

  private static String obstacle() {
    if (!Exact.HARDWARE_FMA) {
      return "this processor or JVM has no fused multiply-add, so the fast kernels are scalar and"
          + " split their products: as accurate, but several times slower";
    }
    String scalar = ", so the fast kernels are scalar: the same results, several times slower";
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return "the Vector API is not loaded"
          + scalar
          + "; start java with --add-modules jdk.incubator.vector";
    }
    return compilesSimd() ? "" : "this JVM compiles no SIMD code for doubles" + scalar;
  }

  private static boolean compilesSimd() {
    HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    try {
      return vm.getVMOption("UseCompiler").getValue().equals("true")
          && vm.getVMOption("TieredStopAtLevel").getValue().equals("4")
          && Integer.parseInt(vm.getVMOption("MaxVectorSize").getValue()) >= 2 * Double.BYTES;
    } catch (IllegalArgumentException noOptimisingCompiler) {
      return false;
    }
  }

  /** Loaded on first use, and by name: the SIMD classes are compiled after all the others. */
  private static final class Simd {
    static final Loops LOOPS = load();

    private static Loops load() {
      try {
        return Class.forName("sstep.kernel.simd.VectorLoops")
            .asSubclass(Loops.class)
            .getConstructor()
            .newInstance();
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("the SIMD kernels are missing from this build", e);
      }
    }
  }
}
