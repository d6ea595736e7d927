package sstep.kernel.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The one vector shape in use: the hardware's, up to 512 bits, unless {@code sstep.simd.bits} says.
 */
final class Lanes {
  private static final int PREFERRED_BITS = DoubleVector.SPECIES_PREFERRED.vectorBitSize();

  static final VectorSpecies<Double> S =
      VectorShape.forBitSize(
              Integer.getInteger(
                  "sstep.simd.bits", Integer.highestOneBit(Math.min(PREFERRED_BITS, 512))))
          .withLanes(double.class);

  static final int WIDTH = S.length();

  /** The same shape, but at most 256 bits. */
  static final VectorSpecies<Double> HALF = WIDTH > 4 ? DoubleVector.SPECIES_256 : S;

  /**
   * The class of those vectors. One that is carried round a loop is cast to it before any of its
   * methods is called. The JIT would otherwise need a profile to inline that call, and where the
   * profile fails, which is down to timing, it allocates the vector in every round.
   */
  static final Class<? extends DoubleVector> TYPE = DoubleVector.zero(S).getClass();

  private Lanes() {}
}
