package sstep.kernel.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The one vector shape in use: the hardware's, up to 256 bits. Some loops are laid out for at most
 * four doubles. If the others took eight, the JIT's profiles of the Vector API would hold two
 * shapes, and a loop that it compiled later would allocate its vectors.
 */
final class Lanes {
  static final VectorSpecies<Double> S =
      DoubleVector.SPECIES_PREFERRED.length() > 4
          ? DoubleVector.SPECIES_256
          : DoubleVector.SPECIES_PREFERRED;

  static final int WIDTH = S.length();

  /**
   * The class of those vectors. One that is carried round a loop is cast to it before any of its
   * methods is called. The JIT would otherwise need a profile to inline that call, and where the
   * profile fails, which is down to timing, it allocates the vector in every round.
   */
  static final Class<? extends DoubleVector> TYPE = DoubleVector.zero(S).getClass();

  private Lanes() {}
}
